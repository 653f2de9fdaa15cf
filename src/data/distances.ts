import { lacksColumns, Refusal, type DataFile } from "./findings.ts";
import { openRows } from "./formats/open.ts";
import { DISTANCES, TIMED_DISTANCES } from "./table/kinds.ts";
import { ownRows } from "./own-rows.ts";
import { readTable } from "./table/read-table.ts";
import type { Rows } from "./table/table.ts";
import { accountForColumns } from "./table/unused.ts";
import type { DistancePairs } from "./types.ts";
import { DIRECTION } from "./vocabulary.ts";
import { findMatrix } from "./wide/find-matrix.ts";
import { readWide } from "./wide/read-wide.ts";
import { rankIn } from "./words.ts";

/** A table with a row for each pair, or else a matrix. */
export async function readDistances(file: DataFile): Promise<DistancePairs> {
  const { layout, network, columns = {} } = file.settings;
  const isList =
    layout === "pairs" || (layout === undefined && (network || Object.keys(columns).length > 0));
  const rows = isList ? undefined : await openRows(file, DISTANCES);
  const matrix = rows && findMatrix(rows, file);
  if (matrix && (layout === "matrix" || matrix.isCertain)) return readWide(matrix, file);
  try {
    return await readPairs(file, rows);
  } catch (error) {
    const isMisfit =
      error instanceof Refusal && ["ambiguous-column", "ragged-row"].includes(error.finding.code);
    if (!matrix?.isLikely || !(lacksColumns(error) || isMisfit)) throw error;
    file.findings.clear();
    return readWide(matrix, file);
  }
}

function indexed(column: readonly string[]): [names: string[], indexes: Uint32Array] {
  const known = new Map<string, number>();
  const indexes = new Uint32Array(column.length);
  column.forEach((name, row) => {
    if (!known.has(name)) known.set(name, known.size);
    indexes[row] = known.get(name)!;
  });
  return [[...known.keys()], indexes];
}

async function readPairs(file: DataFile, opened: Rows | undefined): Promise<DistancePairs> {
  const contents = await readTable(file, file.hasTours ? TIMED_DISTANCES : DISTANCES, opened);
  const { texts, numbers } = contents;
  const found = accountForColumns(contents, file);
  // To leave a place's distance from itself empty is to say nothing about it.
  const isSaid = (row: number): boolean =>
    !Number.isNaN(numbers.distance![row]) || texts.site![row] !== texts.point![row];
  const rows = !numbers.distance!.includes(NaN)
    ? undefined
    : Uint32Array.from(texts.site!.keys()).filter(isSaid);
  const kept = <T extends { filter(test: (_: unknown, row: number) => boolean): T }>(
    values: T,
  ): T => (rows ? values.filter((_, row) => isSaid(row)) : values);
  const [siteNames, site] = indexed(texts.site!);
  const [pointNames, point] = indexed(texts.point!);
  const [distance, cost, time] = [numbers.distance, numbers.cost, numbers.time].map((column) => {
    const values = column && kept(column);
    for (let row = 0; values && row < values.length; row++)
      if (Number.isNaN(values[row])) values[row] = Infinity;
    return values;
  });
  // A leg without a time cannot be driven.
  time?.forEach((value, row) => value === Infinity && (distance![row] = Infinity));
  return {
    ...found,
    siteNames,
    pointNames,
    site: kept(site),
    point: kept(point),
    distance: distance!,
    cost,
    time,
    directionHeader: contents.table.headers.find((header) => rankIn(DIRECTION, header) >= 0),
    ...(rows && found.own && { own: ownRows(found.own, rows, contents.count) }),
    rangeOf: rows ? through(rows, found.rangeOf) : found.rangeOf,
  };
}

/** Apart from the reader, so that a kept reading does not keep what was gathered for it. */
function through(rows: Uint32Array, rangeOf: DistancePairs["rangeOf"]): DistancePairs["rangeOf"] {
  return (row, role) => rangeOf(rows[row], role);
}
