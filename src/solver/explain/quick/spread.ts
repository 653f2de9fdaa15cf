import { counted, grouped, quoted, rounded } from "../../../diagnostics/wording.ts";
import { mapMeasure } from "../../../model/distance.ts";
import { longestDistance } from "../../../model/tolerance.ts";
import type { Problem } from "../../../model/problem.ts";
import { beforeRounding } from "../../shared/geometry/rounding.ts";
import { distanceWork, type PricedSite } from "../../shared/priced-site.ts";
import { missingPairs } from "./missing-pairs.ts";
import type { Placements } from "./placements.ts";
import { someOf } from "./wording.ts";

/** Each search gives up beyond this many nanoseconds of distances. */
const MOST_MEASURING = 2e8;

/** Why the depots are too few: more points than depots, no two of which can share one. */
export function spreadReasons(problem: Problem, places: Placements): string[] {
  const { points, depots, distances } = problem;
  if (depots.maxDistance === Infinity && distances === null) return [];
  const most = places.existing.length + places.mostNew;
  const affordable = MOST_MEASURING / distanceWork(problem) / points.names.length;
  const sites = [...places.existing, ...places.candidates];
  const loners = [
    distances === null && most < affordable ? farApart(problem, affordable) : [],
    places.ground === null && sites.length < affordable ? withoutCommonSite(problem, sites) : [],
  ].reduce((a, b) => (b.length > a.length ? b : a));
  if (loners.length <= most) return [];

  const names = someOf(loners.sort((a, b) => a - b).map((point) => quoted(points.names[point])));
  const why =
    depots.maxDistance < Infinity
      ? `within \`depots.max_distance\` = ${rounded(depots.maxDistance)}`
      : "with the pairs that `distances` gives";
  return [
    `No two of the points ${names} can share a depot ${why}. That takes at least ` +
      `${counted(loners.length, "depot")}, but a plan has at most ${grouped(most)}.${missingPairs(problem, loners)}`,
  ];
}

/** Points more than twice the limit apart, each the farthest from those before it. */
function farApart({ map, points, depots }: Problem, most: number): number[] {
  const measure = mapMeasure({ ...map, rounding: "none" });
  const limit = longestDistance(depots.maxDistance);
  const reach = beforeRounding(map.rounding, limit);
  const gaps = points.x.map(() => Infinity);
  const loners: number[] = [];
  for (let next = 0; gaps[next] > 2 * longestDistance(reach) && loners.length < most;) {
    const [x, y] = [points.x[next], points.y[next]];
    loners.push(next);
    gaps.forEach(
      (gap, at) => (gaps[at] = Math.min(gap, measure(x, y, points.x[at], points.y[at]))),
    );
    gaps.forEach((gap, at) => gap > gaps[next] && (next = at));
  }
  return loners;
}

/** Points that no site can serve two of, taking those with the fewest sites first. */
function withoutCommonSite({ points }: Problem, sites: readonly PricedSite[]): number[] {
  const inReach = (point: number): PricedSite[] =>
    sites.filter((site) => site.distanceTo(point) < Infinity);
  const choices = points.demand.map((_, point) => inReach(point).length);
  const claimed = new Set<PricedSite>();
  return Array.from(choices.keys())
    .sort((a, b) => choices[a] - choices[b])
    .filter((point) => {
      const own = inReach(point);
      if (own.some((site) => claimed.has(site))) return false;
      for (const site of own) claimed.add(site);
      return true;
    });
}
