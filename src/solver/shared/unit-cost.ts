import { lower } from "../../model/cost/index.ts";
import type { Location } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";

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
