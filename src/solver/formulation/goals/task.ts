import type { Location, ScoredPlan } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { distanceWork } from "../../shared/priced-site.ts";
import type { Pausable, Work } from "../../shared/work.ts";
import { needsPairs, type Aim } from "../objective.ts";
import { networkWithin, usefulRadius, type Network } from "../network.ts";
import type { Tools } from "../context.ts";

/** Pairs that get a column each, and pairs that only stand in a cover row. */
export const MOST_PAIRS = { withColumns: 3e6, inCoverRows: 1e7 };

/** A problem on some candidate sites, and where its feasible plans go. */
export interface Task {
  readonly problem: Problem;
  readonly candidates: readonly Location[];
  /** No pair is longer: one limit for all, or one for each point. */
  readonly radius: number | Float64Array;
  readonly tools: Tools;
  readonly onPlan: (plan: ScoredPlan) => void;
}

/** The search for the least of one figure. */
export interface Pursuit {
  readonly plan: ScoredPlan | null;
  /** No plan of the task is below it. Infinity if there is none; −Infinity while nothing is proven. */
  readonly bound: number;
  /** A feasible plan from elsewhere. */
  offer(plan: ScoredPlan): void;
  /** It ends when no more can be proven. */
  run(): Pausable;
}

/** Null if it has too many pairs. */
export function networkFor({ problem, candidates, radius, tools }: Task, aim: Aim): Network | null {
  const most = needsPairs(problem, aim) ? MOST_PAIRS.withColumns : MOST_PAIRS.inCoverRows;
  const useful = usefulRadius(problem, aim);
  const cut = (limit: number): number => Math.min(limit, useful);
  const pairs = (candidates.length + problem.existing.names.length) * problem.points.names.length;
  tools.work.add(20_000 + pairs * distanceWork(problem));
  return networkWithin(
    problem,
    candidates,
    most,
    typeof radius === "number" ? cut(radius) : radius.map(cut),
  );
}

/** Plays a computation for so many units of work, or until `isEnough`. True if it ended. */
export function* playFor(
  steps: Pausable,
  work: Work,
  allowance: number,
  isEnough: () => boolean = () => false,
): Pausable<boolean> {
  for (const end = work.units + allowance; work.units < end && !isEnough(); yield) {
    if (steps.next().done) return true;
  }
  return false;
}
