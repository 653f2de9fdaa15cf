import type { ScoredPlan } from "../../../model/plan.ts";
import type { Pausable } from "../../shared/work.ts";
import { needsPairs, type Aim } from "../objective.ts";
import { Minimum } from "./minimum.ts";
import { playFor, type Task } from "./task.ts";

/** Asks only whether a task has a plan. */
export function* probe(task: Task, allowance: number): Pausable<ScoredPlan | "none" | "unknown"> {
  // Costs steer the search for whole points, and a count keeps the programme small.
  const fewest: Aim = { minimize: "depots" };
  const minimum = new Minimum(
    task,
    needsPairs(task.problem, fewest) ? { minimize: "money" } : fewest,
  );
  yield* playFor(minimum.run(), task.tools.work, allowance, () => minimum.plan !== null);
  return minimum.plan ?? (minimum.bound === Infinity ? "none" : "unknown");
}
