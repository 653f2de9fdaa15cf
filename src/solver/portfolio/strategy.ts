import type { Pausable } from "../shared/work.ts";
import { explainConflict } from "../explain/conflict/index.ts";
import { breakTies, pursue } from "../formulation/goals/index.ts";
import { playFor, type Task } from "../formulation/goals/task.ts";
import { listedCandidates } from "../formulation/network.ts";
import { fitsWhole } from "./scope.ts";
import { searchShortlists } from "./shortlist/index.ts";
import type { Standing } from "./session-state.ts";
import type { Tools } from "../formulation/context.ts";

const FIRST_TURN = 1e6;
const TIE_ALLOWANCE = { least: 1e6, most: 5e6 };

/** Everything that the programmes do for one problem, from the first plan to the last reason. */
export function* solveAll(standing: Standing, tools: Tools): Pausable {
  const { problem, offer: onPlan } = standing;
  const isWhole = fitsWhole(problem);
  const candidates = isWhole ? listedCandidates(problem) : [];
  const task: Task = { problem, candidates, radius: Infinity, tools, onPlan };
  if (!isWhole) return yield* searchShortlists(standing, task);
  const isRefuted = standing.bound === Infinity;
  if (!isRefuted) yield* proveGoal(standing, task);
  if (standing.plan === null && standing.bound === Infinity) {
    yield* explainConflict(task, (reasons) => (standing.reasons = reasons), isRefuted);
  }
}

/** The effort may end at any time, so ties are broken between ever longer turns, not only at the end. */
function* proveGoal(standing: Standing, task: Task): Pausable {
  const { work } = task.tools;
  const pursuit = pursue(task);
  standing.pursuit = { of: pursuit, isProof: true };
  if (standing.plan !== null) pursuit.offer(standing.plan);
  const steps = pursuit.run();
  const isProven = (): boolean => standing.bound >= (standing.plan?.cost ?? Infinity);
  for (let turn = FIRST_TURN; ; turn *= 2) {
    const hasEnded = (yield* playFor(steps, work, turn, isProven)) || isProven();
    const { plan, tidied } = standing;
    if (task.problem.minimize !== undefined && plan !== null && plan.cost !== tidied) {
      const allowance = Math.min(TIE_ALLOWANCE.most, Math.max(TIE_ALLOWANCE.least, turn / 4));
      yield* breakTies(task, plan, hasEnded ? allowance : allowance / 4);
      standing.tidied = standing.plan!.cost;
    }
    if (hasEnded) return;
  }
}
