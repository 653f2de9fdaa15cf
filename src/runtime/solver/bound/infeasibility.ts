import { highestLoad } from "../../../model/limits.ts";
import { totalDemand, type Problem } from "../../../model/problem.ts";

/** Quick proofs that no plan exists, in sentences with numbers. An empty list proves nothing. */
export function explainInfeasibility(problem: Problem): string[] {
  const { depots, sites, existing } = problem;
  if ([...sites.maxLoad, ...existing.maxLoad].some((own) => !Number.isNaN(own))) return [];
  const demand = totalDemand(problem.points);
  const room = depots.max * depots.maxLoad;
  if (demand <= highestLoad(highestLoad(room))) return [];
  return [`The total demand is ${demand}, but the depots have room for ${room}.`];
}
