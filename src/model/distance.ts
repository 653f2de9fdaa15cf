import type { Location } from "./plan.ts";
import { asin, cos, sin } from "./portable-math.ts";
import type {
  DepotMap,
  DistanceTable,
  Interval,
  Places,
  Problem,
  Rounding,
  Sources,
} from "./problem.ts";
import { isLost } from "./problem.ts";
import { largestFinite, summaryOf } from "./summary.ts";

export const EARTH_RADIUS_KM = 6371.0088;
export const RADIANS_PER_DEGREE = Math.PI / 180;

export type DistanceFunction = (x1: number, y1: number, x2: number, y2: number) => number;

/** The length of one unit of x and of y on the plane that `manhattan` and `euclidean` use. */
export function planeScale(map: DepotMap): { x: number; y: number } {
  if (map.coordinates === "plane") return { x: 1, y: 1 };
  const degree = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;
  const middleLatitude = (map.y.min + map.y.max) / 2;
  return { x: degree * cos(middleLatitude * RADIANS_PER_DEGREE), y: degree };
}

export function roundDistance(rounding: Rounding, distance: number): number {
  if (rounding === "none") return distance;
  if (rounding === "ceil") return Math.ceil(distance);
  return Math.floor(rounding === "nearest" ? distance + 0.5 : distance);
}

export function greatCircle(x1: number, y1: number, x2: number, y2: number): number {
  const north = sin(((y2 - y1) * RADIANS_PER_DEGREE) / 2);
  const east = sin(((x2 - x1) * RADIANS_PER_DEGREE) / 2);
  const shrink = cos(y1 * RADIANS_PER_DEGREE) * cos(y2 * RADIANS_PER_DEGREE);
  const haversine = north * north + shrink * east * east;
  return 2 * EARTH_RADIUS_KM * asin(Math.sqrt(Math.min(1, Math.max(0, haversine))));
}

function directMeasure(map: DepotMap): DistanceFunction {
  if (map.distance === "great_circle") return greatCircle;
  const scale = planeScale(map);
  if (map.distance === "manhattan") {
    return (x1, y1, x2, y2) => Math.abs(x2 - x1) * scale.x + Math.abs(y2 - y1) * scale.y;
  }
  return (x1, y1, x2, y2) => {
    const east = (x2 - x1) * scale.x;
    const north = (y2 - y1) * scale.y;
    return Math.sqrt(east * east + north * north);
  };
}

/** The map's distance between two positions: the metric, times the detour, then rounded. */
export function mapMeasure(map: DepotMap): DistanceFunction {
  const direct = directMeasure(map);
  return (x1, y1, x2, y2) => roundDistance(map.rounding, direct(x1, y1, x2, y2) * map.detour);
}

/** A value for each point, or for each source, as seen from one depot. */
export type Row = (index: number) => number;

/** The distance from a depot to each point; Infinity where a distance table has no such pair. */
export function distancesFrom(problem: Problem, depot: Location): Row {
  if (isLost(problem, depot.anchor)) return () => Infinity;
  return distanceRow(problem, depot, problem.points, problem.distances);
}

/** What the transport cost counts for each point: the pair's own cost, or else its distance. */
export function tripsFrom(problem: Problem, depot: Location): Row {
  const { pairCosts, points } = problem;
  return pairCosts ? tableRow(problem, depot, points, pairCosts) : distancesFrom(problem, depot);
}

/** The same for each source. */
export function haulsTo(problem: Problem, depot: Location, sources: Sources): Row {
  return sources.pairCosts
    ? tableRow(problem, depot, sources, sources.pairCosts)
    : inboundDistances(problem, depot);
}

/** The distance from each source to a depot. */
export function inboundDistances(problem: Problem, depot: Location): Row {
  return distanceRow(problem, depot, problem.sources!, problem.sources!.distances);
}

function distanceRow(
  problem: Problem,
  depot: Location,
  places: Places,
  table: DistanceTable | null | undefined,
): Row {
  const { map } = problem;
  if (!table) {
    const measure = mapMeasure(map);
    return (index) => measure(depot.x, depot.y, places.x[index], places.y[index]);
  }
  return tableRow(problem, depot, places, table, map.rounding);
}

export function tableRow(
  problem: Problem,
  { anchor }: Location,
  places: Places,
  table: DistanceTable,
  rounding: Rounding = "none",
): Row {
  if (anchor?.table !== "existing" && anchor?.table !== problem.depots.placement) {
    return () => Infinity;
  }
  const values = anchor.table === "existing" ? table.fromExisting : table.fromCandidates;
  const row = anchor.index * places.names.length;
  return (index) => roundDistance(rounding, values[row + index]);
}

/** No distance from a depot to one of these places is longer. */
export function farthest(map: DepotMap, places: Places, table?: DistanceTable | null): number {
  const roundingUp = map.rounding === "nearest" || map.rounding === "ceil" ? 1 : 0;
  if (table) return largestFinite([table.fromExisting, table.fromCandidates]) + roundingUp;
  const width = span(places.x, map.x);
  const height = span(places.y, map.y);
  if (map.distance !== "great_circle") return mapMeasure(map)(0, 0, width, height);
  const degrees = Math.min(180, width + height);
  return ((degrees * Math.PI) / 180) * EARTH_RADIUS_KM * map.detour + roundingUp;
}

function span(values: Float64Array, { min, max }: Interval): number {
  const summary = summaryOf(values);
  return Math.max(max, summary.max) - Math.min(min, summary.min);
}
