import { counted, quoted, rounded } from "../../../diagnostics/wording.ts";
import { distancesFrom } from "../../../model/distance.ts";
import { cellCostAt } from "../../../model/grid.ts";
import { highestLoad, longestDistance } from "../../../model/tolerance.ts";
import { FORBIDDEN, type Problem } from "../../../model/problem.ts";
import { distanceWork } from "../../shared/priced-site.ts";
import { missingPairs } from "./missing-pairs.ts";
import { nearestGround } from "./nearest-ground.ts";
import type { Placements } from "./placements.ts";
import { atLeast, someOf, toldApart } from "./wording.ts";

/** The check gives up on the remaining points after this many nanoseconds of distances. */
const MOST_MEASURING = 1e9;

/** Why some point cannot be served from any place that has room for it. */
export function reachReasons(problem: Problem, places: Placements): string[] {
  const { points, depots, distances } = problem;
  if (depots.maxDistance === Infinity && distances === null) return [];
  const { unreached, complete } = unreachedPoints(problem, places);
  const named = (list: readonly Unreached[]): string =>
    someOf(list.map(({ point }) => quoted(points.names[point])));
  const reasons: string[] = [];

  const cutOff = unreached.filter(({ distance }) => distance === Infinity);
  if (cutOff.length > 0) {
    const which = cutOff.some(({ crowdedOut }) => crowdedOut) ? " with room for the demand" : "";
    const noun = cutOff.length === 1 ? "point" : `${counted(cutOff.length, "point")}:`;
    reasons.push(
      `\`distances\` has no pair from a usable site${which} to ${noun} ${named(cutOff)}.` +
        missingPairs(
          problem,
          cutOff.map(({ point }) => point),
        ),
    );
  }
  const [farthest, ...others] = unreached
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => b.distance - a.distance);
  if (farthest !== undefined) {
    const [distance, limit] = toldApart(farthest.distance, depots.maxDistance);
    const demand = rounded(points.demand[farthest.point]);
    const which = farthest.crowdedOut ? ` with room for its demand of ${demand}` : "";
    reasons.push(
      `Point ${named([farthest])} is ${distance} from the nearest place for a depot${which}, but ` +
        `\`depots.max_distance\` is ${limit}. The smallest limit that reaches ` +
        `${complete ? "every point" : "it"} is ${atLeast(farthest.distance)}.` +
        (others.length > 0 ? ` Also out of reach: ${named(others)}.` : ""),
    );
  }
  return reasons;
}

interface Unreached {
  readonly point: number;
  /** To the nearest place with room for the point. */
  readonly distance: number;
  /** Whether a nearer place is too small for it. */
  readonly crowdedOut: boolean;
}

function unreachedPoints(
  problem: Problem,
  places: Placements,
): { unreached: Unreached[]; complete: boolean } {
  const { map, points, depots } = problem;
  const limit = Math.min(Number.MAX_VALUE, longestDistance(depots.maxDistance));
  const sites = [...places.existing, ...places.candidates];
  const measures = sites.map(({ location }) => distancesFrom(problem, location));
  const toGround = places.ground && nearestGround(map, places.ground);
  const largest = sites.reduce(
    (most, { maxLoad }) => Math.max(most, maxLoad),
    toGround ? depots.maxLoad : 0,
  );
  const unreached: Unreached[] = [];
  let budget = MOST_MEASURING / distanceWork(problem);
  let site = 0;

  for (const [point, demand] of points.demand.entries()) {
    if (budget < 0) return { unreached, complete: false };
    // A point that no depot has room for is reported for that, and here only for its distance.
    const load = depots.split || demand > highestLoad(largest) ? 0 : demand;
    let distance = Infinity;
    let nearestOfAll = Infinity;
    const consider = (to: number, maxLoad: number): void => {
      nearestOfAll = Math.min(nearestOfAll, to);
      if (load <= highestLoad(maxLoad)) distance = Math.min(distance, to);
    };
    if (toGround !== null) {
      const [x, y] = [points.x[point], points.y[point]];
      const isAllowed = (cellCostAt(map, x, y) ?? FORBIDDEN) < FORBIDDEN;
      consider(isAllowed ? 0 : toGround(x, y), depots.maxLoad);
      if (!isAllowed) budget -= 200;
    }
    // The search starts where the last one ended, which under `points` is next to the point's own.
    for (let tried = 0; tried < sites.length && distance > limit; tried++, budget--) {
      if (tried > 0) site = (site + 1) % sites.length;
      consider(measures[site](point), sites[site].maxLoad);
    }
    if (distance > limit) unreached.push({ point, distance, crowdedOut: nearestOfAll < distance });
  }
  return { unreached, complete: true };
}
