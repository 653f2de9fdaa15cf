import { isLinearInDistance, lower } from "../../../model/cost/index.ts";
import { BASIC_FEATURES, unmetNeeds, type Feature } from "../../../model/features.ts";
import type { Problem } from "../../../model/problem.ts";
import { loadsMatter } from "../../shared/unit-cost.ts";

/** Whether the search and the prover can take a problem: they take what folds into a pair's cost. */
export function searchTakes(problem: Problem): boolean {
  const isListed = problem.depots.placement !== "anywhere";
  // Each point then goes its own cheapest way, and goes there whole.
  const separable = !loadsMatter(problem);
  const features: Feature[] = [
    ...BASIC_FEATURES,
    ...(["unlimitedDepots", "ownMinLoad", "positionless"] as const),
    ...(["unit", "pairCosts", "sourceUnit", "haul"] as const),
  ];
  if (separable) features.push("split");
  // A falling curve pays for capacity, which unserved demand does not use.
  if (separable && lower(problem).load.linear >= 0) features.push("unserved");
  return unmetNeeds(problem, features).length === 0 && (isListed || isLinearInDistance(problem));
}
