// For many points: plans and multipliers from groups of points, at a small part of the work.
import { goalOf, type Measure } from "../../../../model/measure.ts";
import type { Problem } from "../../../../model/problem.ts";
import { constraintsOf } from "../../../../model/rules/index.ts";
import type { Task } from "../../../formulation/goals/task.ts";
import { needsPairs } from "../../../formulation/objective.ts";
import type { Solution } from "../../../formulation/programme.ts";
import type { StepRule } from "../../../shared/volume.ts";
import type { Pausable } from "../../../shared/work.ts";
import { lagrangianSearch } from "../index.ts";
import { FIRST_STEPS, ROOT_STEPS } from "../tree/node.ts";
import { aggregate, disaggregated, type Aggregate } from "./aggregate.ts";
import { assignPoints } from "./assign.ts";
import { boundNear } from "./bound.ts";
import { hasLazyLosses } from "../../../formulation/losses.ts";

/** With fewer points the whole programme is as quick; with more sites even the groups' is too large. */
const LARGE = { fewestPoints: 1500, mostSites: 2000 };
/** The first count gives a plan soon. Later ones rank layouts more truly, within so many pairs. */
const GROUPS = { counts: [250, 1000, 4000], mostPairs: 1.2e6 };
/** In units of work: a grouping is searched for so long, and until twice the work of its last gain. */
const PATIENCE = 1e6;

/** The goal, if the problem is one to aggregate. */
export function aggregableGoal(problem: Problem): Measure | null {
  const { depots, points, existing } = problem;
  const measure = goalOf(problem);
  if (measure === null || depots.placement === "anywhere" || problem.subproblems) return null;
  const sites = existing.names.length + problem[depots.placement].names.length;
  const isLarge = points.names.length >= LARGE.fewestPoints && sites <= LARGE.mostSites;
  if (!isLarge || hasLazyLosses(problem) || !needsPairs(problem, { measure })) return null;
  // Groups cannot stand for a row or a curve that each point has of its own.
  const isByPoint = ({ only, curves = [] }: Measure): boolean =>
    only?.point !== undefined || curves.some(({ on }) => on !== "load");
  return isByPoint(measure) || constraintsOf(problem).some((each) => isByPoint(each.measure))
    ? null
    : measure;
}

function groupCounts({ problem, candidates }: Task): number[] {
  const most = Math.min(GROUPS.mostPairs / (candidates.length || 1), problem.points.x.length / 4);
  return [...new Set(GROUPS.counts.map((count) => Math.floor(Math.min(count, most))))];
}

/** Multipliers for the whole programme, with a bound from each grouping. The finest is for programmes that are never held whole. */
export function* multipliersByGroups(
  task: Task,
  measure: Measure,
  prove: (bound: number) => void,
  isWhole: boolean,
): Pausable<Float64Array | undefined> {
  let multipliers: Float64Array | undefined;
  for (const count of groupCounts(task).slice(0, isWhole ? 2 : undefined)) {
    const rules: StepRule[] = multipliers ? [ROOT_STEPS] : [FIRST_STEPS, ROOT_STEPS];
    const whole: Aggregate | null = yield* aggregate(task, measure, count, rules, multipliers);
    if (whole === null) continue;
    const { low, restored } = yield* disaggregated(whole);
    multipliers = low;
    prove(yield* boundNear(whole, restored));
  }
  return multipliers;
}

/** Searches the groups' programme, and makes plans of its better solutions. */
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
    const { context } = whole;
    const { work } = task.tools;
    const began = work.units;
    // The coarsest groups rank layouts too roughly to be searched beyond a plan.
    const isFirst = count === GROUPS.counts[0] && groupCounts(task).length > 1;
    let [assigned, seen]: (Solution | null)[] = [null, null];
    let [end, nextPlan] = [began + PATIENCE * (1 + count / 250), began];
    for (const _ of lagrangianSearch({
      start: { multipliers: whole.root.multipliers, seeksPlans: true },
    })(context)) {
      if (context.best !== seen)
        [seen, end] = [context.best, Math.max(end, 2 * work.units - began)];
      if (work.units > end || (isFirst && hasPlan() && seen === assigned && work.units > nextPlan))
        break;
      // Making plans takes at most half of the work.
      if (seen !== assigned && work.units >= nextPlan) {
        const before = work.units;
        yield* assignPoints(task, whole, (assigned = seen!));
        nextPlan = 2 * work.units - before;
      }
      yield;
    }
    if (context.best !== assigned) yield* assignPoints(task, whole, context.best!);
    multipliers = (yield* disaggregated(whole)).low;
  }
  return multipliers;
}
