// The order of a solve: quick proofs that there is no plan, a first network, and then the search.
import { explainInfeasibility } from "../../explain/quick/index.ts";
import { unreachablePoints } from "../../explain/quick/tours.ts";
import { improveByRegions, improveWhole } from "./epochs.ts";
import { enumerate } from "./exact/index.ts";
import { hasChoice, stayingOpenings } from "./networks/candidates.ts";
import { estimatedProblem } from "./networks/plain.ts";
import { locatedNetwork, quickNetwork } from "./networks/scout.ts";
import { MOST_AS_A_WHOLE } from "./schedule.ts";
import type { Search, Steps } from "./search.ts";
import { priceWithoutTours } from "./without-tours.ts";

export function* solveAll(search: Search, mayEnumerate: boolean): Steps {
  const { problem } = search;
  const { proofs, doubts } = unreachablePoints(problem);
  search.reasons = proofs.length > 0 ? proofs : explainInfeasibility(estimatedProblem(problem));
  if (search.reasons.length > 0) return void (search.bound = Infinity);
  search.reasons = doubts;
  const isLarge = problem.points.names.length > MOST_AS_A_WHOLE;
  const first = !hasChoice(problem)
    ? stayingOpenings(problem)
    : (quickNetwork(search) ?? (yield* locatedNetwork(search)) ?? stayingOpenings(problem));
  if (search.bound === Infinity) return;
  if (!mayEnumerate || !enumerate(search))
    yield* (isLarge ? improveByRegions : improveWhole)(search, first);
  else if (search.plan && hasChoice(problem)) yield* priceWithoutTours(search);
}
