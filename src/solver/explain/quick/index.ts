import { counted, listed, rounded } from "../../../diagnostics/wording.ts";
import { unmetNeeds, type Feature } from "../../../model/features.ts";
import { mayLeaveUnserved, type Problem } from "../../../model/problem.ts";
import { placementReasons } from "./depot-count.ts";
import { loadReasons } from "./loads.ts";
import { missingPairs } from "./missing-pairs.ts";
import { placementsOf } from "./placements.ts";
import { reachReasons } from "./reach.ts";
import { spreadReasons } from "./spread.ts";

/**
 * The checks ignore prices and further rules, which only rule more plans out. They know of nothing
 * else that allows a plan, and so do not run where a depot may close.
 */
const FEATURES: readonly Feature[] = [
  "split",
  "unserved",
  "uncovered",
  "longestDistance",
  "fewestDepots",
  "namedGoal",
  "positionless",
  "pairCosts",
  "unlimitedDepots",
];

/** Quick proofs that no plan exists, in sentences with numbers. An empty list proves nothing. */
export function explainInfeasibility(given: Problem): string[] {
  if (unmetNeeds(given, FEATURES).some(({ allowsPlans }) => allowsPlans)) return [];
  const { sites, existing, depots } = given;
  // The checks count on one least load for all.
  const problem =
    sites.minLoad || existing.minLoad ? { ...given, depots: { ...depots, minLoad: 0 } } : given;
  const places = placementsOf(problem);
  const unplaced = placementReasons(problem, places);
  if (unplaced.length > 0) return unplaced;
  if (mayLeaveUnserved(problem)) return [];
  const reach = reachReasons(problem, places);
  return [
    ...loadReasons(problem, places),
    ...(reach.length > 0 ? reach : spreadReasons(problem, places)),
  ];
}

/** The reason where only the bound or a complete search rules out every plan. */
export function limitsInConflict(problem: Problem): string {
  const { depots, points, sites, existing, distances, sources } = problem;
  const hasOwnLimits = [sites, existing].some(({ maxLoad }) => maxLoad.some(Number.isFinite));
  const limits = [
    depots.minLoad > 0 && `\`depots.min_load\` = ${rounded(depots.minLoad)}`,
    (sites.minLoad ?? existing.minLoad) !== undefined && "the sites' own `min_load`",
    depots.maxLoad < Infinity && `\`depots.max_load\` = ${rounded(depots.maxLoad)}`,
    hasOwnLimits && "the sites' own `max_load`",
    depots.maxDistance < Infinity && `\`depots.max_distance\` = ${rounded(depots.maxDistance)}`,
    distances !== null &&
      `the pairs that \`distances\` gives${sources ? " for points and sources" : ""}`,
  ].filter((limit) => limit !== false);
  const count = `${depots.min < depots.max ? `${depots.min} to ` : ""}${counted(depots.max, "depot")}`;
  return (
    `Every way to serve the ${counted(points.names.length, "point")} from ${count} is ruled out: ` +
    `none keeps to ${listed(limits)}.${missingPairs(problem, points.names.keys())}`
  );
}
