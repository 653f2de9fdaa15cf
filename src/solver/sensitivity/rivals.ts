// Which sites come nearest to changing the plan, by Whitaker's fast interchange on setup and
// transport alone. It orders the questions, and proves nothing.
import { tripsFrom } from "../../model/distance.ts";
import { locationOf } from "../../model/location.ts";
import { money } from "../../model/measure.ts";
import type { Location, ScoredPlan } from "../../model/plan.ts";
import type { Anchor, Problem } from "../../model/problem.ts";
import { isOpenIn } from "../../model/questions/network.ts";
import { reachFrom } from "../../model/rules/index.ts";

/** The open sites first, and then the others by the cost of their best swap with an open one. */
export function nearestFirst(
  problem: Problem,
  best: ScoredPlan,
  sites: readonly Anchor[],
): Anchor[] {
  const { open = () => 0, pair } = money(problem);
  const costsFrom = (place: Location): Float64Array => {
    const [reach, trip, price] = [
      reachFrom(problem, place),
      tripsFrom(problem, place),
      pair?.(place),
    ];
    return problem.points.demand.map((_, point) => {
      const distance = reach(point);
      return distance < Infinity
        ? (price?.(point, distance, trip(point)) ?? distance)
        : Number.MAX_SAFE_INTEGER;
    });
  };
  const first = problem.points.demand.map(() => Number.MAX_SAFE_INTEGER);
  const [second, nearest] = [first.slice(), new Int32Array(first.length)];
  best.depots.forEach((depot, index) =>
    costsFrom(depot).forEach((cost, point) => {
      second[point] = Math.min(second[point], Math.max(first[point], cost));
      if (cost < first[point]) [first[point], nearest[point]] = [cost, index];
    }),
  );
  const change = (site: Anchor): number => {
    if (isOpenIn(best, site)) return -Number.MAX_VALUE;
    const place = locationOf(problem, site);
    const dropping = best.depots.map((depot) => -open(depot));
    let adding = open(place);
    costsFrom(place).forEach((cost, point) => {
      if (cost < first[point]) adding += cost - first[point];
      else dropping[nearest[point]] += Math.min(cost, second[point]) - first[point];
    });
    return adding + dropping.reduce((least, each) => Math.min(least, each), Infinity);
  };
  const changes = new Map(sites.map((site) => [site, change(site)]));
  return sites.toSorted((a, b) => changes.get(a)! - changes.get(b)!);
}
