import type { Figures } from "./plan.ts";
import type { Goal, NamedGoal, Problem } from "./problem.ts";
import { totalOf } from "./subproblems.ts";

/** The goals that every problem has. A measure's label is none of these. */
export const BUILT_IN_GOALS = ["cost", "uncovered", "longest_distance", "depots"] as const;

export function firstGoal({ minimize = { name: "cost" } }: Problem): NamedGoal {
  return typeof minimize === "string" ? { name: minimize } : minimize;
}

/** A goal as a problem's `minimize`, in its plainest form. */
export function asMinimize(goal: NamedGoal): Problem["minimize"] {
  if (goal.maximize || !(BUILT_IN_GOALS as readonly string[]).includes(goal.name)) return goal;
  return goal.name === "cost" ? undefined : (goal.name as Goal);
}

/** What a goal comes to for a plan, so that lower is better. */
export function goalValue(
  { measures, subproblems, risk }: Problem,
  goal: NamedGoal,
  plan: Omit<Figures, "cost">,
): number {
  const { name, maximize } = goal;
  if (subproblems) {
    const values = subproblems.map(({ problem }, at) =>
      goalValue(problem, goal, plan.subplans![at]),
    );
    return name === "longest_distance"
      ? Math.max(...values)
      : totalOf(subproblems, values, risk === "worst");
  }
  const total = (values: readonly number[]): number => values.reduce((sum, each) => sum + each, 0);
  const builtIn: Record<(typeof BUILT_IN_GOALS)[number], () => number> = {
    cost: () => plan.money,
    uncovered: () =>
      total(plan.unserved.map(([, amount]) => amount)) +
      total(plan.depots.map(({ uncovered }) => uncovered)),
    longest_distance: () => plan.service.longestDistance,
    depots: () => plan.depots.length,
  };
  const own = measures?.findIndex(({ label }) => label === name) ?? -1;
  const value = own < 0 ? builtIn[name as keyof typeof builtIn]() : plan.measures![own];
  return maximize ? 0 - value : value;
}

/** The most that the first goal may be, given its best, while the second decides. */
export function withSlack({ slack = 0 }: Pick<Problem, "slack">, best: number): number {
  return best + slack * Math.abs(best);
}
