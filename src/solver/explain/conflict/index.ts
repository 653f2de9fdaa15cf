// Why there is no plan, by a deletion filter (Chinneck and Dravnieks 1991). Each limit in turn is
// lifted, and stays lifted if there is still no plan: those that are left conflict, and none of them
// can be spared. Each is then loosened alone, to find the nearest value that works.
import { listed, quoted } from "../../../diagnostics/wording.ts";
import { limitsOf, rulesOf } from "../../../model/rules/index.ts";
import type { Limit } from "../../../model/rules/rule.ts";
import { probe } from "../../formulation/goals/probe.ts";
import type { Task } from "../../formulation/goals/task.ts";
import type { Pausable } from "../../shared/work.ts";
import { explainInfeasibility } from "../quick/index.ts";
import { remedyFor } from "./nearest.ts";
import { nameMissingRoutes } from "./routes.ts";
import { changedAt } from "../../../model/rules/subproblems.ts";

/** Units of work for one question. */
const ALLOWANCE = 1.5e6;
const MOST_REMEDIES = 6;

/**
 * `tell` gets the reasons so far, as the effort may end before the last. If another engine has
 * ruled out every plan, it has named the missing pairs already.
 */
export function* explainConflict(
  whole: Task,
  tell: (reasons: string[]) => void,
  isSecond = false,
): Pausable {
  const task = { ...whole, onPlan: () => {} };
  const routes = rulesOf(task.problem).find(({ known }) => known === "routes")?.limits[0];
  const conflict: Limit[] = [];
  let { problem } = task;
  // Most periods and futures have no part in a conflict, and one question clears each.
  for (const [at, own] of (problem.subproblems ?? []).entries()) {
    const free = limitsOf(own.problem).reduce((lifted, { lift }) => lift(lifted), own.problem);
    const lifted = changedAt(problem, at, () => free);
    if ((yield* probe({ ...task, problem: lifted }, ALLOWANCE)) === "none") problem = lifted;
  }
  for (const limit of limitsOf(problem)) {
    const lifted = limit.lift(problem);
    if ((yield* probe({ ...task, problem: lifted }, ALLOWANCE)) === "none") problem = lifted;
    else conflict.push(limit);
  }
  const labels = listed(conflict.map(({ label }) => label));
  if (conflict.length === 0) {
    const plain = explainInfeasibility(problem);
    return tell(plain.length > 0 ? plain : [withoutLimits(task)]);
  }

  const reasons = [`No plan keeps to ${labels}${conflict.length > 1 ? " together" : ""}.`];
  for (const { bound } of conflict) {
    const settings = bound?.measure?.settings?.map(quoted) ?? [];
    if (settings.length > 1) reasons.push(`${bound!.name} counts ${listed(settings)}.`);
  }
  tell([...reasons]);
  if (routes && conflict.includes(routes) && !isSecond)
    reasons.push(yield* nameMissingRoutes({ ...task, problem }, ALLOWANCE));
  const loosened = conflict.filter((limit) => limit !== routes).slice(0, MOST_REMEDIES);
  const before = reasons.length;
  for (const limit of loosened) {
    const remedy = yield* remedyFor(task, limit, ALLOWANCE);
    if (remedy !== null) reasons.push(remedy);
    tell([...reasons]);
  }
  if (reasons.length === before && loosened.length > 0) {
    reasons.push(
      "Loosening any one of these alone gave no plan, so other settings may conflict too.",
    );
  }
  tell(reasons);
}

function withoutLimits({ problem }: Task): string {
  const supplied = problem.sources ? ", and has a route from a source" : "";
  return `Even without any limit there is no plan. Some place must stand on allowed ground${supplied}.`;
}
