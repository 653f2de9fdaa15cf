// A distance matrix as pairs: a row for each origin and a column for each destination, or the
// other way round, or one triangle of that.

import { counted, quoted } from "../../diagnostics/wording.ts";
import { LIMITS } from "../../limits.ts";
import { Refusal, tooLarge, type DataFile } from "../findings.ts";
import { emptyFile } from "../formats/format.ts";
import { numberedNames } from "../names.ts";
import { nameOf } from "../table/gather.ts";
import { DISTANCES } from "../table/kinds.ts";
import { NumberColumn } from "../table/number-column.ts";
import { gapOf, isNumber, spellingOf } from "../table/numbers.ts";
import { adviceFor } from "../table/row-messages.ts";
import { isFilled, textOf, widthOf, type Row } from "../table/table.ts";
import { totalLabel } from "../table/totals.ts";
import type { DistancePairs } from "../types.ts";
import { NOTE } from "../vocabulary.ts";
import type { Matrix } from "./find-matrix.ts";
import { pairsOf } from "./triangle.ts";

export function readWide(matrix: Matrix, file: DataFile): DistancePairs {
  const { rows, header, side, left, width, question } = matrix;
  if (question) throw question;
  const isTotal = (label: string): boolean =>
    file.settings.totals !== false && totalLabel(label) === "whole";
  const leaveOut = (what: string, key: number, column?: number): void =>
    file.findings.warning("skipped-row", () => ({
      message: `${what} and left out`,
      range: rows.rangeOf(key, column),
      help: `Delete it if that is right, or set \`${file.block}.totals = false\` if it is a place.`,
    }));

  const keys: number[] = [];
  const sideLabels: string[] = [];
  rows.each(({ cells, key }) => {
    if (key < matrix.start) return;
    const label = side === undefined ? "" : nameOf(cells[side]);
    if (cells.filter(isFilled).length === 1 && NOTE.test(label))
      leaveOut(`${quoted(label)} is taken for a note`, key);
    else if (isTotal(label)) leaveOut("this row is taken for a total", key);
    else {
      keys.push(key);
      sideLabels.push(label);
    }
  });
  const rowNames =
    side !== undefined
      ? sideLabels
      : header && !width
        ? [...header.labels]
        : numberedNames(keys.length);
  const columnNames = [...(header?.labels ?? (width ? numberedNames(width) : rowNames))];
  const written = columnNames.length;
  if (header && written > 1 && isTotal(columnNames.at(-1)!)) {
    leaveOut("this column is taken for a total", header.key, header.column + written - 1);
    columnNames.pop();
  }
  const count = keys.length * columnNames.length;
  if (count === 0) throw emptyFile(file);
  if (count > LIMITS.distanceRows)
    throw tooLarge({
      subject: `\`${file.path}\``,
      count,
      limit: LIMITS.distanceRows,
      unit: "pairs",
      help: `Give a row for each pair instead. ${DISTANCES.limit.help}`,
    });
  if (rowNames.length !== keys.length) {
    throw new Refusal({
      code: "no-header",
      message: `\`${file.path}\` has no labels for its rows, and ${counted(keys.length, "row")} for ${counted(written, "column")}`,
      range: rows.rangeOf(keys[0]),
      help: "Start each row with its name.",
    });
  }
  if (header) checkLabels(columnNames, (at) => rows.rangeOf(header.key, header.column + at), file);
  if (side !== undefined) checkLabels(rowNames, (at) => rows.rangeOf(keys[at], side), file);

  const values = new NumberColumn(count);
  const shifts = new Int32Array(keys.length);
  let next = 0;
  rows.each((row) => {
    if (row.key !== keys[next]) return;
    const given = row.cells.length - left;
    if (matrix.isShifted) shifts[next] = written - (widthOf(row) - left);
    // A lower triangle ends at the diagonal. Any other short row may have lost a value.
    const isTriangle =
      matrix.isShifted ||
      (given <= next + 1 &&
        given >= next &&
        (columnNames[next] === rowNames[next] ||
          columnNames[next + 1] === rowNames[next] ||
          next === written - 1));
    if (widthOf(row) - left > written || (rows.separated && given < written && !isTriangle)) {
      file.findings.error("ragged-row", () => ({
        message: `this row has ${counted(given, "value")}, but the matrix has ${counted(written, "column")}`,
        range: rows.rangeOf(row.key),
        help: "Give a value for each column, and `NA` where there is no route.",
      }));
    }
    for (let at = 0; at < columnNames.length; at++) {
      if (at < shifts[next]) values.pushValue(NaN);
      else takeCell(row, left + at - shifts[next], values, matrix, file);
    }
    next++;
  });
  const context = { file, pointByCustom: rows.pointByCustom, others: [], rangeOf: rows.rangeOf };
  const pairs = pairsOf(
    values.finish({ ...context, isDistance: true }, file.settings.decimal),
    rowNames,
    columnNames,
  );
  const { site, point } = pairs;
  return {
    ...pairs,
    siteNames: rowNames,
    pointNames: columnNames,
    columns: {},
    offered: {},
    matrix: { rows: matrix.rowsHold },
    rangeOf(pair, role) {
      const [row, column] = [site[pair] ?? 0, point[pair] ?? 0];
      if (role === "point" && header) return rows.rangeOf(header.key, header.column + column);
      return rows.rangeOf(
        keys[row],
        role === "site" ? side : Math.max(0, left + column - shifts[row]),
      );
    },
  };
}

function checkLabels(
  labels: readonly string[],
  locate: (at: number) => ReturnType<DistancePairs["rangeOf"]>,
  { findings }: DataFile,
): void {
  const seen = new Map<string, number>();
  labels.forEach((label, at) => {
    const first = seen.get(label);
    if (label === "")
      findings.error("empty-value", () => ({
        message: "a label of the matrix is missing here",
        range: locate(at),
        help: "Name each row and column.",
      }));
    else if (first === undefined) seen.set(label, at);
    else {
      findings.error("repeated-pair", () => ({
        message: `the matrix has the label ${quoted(label)} twice`,
        range: locate(at),
        related: [{ range: locate(first), message: "first used here" }],
        help: "Give each place a name of its own.",
      }));
    }
  });
}

function takeCell(
  { cells, key }: Row,
  column: number,
  values: NumberColumn,
  { rows }: Matrix,
  { findings }: DataFile,
): void {
  const cell = cells[column];
  const spelling = spellingOf(cell);
  if (spelling.point >= 0 || spelling.comma >= 0) return values.push(spelling, cell, key, column);
  const gap = gapOf(cell);
  values.pushValue(gap ?? NaN);
  if (gap !== undefined) return;
  const isNegative = isNumber(spelling);
  findings.error(isNegative ? "negative-value" : "not-a-number", () => ({
    message: `the distance ${quoted(textOf(cell))}${rows.where?.(key, column) ?? ""} is ${isNegative ? "negative" : "not a number"}`,
    range: rows.rangeOf(key, column),
    help: `${isNegative ? "" : `${adviceFor(textOf(cell))} `}Write \`NA\` where there is no route.`,
  }));
}
