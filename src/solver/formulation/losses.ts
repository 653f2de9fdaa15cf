// A loss enters the programme only once some plan has failed it.
import type { ScoredPlan } from "../../model/plan.ts";
import { survivalCut } from "../../model/rules/survival.ts";
import { lossesOf } from "../../model/score/survival.ts";
import { lowestLoad } from "../../model/tolerance.ts";
import { placeKey, type Network } from "./network.ts";
import type { Problem } from "../../model/problem.ts";
import { rulesOf } from "../../model/rules/index.ts";

/** The network with a cut for each loss that the plan does not survive. It is the same if there is none. */
export function withLosses(network: Network, plan: ScoredPlan): Network {
  const { problem, sites, parts } = network;
  if (!plan.violations.some(({ kind }) => kind === "survive")) return network;
  if (parts)
    return { ...network, parts: parts.map((part, at) => withLosses(part, plan.subplans![at])) };
  const cuts = lossesOf(problem, plan.depots)
    .filter(({ share }) => share < lowestLoad(problem.surviveShare!))
    .flatMap(({ lost, ...bottleneck }) => {
      const isThere = ({ location }: Network["sites"][number]): boolean =>
        lost < 0 || placeKey(location) === placeKey(plan.depots[lost]);
      return sites
        .filter(isThere)
        .map(({ location }) => survivalCut(problem, { ...bottleneck, lost: location }));
    });
  return { ...network, constraints: [...network.constraints, ...cuts] };
}

/** Where every depot may serve every point from any supply, the first cuts are all that there are. */
export function hasLazyLosses(problem: Problem): boolean {
  const { surviveShare, distances, sources } = problem;
  const isSparse = distances !== null || rulesOf(problem).some(({ bars }) => bars);
  return surviveShare !== undefined && (isSparse || !!sources?.supply.some(Number.isFinite));
}
