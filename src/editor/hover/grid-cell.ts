import { rounded } from "../../diagnostics/wording.ts";
import type { Block, Row, Scalar, Value } from "../../grammar/tree.ts";
import { borderAt } from "../../model/grid.ts";
import { FORBIDDEN, type DepotMap, type Interval } from "../../model/problem.ts";

export interface GridContext {
  readonly grid: Block;
  /** Absent while errors keep the map from being built. */
  readonly map: DepotMap | undefined;
  readonly writtenX: Value | undefined;
  readonly writtenY: Value | undefined;
}

/** Where a cell of an inline grid lies on the map, and what a depot there costs. */
export function describeGridCell(cell: Scalar, row: Row, context: GridContext): string {
  const { grid, map, writtenX, writtenY } = context;
  const rows = grid.statements.filter(
    (other) => other.kind === "row" || (other.kind === "broken" && !other.path),
  );
  const fromNorth = rows.indexOf(row);
  const fromWest = row.cells.indexOf(cell);
  const paragraphs = [`Cell at row ${fromNorth + 1}, column ${fromWest + 1}`];

  const x = intervalOf(writtenX) ?? map?.x;
  const y = intervalOf(writtenY) ?? map?.y;
  if (x && y) {
    const across = sliceOf(x, row.cells.length, fromWest);
    const up = sliceOf(y, rows.length, rows.length - 1 - fromNorth);
    const centre = [across, up].map(({ min, max }) => coordinate((min + max) / 2)).join(", ");
    paragraphs.push(`x ${spelt(across)}, y ${spelt(up)}; centre (${centre})`);
  }

  const isSameGrid = map?.grid.rows === rows.length && map.grid.columns === row.cells.length;
  const cost = isSameGrid ? map.grid.setup[fromNorth * row.cells.length + fromWest] : undefined;
  if (cell.text.toUpperCase() === "X") paragraphs.push("Forbidden.");
  else if (cost === FORBIDDEN) paragraphs.push("Forbidden by `map.forbid`.");
  else if (cell.kind === "number") paragraphs.push(`Setup cost ${rounded(cell.value)}.`);
  return paragraphs.join("\n\n");
}

function intervalOf(value: Value | undefined): Interval | undefined {
  return value?.kind === "range" ? { min: value.from.value, max: value.to.value } : undefined;
}

function sliceOf(extent: Interval, cells: number, index: number): Interval {
  return { min: borderAt(extent, cells, index), max: borderAt(extent, cells, index + 1) };
}

function spelt({ min, max }: Interval): string {
  return `${coordinate(min)}..${coordinate(max)}`;
}

/** Enough digits for metres on a national grid, without the noise of floating point. */
function coordinate(value: number): string {
  return String(Number(value.toPrecision(9)));
}
