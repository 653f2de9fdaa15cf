import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { DataFile } from "../findings.ts";
import { emptyFile } from "../formats/format.ts";
import { openTable } from "../formats/open.ts";
import type { OwnColumn, Role } from "../types.ts";
import { chooseColumns, namesDegrees } from "./columns.ts";
import { Gatherer } from "./gather.ts";
import { holdsMinutes, type TableKind } from "./kinds.ts";
import { ownColumn, type OwnField } from "./own-columns.ts";
import { positionReader } from "./position.ts";
import { SideRows } from "./side-rows.ts";
import type { Columns, DataTable, Rows } from "./table.ts";

/** A table's data, by role. */
export interface Contents {
  readonly table: DataTable;
  readonly kind: TableKind;
  readonly columns: Columns;
  readonly count: number;
  readonly lonlat: boolean;
  /** The coordinate system that the file states for these positions: a name or a definition. */
  readonly crs?: string;
  readonly texts: Partial<Record<Role, string[]>>;
  readonly numbers: Partial<Record<Role, Float64Array>>;
  readonly own: readonly (OwnField & { readonly read: OwnColumn })[];
  rangeOf(row: number, role?: Role): SourceRange;
}

/** The one way from a file to columns, for places, sizes and distances. */
export async function readTable(file: DataFile, kind: TableKind, opened?: Rows): Promise<Contents> {
  const table = await openTable(file, kind, opened);
  const columns = chooseColumns(table, kind, file);
  const own = columns.x === table.geometry?.x ? table.geometry : undefined;
  const position =
    columns.position !== undefined && columns.x === columns.position
      ? await positionReader(table, columns.position, file)
      : undefined;
  const lonlat = (own ?? position)?.lonlat ?? namesDegrees(table, columns);
  const crs = own?.crs ?? (position?.code ? `EPSG:${position.code}` : undefined);
  // With a system of its own, a file may hold metres although the map is in degrees.
  const degrees = lonlat || (file.coordinates === "lonlat" && file.settings.crs === undefined);
  const gatherer = new Gatherer({ table, kind, columns, degrees, position }, file);
  table.each((row) => gatherer.take(row));

  const numbers = finishNumbers(gatherer, table, file);
  const totals = table.holdsDataOnly
    ? new Set<number>()
    : findTotals(gatherer, numbers, table, file);
  const isData = (_: unknown, row: number): boolean => !totals.has(row);
  const kept = <T extends { filter(test: typeof isData): T }>(values: T): T =>
    totals.size > 0 ? values.filter(isData) : values;
  const keys = Uint32Array.from(kept(gatherer.keys));
  if (keys.length === 0 && !file.findings.hasErrors) throw emptyFile(file);
  return {
    table,
    kind,
    columns,
    count: keys.length,
    lonlat,
    crs,
    texts: Object.fromEntries(gatherer.texts.map(({ role, values }) => [role, kept(values)])),
    numbers: Object.fromEntries(gatherer.numbers.map(({ role }, at) => [role, kept(numbers[at])])),
    own: gatherer.own.map((field) => {
      const cells = { ...field, cells: kept(field.cells) };
      const marks = gatherer.numbers.map(({ values }) => ({ proof: values.proof }));
      return { ...cells, read: ownColumn(cells, keys, table, marks, file) };
    }),
    rangeOf: locator(table, keys, columns),
  };
}

/** Apart from `readTable`, so that a kept reading does not keep what was gathered for it. */
function locator(table: DataTable, keys: Uint32Array, columns: Columns): Contents["rangeOf"] {
  return (row, role) => table.rangeOf(keys[row], role && columns[role]);
}

function finishNumbers({ numbers }: Gatherer, table: DataTable, file: DataFile): Float64Array[] {
  return numbers.map(({ role, values, isAngle }) => {
    const context = {
      file,
      pointByCustom: table.pointByCustom,
      others: numbers.map((other) => other.values).filter((other) => other !== values),
      isCoordinate: role === "x" || role === "y",
      isDistance: role === "distance",
      isTime: holdsMinutes(role),
      rangeOf: table.rangeOf,
    };
    // Degrees are never in doubt, so they may differ from the mark that is set for the rest.
    return values.finish(context, isAngle ? undefined : file.settings.decimal);
  });
}

function findTotals(
  gatherer: Gatherer,
  numbers: Float64Array[],
  table: DataTable,
  file: DataFile,
): Set<number> {
  const { keys, labels, texts, loose } = gatherer;
  const body = {
    keys,
    labels,
    numbers,
    names: texts[0]?.values,
    nameColumn: texts[0]?.column,
    numberColumns: gatherer.numbers.map(({ column }) => column),
    hasPosition: gatherer.numbers[0]?.role === "x",
  };
  const { totals, broken } = new SideRows(table, body, loose, file);
  for (const row of broken) gatherer.report(row);
  return totals;
}
