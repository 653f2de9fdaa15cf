import { counted } from "../diagnostics/wording.ts";
import { FORBIDDEN, type Grid } from "../model/problem.ts";
import type { DataFile } from "./findings.ts";
import { delimitedRows } from "./formats/delimited.ts";
import { emptyFile, formatOf } from "./formats/format.ts";
import { openWorkbook } from "./formats/open.ts";
import { checkGridSize, GRID_LINES, reportCell } from "./grid-cells.ts";
import { headerAtLine } from "./table/layout.ts";
import { NumberColumn } from "./table/number-column.ts";
import { countsUp, isNumber, spellingOf } from "./table/numbers.ts";
import {
  commonest,
  firstRows,
  isFilled,
  textOf,
  widthOf,
  type Cell,
  type Row,
  type Rows,
} from "./table/table.ts";
import { NOTE } from "./vocabulary.ts";

const TOP_ROWS = 20;
/** A shorter run such as 1, 2, 3 is as likely to be costs. */
const LONGEST_CHANCE_RUN = 5;

const isForbidden = (cell: Cell): boolean => typeof cell === "string" && /^(x|nodata)$/i.test(cell);
const isCost = (cell: Cell): boolean => isForbidden(cell) || isNumber(spellingOf(cell));

/** A title, a comment, or a label for each column. A row of `n/a` is a broken row of costs. */
function isHeading({ cells }: Row): boolean {
  const filled = cells.filter(isFilled);
  return (
    NOTE.test(textOf(filled[0])) || (!filled.some(isCost) && new Set(filled).size === filled.length)
  );
}

/** Spreadsheets and pandas leave the corner empty, above the row labels. */
function hasEmptyCorner([first, ...below]: readonly Row[]): boolean {
  const corner = first.cells.findIndex(isFilled) - 1;
  const labels = first.cells.slice(corner + 1, widthOf(first));
  const areLabels = (cells: readonly Cell[]): boolean =>
    cells.every(isFilled) && new Set(cells).size === cells.length;
  const side = below.map(({ cells }) => cells[corner]);
  return (
    corner >= 0 &&
    below.length > 0 &&
    areLabels(labels) &&
    areLabels(side) &&
    ((countsUp(labels) && countsUp(side)) || !side.some(isCost))
  );
}

/** The first row and column of costs, past any title and labels. */
function findCorner(
  top: readonly Row[],
  rows: Rows,
  file: DataFile,
): { body: readonly Row[]; left: number } {
  const { header } = file.settings;
  let start =
    typeof header === "number" ? headerAtLine(top, rows, header, file) + 1 : header ? 1 : 0;
  if (header === undefined) {
    while (start < top.length && isHeading(top[start])) start++;
    if (start < top.length && hasEmptyCorner(top.slice(start))) start++;
  }
  const body = top.slice(start);
  if (body.length === 0) throw emptyFile(file);
  const first = Math.min(...body.map(({ cells }) => cells.findIndex(isFilled)));
  const side = body.map(({ cells }) => cells[first] ?? "");
  const above =
    start > 0 && top[start - 1].cells.filter(isFilled).length > 1
      ? textOf(top[start - 1].cells[first])
      : undefined;
  const areWords = !side.some(isCost) && new Set(side).size === side.length && side.length > 1;
  const hasLabels = areWords || (above !== undefined && /^(rows?|id|index|y)?$/i.test(above));
  if (
    header === undefined &&
    start === 0 &&
    widthOf(top[0]) > LONGEST_CHANCE_RUN &&
    countsUp(top[0].cells.filter(isFilled))
  ) {
    file.findings.warning("possible-header", () => ({
      message: "this row is read as costs, but counts up as column numbers do",
      range: rows.rangeOf(top[0].key),
      help: `Set \`${file.block}.header = true\` to leave it out, or \`false\` to keep it.`,
    }));
  }
  return { body, left: first + Number(hasLabels) };
}

/** Setup costs laid out as the map is, north row first, with `X` for a forbidden cell. */
export async function readMatrix(file: DataFile): Promise<Grid | undefined> {
  const text =
    formatOf(file) === "delimited" ? delimitedRows(file, GRID_LINES, () => false) : undefined;
  const rows = text ?? (await openWorkbook(file));
  if (rows === undefined) return undefined;
  const top = firstRows(rows, TOP_ROWS + Math.min(Number(file.settings.header ?? 0), TOP_ROWS));
  const { body, left } = findCorner(top, rows, file);
  const columns = commonest(body.map(widthOf)).value - left;
  if (columns < 1) throw emptyFile(file);
  const range = rows.rangeOf(body[0].key);
  const expectedRows = text ? text.count - (body[0].key - top[0].key) : body.length;
  checkGridSize(expectedRows, columns, range);

  const costs = new NumberColumn(expectedRows * columns);
  let count = 0;
  rows.each((row) => {
    if (row.key < body[0].key) return;
    const { height = 1 } = row;
    checkGridSize((count += height), columns, range);
    const width = widthOf(row) - left;
    if (width === columns) {
      for (let copy = 0; copy < height; copy++) takeRow(row, left, costs, rows, file);
      return;
    }
    file.findings.error("ragged-row", () => ({
      message: `this row of the grid has ${counted(width, "cell")}, but others have ${columns}`,
      range: rows.rangeOf(row.key),
      help: "Give every row a cost, or `X`, for each column.",
    }));
  });
  const context = { file, pointByCustom: rows.pointByCustom, others: [], rangeOf: rows.rangeOf };
  return {
    rows: count,
    columns,
    setup: costs.finish(context, file.settings.decimal),
  };
}

function takeRow(row: Row, left: number, costs: NumberColumn, rows: Rows, file: DataFile): void {
  const { cells, key } = row;
  for (let column = left, end = widthOf(row); column < end; column++) {
    const cell = cells[column];
    const spelling = spellingOf(cell);
    if (isNumber(spelling)) costs.push(spelling, cell, key, column);
    if (isForbidden(cell)) costs.pushValue(FORBIDDEN);
    else if (!(spelling.point >= 0 || spelling.comma >= 0))
      reportCell(file, textOf(cell), isNumber(spelling), "write `X`", () =>
        rows.rangeOf(key, column),
      );
  }
}
