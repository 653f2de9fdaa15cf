import { lower } from "../../../../../model/cost/index.ts";
import type { ScoredPlan } from "../../../../../model/plan.ts";
import { unitCostAt } from "../../../../shared/unit-cost.ts";
import type { Discrete } from "./discrete.ts";

/** A guess at what serving each point is worth: its own trip, and a part of its depot's costs. */
export function firstMultipliers(model: Discrete, plan: ScoredPlan | null): Float64Array {
  const { problem, demand, loadCost } = model;
  const { tripsFrom, open } = lower(problem);
  const multipliers = new Float64Array(demand.length);
  for (const [point] of plan?.unserved ?? [])
    multipliers[point] = model.orUnserved(point, Infinity);
  for (const depot of plan?.depots ?? []) {
    const tripTo = tripsFrom(depot);
    const unit = unitCostAt(problem, depot);
    const mean = depot.points.reduce((sum, point) => sum + tripTo(point), 0) / depot.points.length;
    const overhead = Math.max(0, open(depot) + loadCost.at(depot.load));
    for (const point of depot.points) {
      const share = depot.load > 0 ? demand[point] / depot.load : 1 / depot.points.length;
      const own = model.priced(point, 0.7 * tripTo(point) + 0.7 * mean, unit);
      multipliers[point] = model.orUnserved(point, own + share * overhead);
    }
  }
  return multipliers;
}
