import { assignedTasks, withResults } from "../../../routing/assigned.ts";
import { routingOf } from "../../../routing/routing.ts";
import { withoutTours } from "./networks/plain.ts";
import { locatingEffort } from "./schedule.ts";
import type { Search, Steps } from "./search.ts";

/** Gives the plan that is chosen without tours the tours that `clap evaluate` would. */
export function* priceWithoutTours(search: Search): Steps {
  const { problem } = search;
  const effort = 4 * locatingEffort(problem.points.names.length);
  const { plan: plain } = yield* search.locate(withoutTours(problem), effort, 2 * effort);
  if (plain === null) return;
  const results = yield* search.route(assignedTasks(problem, plain.depots));
  const plan = (search.withoutTours = search.score({ depots: withResults(plain.depots, results) }));
  if (plan.feasible) search.offer({ ...routingOf(plan), cost: plan.cost, breach: 0 });
}
