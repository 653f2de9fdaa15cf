import { quoted } from "../../diagnostics/wording.ts";
import { Refusal, type DataFile } from "../findings.ts";
import type { Role } from "../types.ts";
import { LATITUDE, LONGITUDE } from "../vocabulary.ts";
import { findByHeader } from "./by-header.ts";
import { columnsNamed } from "../headers.ts";
import { fits, namesKeys } from "./candidates.ts";
import { missingColumns, noSuchColumn, onlyColumn } from "./column-messages.ts";
import { assumeColumns } from "./headerless.ts";
import type { TableKind } from "./kinds.ts";
import { roughValue } from "./numbers.ts";
import { findPositionColumn } from "./position.ts";
import type { Columns, DataTable } from "./table.ts";

/** Gives each role its column: by the settings, then by the format, then by the headers. */
export function chooseColumns(table: DataTable, kind: TableKind, file: DataFile): Columns {
  const settings = file.settings.columns ?? {};
  const columns: Columns = {};
  const hasPosition = kind.row === "position";
  for (const role of hasPosition ? [...kind.roles, "position" as const] : kind.roles) {
    const choice = settings[role];
    if (choice !== undefined && choice !== false)
      columns[role] = chosenColumn(table, role, choice, file);
  }
  if (hasPosition) {
    if (columns.position === undefined && !table.geometry && !namesKeys(table.headers, kind, file))
      columns.position = findPositionColumn(table, file);
    columns.x ??= columns.position ?? table.geometry?.x;
    columns.y ??= columns.position ?? table.geometry?.y;
  }
  const open = kind.roles.filter(
    (role) =>
      columns[role] === undefined && settings[role] !== false && !kind.onRequest.includes(role),
  );
  (table.headerless ? assumeColumns : findByHeader)(table, open, columns, file);
  if (columns.cost !== undefined) columns.distance ??= columns.cost;
  if (columns.time !== undefined) columns.distance ??= columns.time;
  // Edge lists go by many headers (`u`, `v`, `weight`), but always in this order.
  if (
    file.settings.network &&
    table.headers.length === 3 &&
    kind.required.some((role) => columns[role] === undefined) &&
    Object.keys(settings).length === 0
  ) {
    columns.site = columns.point = columns.distance = undefined;
    assumeColumns(table, kind.required, columns, file);
  }
  const missing = kind.required.filter((role) => columns[role] === undefined);
  if (missing.length > 0) throw missingColumns(table, missing, file);
  if (columns.position === undefined && namesDegrees(table, columns))
    checkSigns(table, [columns.x!, columns.y!]);
  return columns;
}

function chosenColumn(
  table: DataTable,
  role: Role,
  choice: string | number,
  file: DataFile,
): number {
  // A number past the last column may be a header, such as a year.
  if (typeof choice === "number" && choice <= table.headers.length) return choice - 1;
  const found = columnsNamed(table.headers, String(choice));
  if (found.length === 0) throw noSuchColumn(table, role, choice, file);
  return onlyColumn(table, role, found, file);
}

/** Whether the headers call the position a longitude and a latitude. */
export function namesDegrees({ headers }: DataTable, { x, y }: Columns): boolean {
  const isNamed = (list: readonly string[], header: string): boolean =>
    fits({ list }, header) || fits({ list, among: true }, header);
  return (
    x !== undefined &&
    y !== undefined &&
    isNamed(LONGITUDE, headers[x]) &&
    isNamed(LATITUDE, headers[y])
  );
}

/** Under `Longitude (°W)`, 122 means -122. */
function checkSigns(
  { headers, sample, headerRange }: DataTable,
  position: readonly number[],
): void {
  const column = position.find(
    (at) =>
      /(?<![a-z/])(w|s|west|south)(?![a-z/])/i.test(headers[at]) &&
      sample.some(({ cells }) => roughValue(cells[at]) > 0),
  );
  if (column === undefined) return;
  throw new Refusal({
    code: "unsigned-degrees",
    message: `${quoted(headers[column])} counts degrees to the west or south`,
    range: headerRange,
    help: "Write those as negative numbers, under a header without the direction.",
  });
}
