import type { Location } from "./plan.ts";
import { asin, cos, sin } from "./portable-math.ts";
import type { DepotMap, Problem, Rounding } from "./problem.ts";

export const EARTH_RADIUS_KM = 6371.0088;
export const RADIANS_PER_DEGREE = Math.PI / 180;

export type Measure = (x1: number, y1: number, x2: number, y2: number) => number;

/** The length of one unit of x and of y on the plane that `manhattan` and `euclidean` use. */
export function planeScale(map: DepotMap): { x: number; y: number } {
  if (map.coordinates === "plane") return { x: 1, y: 1 };
  const degree = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;
  const middleLatitude = (map.y.min + map.y.max) / 2;
  return { x: degree * cos(middleLatitude * RADIANS_PER_DEGREE), y: degree };
}

export function roundDistance(rounding: Rounding, distance: number): number {
  if (rounding === "none") return distance;
  return Math.floor(rounding === "nearest" ? distance + 0.5 : distance);
}

function greatCircle(x1: number, y1: number, x2: number, y2: number): number {
  const north = sin(((y2 - y1) * RADIANS_PER_DEGREE) / 2);
  const east = sin(((x2 - x1) * RADIANS_PER_DEGREE) / 2);
  const shrink = cos(y1 * RADIANS_PER_DEGREE) * cos(y2 * RADIANS_PER_DEGREE);
  const haversine = north * north + shrink * east * east;
  return 2 * EARTH_RADIUS_KM * asin(Math.sqrt(Math.min(1, Math.max(0, haversine))));
}

function directMeasure(map: DepotMap): Measure {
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
export function mapMeasure(map: DepotMap): Measure {
  const direct = directMeasure(map);
  return (x1, y1, x2, y2) => roundDistance(map.rounding, direct(x1, y1, x2, y2) * map.detour);
}

/** The distance from a depot to each point; Infinity where a distance table has no such pair. */
export function distancesFrom(problem: Problem, depot: Location): (point: number) => number {
  const { map, points, distances } = problem;
  if (distances === null) {
    const measure = mapMeasure(map);
    return (point) => measure(depot.x, depot.y, points.x[point], points.y[point]);
  }
  const { anchor } = depot;
  if (anchor?.table !== "existing" && anchor?.table !== problem.depots.placement) {
    return () => Infinity;
  }
  const table = anchor.table === "existing" ? distances.fromExisting : distances.fromCandidates;
  const row = anchor.index * points.names.length;
  return (point) => roundDistance(map.rounding, table[row + point]);
}
