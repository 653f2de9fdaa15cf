import type { DistancePairs } from "../../../data/index.ts";
import { LIMITS } from "../../../limits.ts";
import type { Places } from "../../../model/problem.ts";
import { abandon } from "../../abandon.ts";
import type { Context } from "../../context.ts";
import { shortestPaths, type Network } from "./network.ts";
import { endsOf, hasRoute, indexesIn, UNKNOWN } from "./pairs.ts";
import { quoted } from "../../../diagnostics/wording.ts";

/** A row for each origin and a column for each end. Infinity marks a pair without a route. */
export interface Matrix {
  readonly distance: Float64Array;
  readonly cost: Float64Array | undefined;
  /** Where formulas use the table's columns: the row that gave each pair, or NaN. */
  readonly row?: Float64Array;
}

const NOT_GIVEN = -1;

function blankMatrix(pairs: DistancePairs, cells: number, value: number): Matrix {
  const blank = (): Float64Array => new Float64Array(cells).fill(value);
  return { distance: blank(), cost: pairs.cost && blank() };
}

export interface Completion {
  /** Whether a pair that the table leaves out takes the distance of its reverse. */
  readonly mirror: boolean;
  /** Whether an origin and an end of one name are one place. */
  isOnePlace(origin: number, end: number): boolean;
}

export interface Completed extends Matrix {
  /** A row that was read backwards, if any was. */
  readonly mirroredRow: number | undefined;
  /** A row that was not, although its reverse is needed and has no row. */
  readonly oneWayRow: number | undefined;
  /** How many pairs are left without a row. */
  readonly unlisted: number;
  /** The origins whose namesake has no row: those put at distance 0, and those left without a route. */
  readonly zeroed: readonly number[];
  readonly notZeroed: readonly number[];
}

/** Matches the rows of a table to places by name, and completes them. */
export function layOutTable(
  context: Context,
  pairs: DistancePairs,
  origins: Places,
  ends: Places,
  { mirror, isOnePlace }: Completion,
): Completed {
  const width = ends.names.length;
  const matrix = blankMatrix(pairs, origins.names.length * width, NOT_GIVEN);
  const { distance, cost } = matrix;
  const rows = context.wantedColumns.has("distances") ? distance.map(() => NaN) : undefined;
  const eachCell = (backwards: boolean, visit: (cell: number, row: number) => void): void => {
    const [from, to] = backwards ? (["point", "site"] as const) : (["site", "point"] as const);
    const originOf = indexesIn(origins.names, pairs[`${from}Names`]);
    const endOf = indexesIn(ends.names, pairs[`${to}Names`]);
    const [starts, stops] = [pairs[from], pairs[to]];
    for (let row = 0; row < starts.length; row++) {
      const origin = originOf[starts[row]];
      const end = endOf[stops[row]];
      if (origin !== UNKNOWN && end !== UNKNOWN) visit(origin * width + end, row);
    }
  };

  let [mirroredRow, conflicts] = [undefined as number | undefined, 0];
  for (const backwards of mirror ? [false, true] : [false]) {
    const isOpen = backwards ? openCells(distance) : null;
    eachCell(backwards, (cell, row) => {
      if (isOpen?.[cell] === 0) return;
      const length = hasRoute(pairs, row) ? pairs.distance[row] : Infinity;
      const price = cost && length < Infinity ? pairs.cost![row] : Infinity;
      const differs = distance[cell] !== length || (cost !== undefined && cost[cell] !== price);
      if (distance[cell] !== NOT_GIVEN && differs) reportConflict(context, pairs, row, conflicts++);
      else if (rows && distance[cell] !== NOT_GIVEN) checkOwnAgree(context, pairs, rows[cell], row);
      if (rows) rows[cell] = row;
      distance[cell] = length;
      if (cost) cost[cell] = price;
      if (backwards) mirroredRow ??= row;
    });
  }
  if (conflicts > 0) abandon();

  const [zeroed, notZeroed]: number[][] = [[], []];
  indexesIn(ends.names, origins.names).forEach((end, origin) => {
    const cell = origin * width + end;
    if (end === UNKNOWN || distance[cell] !== NOT_GIVEN) return;
    if (!isOnePlace(origin, end)) return void notZeroed.push(origin);
    zeroed.push(origin);
    distance[cell] = 0;
    if (cost) cost[cell] = 0;
  });
  let [oneWayRow, unlisted] = [undefined as number | undefined, 0];
  if (!mirror && distance.includes(NOT_GIVEN)) {
    eachCell(true, (cell, row) => {
      if (distance[cell] === NOT_GIVEN && hasRoute(pairs, row)) oneWayRow ??= row;
    });
  }
  for (let cell = 0; cell < distance.length; cell++) {
    if (distance[cell] !== NOT_GIVEN) continue;
    unlisted++;
    distance[cell] = Infinity;
    if (cost) cost[cell] = Infinity;
  }
  return { ...matrix, row: rows, mirroredRow, oneWayRow, unlisted, zeroed, notZeroed };
}

