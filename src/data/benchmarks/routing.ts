// Published test problems with tours.
import type { DataFile } from "../findings.ts";
import { formatOf } from "../formats/format.ts";
import { TextFile } from "../formats/text-file.ts";
import { Instance, openTsplib } from "../formats/tsplib.ts";
import { POINTS } from "../table/kinds.ts";
import type { Cell } from "../table/table.ts";
import type { Rounding } from "../../model/problem.ts";
import { insist, wordsIn, type Cursor } from "./cursor.ts";
import type { Columns, RoutingProblem } from "./routing-problem.ts";

/** The columns of some rows, each by its place in a row. Rows without a name are numbered after `prefix`. */
function columnsOf(
  rows: readonly ArrayLike<Cell | undefined>[],
  places: Readonly<Record<string, number>>,
  prefix = "",
): Columns {
  const columns = Object.entries(places).map(([name, at]) => [name, rows.map((row) => row[at])]);
  return { name: rows.map((_, row) => `${prefix}${row + 1}`), ...Object.fromEntries(columns) };
}

const IN_HUNDREDTHS = { rounding: "ceil", detour: 100 } as const;

export function readPrins(cursor: Cursor): RoutingProblem {
  const [[count], [sites]] = [cursor.counts(1), cursor.counts(1)];
  const [depots, points] = [sites, count].map((length) => cursor.lines(length, 2));
  const [[max_load], capacity, demand, setups, [setup], [isReal]] = [
    1,
    sites,
    count,
    sites,
    1,
    1,
  ].map((length) => Float64Array.from(cursor.rows(length, 1), ([value]) => value));
  insist(isReal === 0 || isReal === 1);
  return {
    points: { ...columnsOf(points, { x: 0, y: 1 }, "p"), demand },
    sites: { ...columnsOf(depots, { x: 0, y: 1 }, "s"), setup: setups, max_load: capacity },
    vehicles: { max_load, setup },
    ...(isReal === 0 && IN_HUNDREDTHS),
  };
}

export function readCordeau(cursor: Cursor): RoutingProblem {
  const SEVERAL_DEPOTS = 2;
  const [kind, count, points, depots] = cursor.counts(4);
  const limits = cursor.rows(depots, 2);
  const rows = cursor.lines(points + depots, 5);
  insist(
    kind === SEVERAL_DEPOTS &&
      limits.every((own) => own.join() === limits[0].join()) &&
      rows.every(([number], at) => number === at + 1) &&
      // A row ends in the count of its visiting patterns and each of them, which must all be there.
      rows.every((row) => row.length === 5 || row.length === 7 + row[6]),
  );
  const [[max_duration, max_load]] = limits;
  return {
    points: columnsOf(rows.slice(0, points), {
      name: 0,
      x: 1,
      y: 2,
      demand: 4,
      ...(max_duration > 0 && { stop: 3 }),
    }),
    existing: columnsOf(rows.slice(points), { name: 0, x: 1, y: 2 }),
    vehicles: { max_load, count, max_duration: max_duration || undefined },
  };
}

/** The published values by distance allow any number of vehicles, so the file's is not used. */
export function readSolomon(file: DataFile): RoutingProblem {
  insist(formatOf(file) === "delimited");
  const text = new TextFile(file, POINTS.limit);
  const opening = Array.from({ length: Math.min(12, text.count) }, (_, at) => text.text(at).trim());
  const heading = opening.findIndex((line) =>
    /^CUST\s+NO\b.*READY\s+TIME\s+DUE\s+DATE\s+SERVICE/i.test(line),
  );
  const fleet = opening.findIndex((line) => /^NUMBER\s+CAPACITY$/i.test(line));
  insist(fleet >= 0 && heading > fleet);
  const numbersIn = (from: number, to: number): number[][] =>
    Array.from({ length: to - from }, (_, at) => wordsIn(text.text(from + at)).map(Number)).filter(
      ({ length }) => length > 0,
    );
  const [[, max_load] = []] = numbersIn(fleet + 1, heading);
  const rows = numbersIn(heading + 1, text.count);
  insist(
    max_load > 0 &&
      rows.length > 1 &&
      rows.every((row, at) => row.length === 7 && row[0] === at && row.every(Number.isFinite)),
  );
  const [depot, ...points] = rows;
  return {
    points: columnsOf(points, { name: 0, x: 1, y: 2, demand: 3, stop: 6, earliest: 4, latest: 5 }),
    existing: columnsOf([depot], { name: 0, x: 1, y: 2 }),
    vehicles: { max_load, earliest: depot[4], latest: depot[5] },
  };
}

export function readSchneider(file: DataFile): RoutingProblem {
  insist(formatOf(file) === "geojson" && file.bytes.length < 5e7);
  const text = new TextFile(file, POINTS.limit);
  const json = Array.from({ length: text.count }, (_, at) => text.text(at)).join("\n");
  insist(json.includes('"vehicle_capacity"'));
  let root: Record<string, unknown> = {};
  try {
    root = JSON.parse(json);
  } catch {
    insist(false);
  }
  const numbersIn = (item: unknown, ...keys: string[]): number[] => {
    const values = keys.map((key) => (item as Record<string, unknown> | null)?.[key]);
    insist(values.every(Number.isFinite));
    return values as number[];
  };
  const rowsIn = (list: unknown, ...keys: string[]): number[][] => {
    insist(Array.isArray(list) && list.length > 0);
    return (list as unknown[]).map((item) => numbersIn(item, ...keys));
  };
  const [max_load, setup] = numbersIn(root, "vehicle_capacity", "vehicle_costs");
  return {
    points: columnsOf(rowsIn(root.customers, "x", "y", "demand"), { x: 0, y: 1, demand: 2 }, "p"),
    sites: columnsOf(
      rowsIn(root.depots, "x", "y", "costs", "capacity"),
      { x: 0, y: 1, setup: 2, max_load: 3 },
      "s",
    ),
    vehicles: { max_load, setup },
    ...IN_HUNDREDTHS,
  };
}

const ROUNDINGS: Record<string, Rounding | undefined> = { EUC_2D: "nearest", CEIL_2D: "ceil" };

export function readCvrplib(file: DataFile): RoutingProblem {
  insist(formatOf(file) === "tsplib");
  const instance = new Instance(file);
  const numberIn = (field: string): number | undefined =>
    Number(instance.fields.get(field)) || undefined;
  const rounding = ROUNDINGS[instance.fields.get("EDGE_WEIGHT_TYPE") ?? "EUC_2D"];
  insist(
    instance.fields.get("TYPE") === "CVRP" &&
      rounding !== undefined &&
      numberIn("CAPACITY") !== undefined,
  );
  const points: (readonly Cell[])[] = [];
  openTsplib(file).each(({ cells }) => void points.push(cells));
  const served = new Set(points.map(([name]) => name));
  const depots: Cell[][] = [];
  instance.each(
    "NODE_COORD_SECTION",
    3,
    ([node, x, y]) => void (served.has(node) || depots.push([node, Number(x), Number(y)])),
  );
  insist([...points, ...depots].every((row) => row.slice(1).every(Number.isFinite)));
  return {
    points: columnsOf(points, { name: 0, x: 1, y: 2, demand: 3 }),
    existing: columnsOf(depots, { name: 0, x: 1, y: 2 }),
    vehicles: {
      max_load: numberIn("CAPACITY"),
      count: numberIn("VEHICLES"),
      max_duration: numberIn("DISTANCE"),
      stop: numberIn("SERVICE_TIME"),
    },
    rounding,
  };
}
