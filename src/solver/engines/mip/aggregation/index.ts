// For many points: plans and multipliers from groups of points, at a small part of the work.
import { goalOf, type Measure } from "../../../../model/measure.ts";
import type { Problem } from "../../../../model/problem.ts";
import type { Task } from "../../../formulation/goals/task.ts";
import { needsPairs } from "../../../formulation/objective.ts";
import type { Pausable } from "../../../shared/work.ts";
import { LayoutSearch, STAGES } from "../layout/index.ts";
import { FIRST_STEPS, ROOT_STEPS } from "../tree/node.ts";
import { aggregate, disaggregated } from "./aggregate.ts";
import { assignPoints } from "./assign.ts";
import { boundAt } from "./bound.ts";

/** With fewer points the whole programme is as quick; with more sites even the groups' is too large. */
const LARGE = { fewestPoints: 1500, mostSites: 2000 };
/** The first count gives a plan soon. Later ones rank layouts more truly, within so many pairs. */
const GROUPS = { counts: [250, 1000, 4000], mostPairs: 1.2e6 };
/** The search for plans moves on after so many coolings without a better layout. */
const PATIENCE = 2;

/** The goal, if the problem is one to aggregate. */
export function aggregableGoal(problem: Problem): Measure | null {
  const { depots, points, existing } = problem;
  const measure = goalOf(problem);
  if (measure === null || depots.placement === "anywhere") return null;
  const sites = existing.names.length + problem[depots.placement].names.length;
  const isLarge = points.names.length >= LARGE.fewestPoints && sites <= LARGE.mostSites;
  return isLarge && needsPairs(problem, { measure }) ? measure : null;
}

function groupCounts({ problem, candidates }: Task): number[] {
  const most = Math.min(GROUPS.mostPairs / (candidates.length || 1), problem.points.x.length / 4);
  return [...new Set(GROUPS.counts.map((count) => Math.floor(Math.min(count, most))))];
}

/** Multipliers for the whole programme. With `prove`, each finer grouping gives a bound as well. */
export function* multipliersByGroups(
  task: Task,
  measure: Measure,
  prove?: (bound: number) => void,
): Pausable<Float64Array | undefined> {
  let multipliers: Float64Array | undefined;
  for (const count of groupCounts(task).slice(0, prove ? undefined : 2)) {
    const whole = yield* aggregate(
      task,
      measure,
      count,
      multipliers ? [ROOT_STEPS] : [FIRST_STEPS, ROOT_STEPS],
      multipliers,
    );
    if (whole === null) continue;
    multipliers = yield* disaggregated(whole);
    if (prove) prove(yield* boundAt(whole, multipliers));
  }
  return multipliers;
}

/** Anneals layouts on the groups, and makes a plan of each that beats those before it. */
export function* plansByGroups(
  task: Task,
  measure: Measure,
  hasPlan: () => boolean,
): Pausable<Float64Array | undefined> {
  let multipliers: Float64Array | undefined;
  for (const count of groupCounts(task)) {
    if (count > GROUPS.counts[1] && hasPlan()) break;
    const whole = yield* aggregate(
      task,
      measure,
      count,
      [multipliers ? ROOT_STEPS : FIRST_STEPS],
      multipliers,
    );
    if (whole === null) continue;
    const layouts = new LayoutSearch(whole.context, whole.root);
    let least = Infinity;
    for (let stage = 0, last = 0; stage < last + PATIENCE * STAGES; stage++) {
      // Trying every layout on the real points would take too long where none of them fits.
      const found = yield* layouts.playStage(!hasPlan() && (least === Infinity || stage % 8 === 0));
      if (found === null || found.cost >= least * (1 - 1e-9 * Math.sign(least))) continue;
      [least, last] = [found.cost, stage + 1];
      yield* assignPoints(task, whole, found.values);
    }
    multipliers = yield* disaggregated(whole);
  }
  return multipliers;
}
