import { grouped, quoted } from "../diagnostics/wording.ts";
import type { Places } from "../model/problem.ts";
import { placeOnMap } from "./crs/index.ts";
import { lacksColumns, Refusal, type DataFile } from "./findings.ts";
import { numberedNames, SUM_HELP, tellApart } from "./names.ts";
import {
  EXISTING,
  POINTS,
  SITES,
  SIZES,
  SOURCES,
  VEHICLES,
  VISITED_POINTS,
  withoutPositions,
  type TableKind,
} from "./table/kinds.ts";
import { choiceFor } from "./table/column-messages.ts";
import { findToday } from "./table/order-lines.ts";
import { readTable, type Contents } from "./table/read-table.ts";
import { accountForColumns, announceNoDemand } from "./table/unused.ts";
import type { PlaceTable, PointTable, Role, SiteTable, SizeTable, SourceTable } from "./types.ts";
import { visitsIn } from "./visits.ts";

export async function readPoints(file: DataFile): Promise<PointTable> {
  const { contents, places, found } = await readPlaces(
    file,
    file.hasTours ? VISITED_POINTS : POINTS,
  );
  const { table, columns } = contents;
  const isOpen = file.settings.columns?.today === undefined;
  const today = isOpen
    ? findToday(table, Object.values(columns), columns.name !== undefined)
    : undefined;
  const isSettled =
    contents.numbers.demand !== undefined || file.settings.columns?.demand === false;
  return {
    ...found,
    points: { ...places, demand: columnOf(contents, "demand", 1), ...visitsIn(contents.numbers) },
    today: contents.texts.today,
    offered: { ...found.offered, ...(today !== undefined && { today: choiceFor(table, today) }) },
    spareColumns: isSettled ? [] : announceNoDemand(contents, file),
  };
}

export async function readSites(file: DataFile): Promise<SiteTable> {
  const { contents, places, found } = await readPlaces(
    file,
    file.block === "existing" ? EXISTING : SITES,
  );
  const { x: _x, y: _y, setup: _setup, max_load: _limit, ...extra } = contents.numbers;
  const [setup, maxLoad] = [columnOf(contents, "setup"), columnOf(contents, "max_load")];
  return { ...found, sites: { ...places, setup, maxLoad }, extra };
}

export async function readSources(file: DataFile): Promise<SourceTable> {
  const { contents, places, found } = await readPlaces(file, SOURCES);
  const [supply, price] = [columnOf(contents, "supply"), columnOf(contents, "price")];
  return { ...found, sources: { ...places, supply, price } };
}

export async function readSizes(file: DataFile): Promise<SizeTable> {
  const contents = await readTable(file, SIZES);
  const { texts, numbers } = contents;
  const site = texts.site?.map((name) => (name === "-" ? "" : name));
  return { ...accountForColumns(contents, file), names: texts.name!, site, numbers };
}

export async function readVehicles(file: DataFile): Promise<SizeTable> {
  const contents = await readTable(file, VEHICLES);
  const { texts, numbers } = contents;
  return { ...accountForColumns(contents, file), names: texts.name!, numbers };
}

function columnOf({ numbers, count }: Contents, role: Role, otherwise = NaN): Float64Array {
  return numbers[role] ?? new Float64Array(count).fill(otherwise);
}

async function readPlaces(
  file: DataFile,
  kind: TableKind,
): Promise<{ contents: Contents; places: Places; found: PlaceTable }> {
  const contents = await readWithOrWithoutPositions(file, kind);
  const { name } = contents.texts;
  if (file.settings.sum) requireNames(name, contents, file);
  else if (name) settleNames(name, contents, file);
  const places = {
    names: name ?? numberedNames(contents.count),
    x: columnOf(contents, "x"),
    y: columnOf(contents, "y"),
  };
  const system =
    contents.kind.row === "position" ? await placeOnMap(places, contents, file) : undefined;
  const lonlat = system ? system.kind === "geographic" : contents.lonlat;
  return {
    contents,
    places,
    found: { ...accountForColumns(contents, file), lonlat, system, numbered: !name },
  };
}

async function readWithOrWithoutPositions(file: DataFile, kind: TableKind): Promise<Contents> {
  const { x, y, position } = file.settings.columns ?? {};
  if (!file.positionsOptional || x || y || position) return readTable(file, kind);
  try {
    if (x === undefined && y === undefined) return await readTable(file, kind);
  } catch (error) {
    if (!lacksColumns(error)) throw error;
    file.findings.clear();
  }
  return readTable(file, withoutPositions(kind));
}

/** Rows are added up by their names, so none can be made up. */
function requireNames(
  names: readonly string[] | undefined,
  { rangeOf }: Contents,
  { findings, path }: DataFile,
): void {
  if (names === undefined) {
    throw new Refusal({
      code: "missing-column",
      message: `\`points.sum\` adds up the rows of one name, and no column of \`${path}\` gives names`,
      setting: "sum",
      help: "Set `points.columns.name` to the column that names the customer.",
    });
  }
  names.forEach((name, row) => {
    if (name !== "") return;
    findings.error("missing-name", () => ({
      message: "this row has no name, so `points.sum` cannot tell which point it belongs to",
      range: rangeOf(row, "name"),
      help: "Give it the point's name, or remove the row.",
    }));
  });
}

function settleNames(names: string[], { rangeOf }: Contents, { findings, block }: DataFile): void {
  const help = `If another column names the rows better, set \`${block}.columns.name\`; \`false\` numbers them.`;
  names.forEach((name, row) => {
    if (name !== "") return;
    names[row] = String(row + 1);
    findings.warning("missing-name", () => ({
      message: `this row has no name, so it is called \`${row + 1}\``,
      range: rangeOf(row, "name"),
      help,
    }));
  });
  const { count, first } = tellApart(names);
  if (first === undefined) return;
  const others =
    count > 1
      ? `; ${grouped(count - 1)} more ${count > 2 ? "rows are" : "row is"} renamed likewise`
      : "";
  findings.warning("repeated-name", () => ({
    message: `the name ${quoted(first.name)} is repeated, so this row is called ${quoted(names[first.row])}${others}`,
    range: rangeOf(first.row, "name"),
    related: [{ range: rangeOf(first.firstRow, "name"), message: "first used here" }],
    help: block === "points" ? `${SUM_HELP} ${help}` : help,
  }));
}
