// The order of a solve: quick proofs that there is no plan, a first network, and then the search.
import { routingOf, type Network } from "../../../routing/routing.ts";
import { explainInfeasibility } from "../../explain/quick/index.ts";
import { unreachablePoints } from "../../explain/quick/tours.ts";
import { improveByRegions, improveWhole } from "./epochs.ts";
import { enumerate } from "./exact/index.ts";
import { hasChoice, stayingOpenings } from "./networks/candidates.ts";
import { estimatedProblem } from "./networks/plain.ts";
import { quickNetwork } from "./networks/scout.ts";
import { locatingEffort, MOST_AS_A_WHOLE } from "./schedule.ts";
import type { Search, Steps } from "./search.ts";
import { priceWithoutTours } from "./without-tours.ts";

const EVEN_WITHOUT =
  "There is no plan even without `vehicles`. What follows is about that problem.";

export function* solveAll(search: Search, mayEnumerate: boolean): Steps {
  const { problem } = search;
  const { proofs, doubts } = unreachablePoints(problem);
  search.reasons = proofs.length > 0 ? proofs : explainInfeasibility(estimatedProblem(problem));
  if (search.reasons.length > 0) return void (search.bound = Infinity);
  search.reasons = doubts;
  const isLarge = problem.points.names.length > MOST_AS_A_WHOLE;
  // On many points, the other engines take seconds for their first plan.
  const first = !hasChoice(problem)
    ? stayingOpenings(problem)
    : ((isLarge ? quickNetwork(search) : null) ?? (yield* locatedNetwork(search)));
  if (first === null) return;
  if (!mayEnumerate || !enumerate(search))
    yield* (isLarge ? improveByRegions : improveWhole)(search, first);
  else if (search.plan && hasChoice(problem)) yield* priceWithoutTours(search);
}

/** Null if it is proven that there is none. */
function* locatedNetwork(search: Search): Steps<Network | null> {
  const { problem } = search;
  const effort = locatingEffort(problem.points.names.length, 0);
  const { status, plan, reasons } = yield* search.locate(estimatedProblem(problem), effort);
  if (status !== "infeasible") return plan ? routingOf(plan).network : stayingOpenings(problem);
  [search.bound, search.reasons] = [Infinity, [EVEN_WITHOUT, ...reasons]];
  return null;
}
