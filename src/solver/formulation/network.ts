import { distancesFrom } from "../../model/distance.ts";
import { lower } from "../../model/cost/index.ts";
import { conditionsAt, locationOf } from "../../model/location.ts";
import type { Anchor, Location } from "../../model/plan.ts";
import { isSameAnchor, mayLeaveUnserved, type Problem } from "../../model/problem.ts";
import { longestDistance } from "../../model/tolerance.ts";
import { hasMinLoads, type Aim } from "./objective.ts";

/** A place for one depot, with the points that it may serve, in their order. */
export interface Site {
  readonly location: Location;
  readonly points: Int32Array;
  readonly distances: Float64Array;
}

/** A problem on a list of sites. The existing depots come first. */
export interface Network {
  readonly problem: Problem;
  readonly sites: readonly Site[];
}

export function locationsIn(problem: Problem, table: Anchor["table"]): Location[] {
  return problem[table].names.map((_, index) => locationOf(problem, { table, index }));
}

export function isAllowed(problem: Problem, location: Location): boolean {
  return conditionsAt(problem, location).ground === "allowed";
}

/** Where new depots may stand. Empty for depots anywhere. */
export function listedCandidates(problem: Problem): Location[] {
  const { placement } = problem.depots;
  if (placement === "anywhere") return [];
  return locationsIn(problem, placement).filter((location) => isAllowed(problem, location));
}

export function placeKey({ x, y, anchor }: Location): string {
  return anchor ? `${anchor.table} ${anchor.index}` : `${x} ${y}`;
}

/** The distance to each point that a depot here may serve, and Infinity to the others. */
export function reachOf(problem: Problem, location: Location): (point: number) => number {
  const { demand } = problem.points;
  const distanceTo = distancesFrom(problem, location);
  const limit = longestDistance(problem.depots.maxDistance);
  const barred = new Set(
    problem.pins?.flatMap(({ points, sites }) =>
      sites.some((site) => isSameAnchor(site, location.anchor)) ? [] : points,
    ),
  );
  const priceFrom = lower(problem).suppliesTo(location);
  const isSupplied = problem.sources?.names.some((_, at) => priceFrom(at) < Infinity) ?? true;
  return (point) => {
    const distance = distanceTo(point);
    const isBarred = (!isSupplied && demand[point] > 0) || (barred.size > 0 && barred.has(point));
    return isBarred || distance > limit ? Infinity : distance;
  };
}

/** A pair beyond this distance cannot help: it covers nothing, and no depot needs its load. */
export function usefulRadius(problem: Problem, { minimize }: Aim): number {
  const { within = Infinity, maxMeanDistance = 0 } = problem.service ?? {};
  const isCovering = minimize === "uncovered" && mayLeaveUnserved(problem) && !hasMinLoads(problem);
  return isCovering ? longestDistance(Math.max(within, maxMeanDistance)) : Infinity;
}

/** Each point keeps the pairs that are no longer than its radius. Null if there are over `most`. */
export function networkWithin(
  problem: Problem,
  candidates: readonly Location[],
  most: number,
  radius: number | Float64Array,
): Network | null {
  const count = problem.points.names.length;
  const radii = typeof radius === "number" ? new Float64Array(count).fill(radius) : radius;
  const points = new Int32Array(count);
  const distances = new Float64Array(count);
  const sites: Site[] = [];
  for (const location of [...locationsIn(problem, "existing"), ...candidates]) {
    const distanceTo = reachOf(problem, location);
    let pairs = 0;
    for (let point = 0; point < count; point++) {
      const distance = distanceTo(point);
      if (distance === Infinity || distance > radii[point]) continue;
      points[pairs] = point;
      distances[pairs++] = distance;
    }
    most -= pairs;
    if (most < 0) return null;
    sites.push({ location, points: points.slice(0, pairs), distances: distances.slice(0, pairs) });
  }
  return { problem, sites };
}

export function pairCount({ sites }: Network): number {
  return sites.reduce((sum, { points }) => sum + points.length, 0);
}

/** Where a point is in a site's list; −1 if it is not there. */
export function pairAt({ points }: Site, point: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle] < point) low = middle + 1;
    else high = middle;
  }
  return points[low] === point ? low : -1;
}
