// The one order of plans: by the goal, then by the demand served where serving is free, then by money.
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { totalOf } from "../../model/subproblems.ts";

/** Figures closer than this share differ only by the order of their sums, and so are a tie. */
export const TIE = 1e-12;

/** Below 0 if `a` is better. */
function compare(problem: Problem, a: ScoredPlan, b: ScoredPlan): number {
  const { minimize, costs, subproblems, risk } = problem;
  const differ = (one: number, other: number, size: number): number =>
    Math.abs(one - other) > TIE * Math.abs(size) ? one - other : 0;
  const emptyPoints = ({ unserved }: ScoredPlan): number =>
    unserved.filter(([, amount]) => amount === 0).length;
  const serving =
    minimize === "uncovered" && costs.unserved === undefined
      ? differ(b.service.served, a.service.served, a.service.demand) ||
        emptyPoints(a) - emptyPoints(b)
      : 0;
  const mean = ({ subplans }: ScoredPlan): number =>
    risk
      ? totalOf(
          subproblems!,
          subplans!.map(({ cost }) => cost),
        )
      : 0;
  return (
    differ(a.cost, b.cost, b.cost) ||
    differ(mean(a), mean(b), mean(b)) ||
    serving ||
    differ(a.money, b.money, b.money)
  );
}

export function isBetter(problem: Problem, a: ScoredPlan, b: ScoredPlan | null): boolean {
  return b === null || compare(problem, a, b) < 0;
}

export function isNoWorse(problem: Problem, a: ScoredPlan, b: ScoredPlan): boolean {
  return compare(problem, a, b) <= 0;
}
