// Why there is no plan. Each restraint in turn is lifted, and stays lifted if there is still none:
// those that are left conflict, and none of them can be spared (a deletion filter). Each is then
// loosened alone, to find the nearest value that works.
import { listed } from "../../../diagnostics/wording.ts";
import { explainInfeasibility } from "../quick/index.ts";
import type { Pausable } from "../../shared/work.ts";
import { probe } from "../../formulation/goals/probe.ts";
import type { Task } from "../../formulation/goals/task.ts";
import { remedyFor } from "./nearest.ts";
import { restraintsOf, type Restraint } from "./restraints.ts";
import { missingRoutes, nameMissingRoutes } from "./routes.ts";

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
  const routes = missingRoutes(task.problem);
  const conflict: Restraint[] = [];
  let { problem } = task;
  for (const restraint of [...(routes ? [routes] : []), ...restraintsOf(problem)]) {
    const lifted = restraint.lift(problem);
    if ((yield* probe({ ...task, problem: lifted }, ALLOWANCE)) === "none") problem = lifted;
    else conflict.push(restraint);
  }
  const labels = listed(conflict.map(({ label }) => label));
  if (conflict.length === 0) {
    const plain = explainInfeasibility(problem);
    return tell(plain.length > 0 ? plain : [withoutLimits(task)]);
  }

  const reasons = [`No plan keeps to ${labels}${conflict.length > 1 ? " together" : ""}.`];
  tell([...reasons]);
  if (conflict[0] === routes && !isSecond)
    reasons.push(yield* nameMissingRoutes({ ...task, problem }, ALLOWANCE));
  const loosened = conflict.filter((restraint) => restraint !== routes).slice(0, MOST_REMEDIES);
  const before = reasons.length;
  for (const restraint of loosened) {
    const remedy = yield* remedyFor(task, restraint, ALLOWANCE);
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
