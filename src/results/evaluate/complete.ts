// Makes a whole plan of the part that a person decides. What they state is never changed. In turn:
// demand that is left out goes to the nearest depots, the loads that follow get the cheapest sizes
// within the budget, and draw on the cheapest sources that have the supply. A depot without tours gets some.
import { lower } from "../../model/cost/index.ts";
import type { Amounts, Depot, Plan, ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import { withTours, type Care } from "../../routing/assigned.ts";
import { loadOf, withAllPoints } from "./assign.ts";
import { withSizes } from "./sizes.ts";
import { completeSubplans } from "./subplans.ts";
import { transport } from "./transport.ts";

/** No point may get more than its demand from the depots and `unserved` together. */
export interface Draft extends Plan {
  /** Demand that is left unserved on purpose. */
  readonly unserved?: Amounts;
  readonly subplans?: readonly Draft[];
}

export function completePlan(problem: Problem, draft: Draft, care?: Care): ScoredPlan {
  if (problem.subproblems) return completeSubplans(problem, draft, completePlan);
  const depots = withSizes(problem, withAllPoints(problem, draft.depots, draft.unserved));
  return scorePlan(problem, { depots: withTours(problem, withSupplies(problem, depots), care) });
}

/** Without limits on supply there is nothing to share out, and the scorer picks each depot's source. */
function withSupplies(problem: Problem, depots: readonly Depot[]): readonly Depot[] {
  if (!problem.sources?.supply.some(Number.isFinite)) return depots;
  const room = problem.sources.supply.slice();
  for (const [source, amount] of depots.flatMap(({ supplies = [] }) => supplies)) {
    room[source] -= amount;
  }
  const prices = depots.map(lower(problem).suppliesTo);
  const loads = depots.map((depot) => (depot.supplies ? 0 : loadOf(problem, depot)));
  const flows = transport(loads, room, (depot, source) => prices[depot](source));
  return depots.map((depot, index) => ({ ...depot, supplies: depot.supplies ?? flows[index] }));
}
