import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { MEASURES } from "../formulation/objective.ts";

/** Sums of the same terms in another order differ by less than this share. */
const ROUNDING = 1e-13;

/** Below 0 if `a` is better: on the goal, then by serving more where that is free, then on money. */
function compare({ minimize, costs }: Problem, a: ScoredPlan, b: ScoredPlan): number {
  const differ = (one: number, other: number, size: number): number =>
    Math.abs(one - other) > ROUNDING * Math.abs(size) ? one - other : 0;
  const isCovering = minimize === "uncovered";
  const { demand } = a.service;
  const serving =
    isCovering && costs.unserved === undefined
      ? differ(MEASURES.unserved(a), MEASURES.unserved(b), demand) ||
        a.unserved.filter(isEmpty).length - b.unserved.filter(isEmpty).length
      : 0;
  return differ(a.cost, b.cost, b.cost) || serving || differ(a.money, b.money, b.money);
}

const isEmpty = ([, amount]: readonly [number, number]): boolean => amount === 0;

export function isBetter(problem: Problem, a: ScoredPlan, b: ScoredPlan | null): boolean {
  return b === null || compare(problem, a, b) < 0;
}

export function isNoWorse(problem: Problem, a: ScoredPlan, b: ScoredPlan): boolean {
  return compare(problem, a, b) <= 0;
}

/** The bound as it is shown beside a plan: the plan's cost if it is that near, and null if refuted. */
export function boundBeside(plan: ScoredPlan | null, bound: number): number | null {
  if (!Number.isFinite(bound)) return null;
  if (plan === null) return bound;
  if (Math.abs(plan.cost - bound) <= 1e-9 * Math.abs(plan.cost)) return plan.cost;
  return bound < plan.cost ? bound : null;
}
