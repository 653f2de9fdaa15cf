import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { counted, listed, quoted } from "../../diagnostics/wording.ts";
import type { ColumnNames, PointTable } from "../../data/index.ts";
import type { Coordinates } from "../../model/problem.ts";
import { boxAround, isOnGlobe, looksLikeDegrees } from "../problem/degrees.ts";
import type { Draft } from "./draft.ts";
import { nameToday, withSum } from "./fit-order-lines.ts";
import { assumption, nameColumns, spell, valueOf, type Fit, type Fitting } from "./fit.ts";

const describe = (column: string | number): string =>
  typeof column === "string" ? quoted(column) : `column ${column}`;

/** Without a header, positions to several decimals that fit the globe either way round. */
function mayBeDegrees({ points, columns }: PointTable): boolean {
  const box = boxAround(points);
  if (isOnGlobe(box) && looksLikeDegrees(points)) return true;
  const isPrecise = (value: number): boolean => Number(value.toFixed(3)) !== value;
  // Geometries as text, and shapefiles that lost their `prj`, come from GIS programs.
  const isShape = columns.x === undefined && points.x.some((value) => !Number.isInteger(value));
  if (isShape)
    return isOnGlobe(box) && (columns.position !== undefined || points.x.some(isPrecise));
  const fitsGlobe = isOnGlobe(box) || isOnGlobe({ x: box.y, y: box.x });
  const isFarWest = Math.min(box.x.min, box.y.min) < -10;
  return typeof columns.x === "number" && fitsGlobe && isFarWest && points.x.some(isPrecise);
}

/** Reads a file of points, and writes down every choice, so that the scenario guesses nothing. */
export async function fitPoints({ draft, files, request, file }: Fitting): Promise<Fit> {
  const { asked, notes: summing } = await withSum(draft, files, request("points"));
  const read = async (
    coordinates?: Coordinates,
  ): Promise<{ table: PointTable; notes: Diagnostic[] }> => {
    const reading = await files.points({ ...asked, coordinates });
    return {
      table: valueOf(reading),
      notes: reading.diagnostics.filter(({ code }) => code === "assumed-columns"),
    };
  };
  let { table, notes: assumptions } = await read(asked.coordinates);
  draft.set("points.file", file);
  let coordinates = asked.coordinates ?? (table.lonlat ? "lonlat" : "plane");
  const isOpen =
    asked.coordinates === undefined && !table.lonlat && !Number.isNaN(table.points.x[0]);
  if (isOpen && table.system) {
    // Degrees are the ground on which files in any systems meet, and they measure true km.
    const inDegrees = await files.points({ ...asked, coordinates: "lonlat" });
    const isSound =
      inDegrees.value && !inDegrees.diagnostics.some(({ code }) => code === "outside-system");
    if (isSound && !draft.hasAny(IN_OWN_UNITS)) {
      coordinates = "lonlat";
      draft.set(
        "map.coordinates",
        "lonlat",
        `Positions are converted from ${table.system.name}. Distances are in km, as the crow flies.`,
      );
    }
  } else if (isOpen && mayBeDegrees(table)) {
    coordinates = "lonlat";
    ({ table, notes: assumptions } = await read(coordinates));
    const message =
      "the positions look like degrees, so x is taken as the longitude and y as the latitude";
    assumptions.push(
      assumption(message, "If that is wrong, change `map.coordinates` or `points.columns`."),
    );
    draft.set("map.coordinates", "lonlat", `Assumed: ${message}. Otherwise, \`plane\`.`);
  }
  nameColumns(draft, "points", table.columns);

  let { demand } = table.columns;
  if (table.spareColumns.length > 0) {
    demand = await usableDemand(table, (columns) =>
      files
        .points({ ...asked, coordinates, settings: { ...asked.settings, columns } })
        .then(({ value }) => value),
    );
    assumptions.push(stateDemand(draft, table, demand));
  }
  nameToday(draft, table);
  return {
    points: asked.settings.sum ? new Set(table.points.names).size : table.points.names.length,
    hasDemand: demand !== undefined,
    isPositionless: Number.isNaN(table.points.x[0]),
    coordinates,
    assumptions: [...summing, ...assumptions],
    columns: { ...table.columns, demand },
    spareColumns: table.spareColumns
      .map(({ column }) => column)
      .filter((column) => column !== demand),
  };
}

/** What may be given in the file's own units, and so ties the map to them. */
const IN_OWN_UNITS =
  /^(map|service)\.|^(sites|existing|sources)\.file|^depots\.(max_distance|min_spacing)/;

const MOST_COLUMNS_TRIED = 3;

/** The likeliest column that has a demand in every row. */
async function usableDemand(
  table: PointTable,
  read: (columns: ColumnNames) => Promise<PointTable | undefined>,
): Promise<string | number | undefined> {
  for (const { column, likely } of table.spareColumns.slice(0, MOST_COLUMNS_TRIED)) {
    if (likely && (await read({ ...table.columns, demand: column }))) return column;
  }
  return undefined;
}

const MOST_COLUMNS_NAMED = 5;

function stateDemand(
  draft: Draft,
  { spareColumns }: PointTable,
  demand: string | number | undefined,
): Diagnostic {
  const others = spareColumns
    .filter(({ column }) => column !== demand)
    .map(({ column }) => describe(column));
  if (others.length > MOST_COLUMNS_NAMED + 1)
    others.push(counted(others.splice(MOST_COLUMNS_NAMED).length, "other"));
  const choice =
    demand === undefined ? "each point counts as 1" : `${describe(demand)} is taken for it`;
  const message = `no column is called demand, so ${choice}`;
  const rest =
    others.length > 0
      ? ` There are ${demand === undefined ? "" : "also "}numbers in ${listed(others)}.`
      : "";
  draft.set(
    "points.columns.demand",
    demand === undefined ? "false" : spell(demand),
    `Assumed: ${message}.${rest}`,
  );
  return assumption(message, `If that is wrong, change \`points.columns.demand\`.${rest}`);
}
