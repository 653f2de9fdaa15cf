import { isLinearInDistance, lower } from "../../../model/cost/index.ts";
import { unmetNeeds, type Capabilities } from "../../../model/features.ts";
import type { Problem } from "../../../model/problem.ts";
import { loadsMatter } from "./space/site-space.ts";

/** Whether the search and the prover can take a problem: they take what folds into a pair's cost. */
export function searchTakes(problem: Problem): boolean {
  const isListed = problem.depots.placement !== "anywhere";
  // Each point then goes its own cheapest way, and goes there whole.
  const separable = !loadsMatter(problem);
  const capabilities: Capabilities = {
    rate: true,
    open: true,
    load: true,
    unlimitedDepots: true,
    ownMinLoad: true,
    positionless: true,
    unit: true,
    pairCosts: true,
    sourceUnit: true,
    haul: true,
    split: separable,
    // A falling curve pays for capacity, which unserved demand does not use.
    unserved: separable && lower(problem).load.linear >= 0,
    uncovered: false,
    longestDistance: false,
    fewestDepots: false,
    close: false,
    sizeOpen: false,
    sizeUnit: false,
    budget: false,
    spacing: false,
    share: false,
    meanDistance: false,
    supplyLimits: false,
    groups: false,
    ties: false,
    pins: false,
  };
  return (
    unmetNeeds(problem, capabilities).length === 0 && (isListed || isLinearInDistance(problem))
  );
}
