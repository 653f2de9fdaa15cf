import { firstGoal, withSlack } from "../../model/goal.ts";
import type { NamedGoal, Problem } from "../../model/problem.ts";
import type { PlanRecord, ProofRecord } from "../documents.ts";
import { goalRecord, PROVEN_GAP } from "../records/proof.ts";
import { mismatches, type Mismatch } from "./mismatch.ts";
import { totalOf } from "../../model/subproblems.ts";

/** What a stored plan has of a goal, so that lower is better. */
export function storedGoal(plan: PlanRecord, { name, maximize }: NamedGoal): number | undefined {
  const { service } = plan;
  const builtIn = new Map([
    ["cost", plan.money ?? plan.cost],
    ["uncovered", service && service.demand - (service.covered ?? service.served)],
    ["longest_distance", service?.longest_distance],
    ["depots", plan.depots.length],
  ]);
  const value = builtIn.get(name) ?? plan.measures?.[name] ?? plan.parts[name];
  return value && maximize ? -value : value;
}

/** Whether what is stored of two goals agrees with the plan, and with the status. */
export function* goalMismatches(
  { status, bound, goals }: Partial<ProofRecord>,
  plan: PlanRecord,
  problem: Problem,
): Generator<Mismatch> {
  const wanted = problem.secondGoal && [firstGoal(problem), problem.secondGoal];
  const named = goals?.map(({ minimize, maximize }) => (maximize ? { maximize } : { minimize }));
  const misnamed = [...mismatches(named, wanted?.map(goalRecord), ["goals"])];
  if (misnamed.length > 0) return yield* misnamed;
  const [first, second] = goals!;
  const isAbove = (value: number, limit: number, size = Math.abs(limit)): boolean =>
    value > limit + PROVEN_GAP * size;
  const fault = (goal: number, key: string, message: string): Mismatch => ({
    path: ["goals", goal, key],
    message,
  });
  yield* mismatches(first.bound, bound, ["goals", 0, "bound"]);
  if (isAbove(first.best, plan.cost) || isAbove(plan.cost, withSlack(problem, first.best)))
    yield fault(0, "best", `the first goal's best is ${first.best}, but the plan has ${plan.cost}`);
  const values = (plan.subplans ?? [plan]).map((each) => storedGoal(each, problem.secondGoal!)!);
  const value =
    plan.subplans && problem.secondGoal!.name !== "longest_distance"
      ? totalOf(plan.subplans, values, problem.risk === "worst")
      : Math.max(...values);
  // What is uncovered is the difference of two rounded figures.
  const size =
    Math.abs(value) + (problem.secondGoal!.name === "uncovered" ? 1e-5 * plan.service!.demand : 0);
  if (isAbove(value, second.best, size) || isAbove(second.best, value, size))
    yield fault(1, "best", `the second goal's best is ${second.best}, but the plan has ${value}`);
  for (const [at, goal] of goals!.entries()) {
    if (goal.bound !== null && goal.bound > goal.best)
      yield fault(at, "bound", `a goal's bound is ${goal.bound}, above its best of ${goal.best}`);
    if (status === "optimal" && (goal.bound === null || isAbove(goal.best, goal.bound)))
      yield {
        path: ["status"],
        message: `\`status\` is optimal, but the bound ${goal.bound} does not reach ${goal.best}`,
      };
  }
}
