import type { Row } from "../../model/distance.ts";
import { isCurved } from "../../model/cost/curve.ts";
import { lower } from "../../model/cost/index.ts";
import type { Location } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { reachFrom } from "../../model/rules/index.ts";
import { hasLoadLimits } from "../../model/rules/loads.ts";

/** What a unit of load costs at a depot, from its cheapest source; Infinity if no source has a route. */
export function unitCostAt(problem: Problem, depot: Location): number {
  const { unit, suppliesTo } = lower(problem);
  if (problem.sources === undefined) return unit(depot);
  const from = suppliesTo(depot);
  return (
    unit(depot) + problem.sources.price.reduce((least, _, s) => Math.min(least, from(s)), Infinity)
  );
}

/** The part of these unit costs that every depot has, and that so decides nothing. */
export function commonUnitCost(units: readonly number[]): number {
  const least = units.reduce((a, b) => Math.min(a, b), Infinity);
  return least === Infinity ? 0 : least;
}

/** Whether loads can make a depot other than the cheapest the best for a point. */
export function loadsMatter(problem: Problem): boolean {
  return hasLoadLimits(problem) || isCurved(lower(problem).load);
}

/** The distance to each point that a depot here may serve and can be supplied for; else Infinity. */
export function servableFrom(problem: Problem, place: Location): Row {
  const distanceTo = reachFrom(problem, place);
  if (unitCostAt(problem, place) < Infinity) return distanceTo;
  return (point) => (problem.points.demand[point] > 0 ? Infinity : distanceTo(point));
}
