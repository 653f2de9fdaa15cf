// One network for several periods and futures. Each pair of the two is a problem of its own, and
// only their depots tie them together.
import { quoted } from "../diagnostics/wording.ts";
import type { Problem } from "./problem.ts";

export interface Subproblem {
  /** Labels. One is left out where the scenario has no such blocks. */
  readonly period?: string;
  readonly future?: string;
  readonly weight: number;
  readonly chance: number;
  /** It has the same places, and the first goal, of the whole. */
  readonly problem: Problem;
}

type Labels = Pick<Subproblem, "period" | "future">;
type Weighted = Omit<Subproblem, "problem">;

/** The subproblems themselves or, without any, the problem. */
export function problemsOf(problem: Problem): Problem[] {
  return problem.subproblems?.map((each) => each.problem) ?? [problem];
}

/** The same change to a problem and to each of its subproblems. */
export function throughout(whole: Problem, change: (problem: Problem) => Problem): Problem {
  const subproblems = whole.subproblems?.map((each) => ({
    ...each,
    problem: change(each.problem),
  }));
  return { ...change(whole), ...(subproblems && { subproblems }) };
}

/** Whether one follows the one before it in time. They are listed future by future. */
export function hasEarlier(all: readonly Labels[], at: number): boolean {
  return at > 0 && all[at].future === all[at - 1].future;
}

/** The indices of each future's periods. */
export function futuresOf(all: readonly Labels[]): number[][] {
  const futures: number[][] = [];
  for (const at of all.keys()) {
    if (hasEarlier(all, at)) futures.at(-1)!.push(at);
    else futures.push([at]);
  }
  return futures;
}

/** What each value counts for in their total: in the mean, or in the worst future alone. */
export function factorsOf(
  all: readonly Weighted[],
  values: readonly number[],
  isWorst: boolean,
): number[] {
  if (!isWorst) return all.map(({ weight, chance }) => weight * chance);
  const totalOf = (periods: number[]): number =>
    periods.reduce((sum, at) => sum + all[at].weight * values[at], 0);
  const worst = futuresOf(all).reduce((a, b) => (totalOf(b) > totalOf(a) ? b : a));
  return all.map(({ weight }, at) => (worst.includes(at) ? weight : 0));
}

export function totalOf(
  all: readonly Weighted[],
  values: readonly number[],
  isWorst = false,
): number {
  return factorsOf(all, values, isWorst).reduce((sum, factor, at) => sum + factor * values[at], 0);
}

/** The one whose flows stand for the plan where only one can: the last period of the likeliest future. */
export function leadingIndex(all: readonly Weighted[]): number {
  const lasts = futuresOf(all).map((periods) => periods.at(-1)!);
  return lasts.reduce((a, b) => (all[b].chance > all[a].chance ? b : a));
}

export function leadingProblem(problem: Problem): Problem {
  return problem.subproblems?.[leadingIndex(problem.subproblems)].problem ?? problem;
}

/** As in "the period `2028` of the future `high`". */
export function subproblemName({ period, future }: Labels): string {
  const words = [
    period && `the period ${quoted(period)}`,
    future && `the future ${quoted(future)}`,
  ];
  return words.filter(Boolean).join(" of ");
}

/** As in "2028, high". */
export function subproblemLabel({ period, future }: Labels): string {
  return [period, future].filter(Boolean).join(", ");
}
