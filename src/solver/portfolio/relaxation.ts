import { needsOf, type Feature } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import { withField } from "../../model/fields.ts";

/** A problem with fewer settings, for an engine that cannot take the whole. */
export interface Simplified {
  readonly problem: Problem;
  /** Whether every plan of the whole problem is one of this, and no worse here: then bounds carry over. */
  readonly isRelaxation: boolean;
}

/** What is dropped, in turn. Constraints go first, as they may count the prices that go later. */
const STEPS: readonly (readonly Feature[])[] = [
  ["sideConstraint", "close", "sizeOpen", "sizeUnit"],
  ["share"],
  ["ownCost"],
  ["loadLimits", "ownMinLoad", "curve"],
  ["unit", "sourceUnit", "haul"],
];

/** Drops settings until `takes` says yes; null if it never does. */
export function simplifiedFor(
  problem: Problem,
  takes: (problem: Problem) => boolean,
): Simplified | null {
  if (typeof problem.minimize === "object") return null;
  let isRelaxation = true;
  for (const features of STEPS) {
    for (const { feature, drop, allowsPlans, mayLowerGoal } of needsOf(problem)) {
      if (!features.includes(feature)) continue;
      problem = drop!(problem);
      isRelaxation &&= !allowsPlans && !mayLowerGoal?.();
    }
    // A measure that is only reported may rest on what was dropped, such as the sizes.
    problem = withField(
      problem,
      "measures",
      problem.measures?.filter(({ isCost }) => isCost),
    );
    if (takes(problem)) return { problem, isRelaxation };
  }
  return null;
}