/** Each report searches the table, so only the first few are made. */
function reportConflict(
  { diagnostics }: Context,
  pairs: DistancePairs,
  row: number,
  earlier: number,
): void {
  if (earlier >= LIMITS.repeatedDiagnostics) return;
  const { site, point } = pairs;
  const first = site.findIndex((_, at) => site[at] === site[row] && point[at] === point[row]);
  const role = pairs.distance[first] === pairs.distance[row] && pairs.cost ? "cost" : "distance";
  const [was, is] = [first, row].map((at) =>
    pairs[role]![at] < Infinity ? pairs[role]![at] : "no route",
  );
  const pair = endsOf(pairs, row).join(" to ");
  diagnostics.error("repeated-pair", {
    message: `the ${role} from ${pair} is given as both ${was} and ${is}`,
    range: pairs.rangeOf(row, role),
    related: [{ range: pairs.rangeOf(first, role), message: "first given here" }],
    help: "Keep one row for each pair. If the rows are the roads of a network, set `distances.network = true`.",
  });
}

/** Two rows of one pair must agree in the columns that formulas use too. */
function checkOwnAgree(
  { diagnostics }: Context,
  pairs: DistancePairs,
  first: number,
  row: number,
): void {
  for (const [name, { textAt, rangeOf }] of pairs.own?.columns ?? []) {
    if (textAt(first) === textAt(row)) continue;
    diagnostics.refuse("repeated-pair", {
      message: `${quoted(name)} from ${endsOf(pairs, row).join(" to ")} is given as both ${quoted(textAt(first))} and ${quoted(textAt(row))}`,
      range: rangeOf(row),
      related: [{ range: rangeOf(first), message: "first given here" }],
      help: "Keep one row for each pair.",
    });
  }
}

/** Goods travel from the origins to the ends or, if `inbound`, the other way. */
export function layOutNetwork(
  pairs: DistancePairs,
  network: Network,
  origins: Places,
  ends: Places,
  inbound: boolean,
): Matrix {
  const width = ends.names.length;
  const matrix = blankMatrix(pairs, origins.names.length * width, Infinity);
  const [starts, stops] = inbound ? [ends, origins] : [origins, ends];
  if (stops.names.length === 0) return matrix;
  shortestPaths(network, starts.names, stops.names, (start, stop, distance, cost) => {
    const cell = inbound ? stop * width + start : start * width + stop;
    matrix.distance[cell] = distance;
    if (matrix.cost) matrix.cost[cell] = cost;
  });
  return matrix;
}

function openCells(distance: Float64Array): Uint8Array {
  const open = new Uint8Array(distance.length);
  for (let cell = 0; cell < open.length; cell++) open[cell] = Number(distance[cell] === NOT_GIVEN);
  return open;
}
