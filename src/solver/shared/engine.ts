import type { SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { LaneResult, LaneTask } from "../engines/search/lane.ts";

/** What an engine knows after its last whole round. */
export interface Incumbent {
  readonly plan: ScoredPlan | null;
  readonly bound: number | null;
  readonly effort: number;
}

/** A method that works in rounds. No round depends on the effort allowed, the clock or threads. */
export interface Engine {
  readonly incumbent: Incumbent;
  /** Adds at least 1 to the effort. False if it was stopped, which leaves the incumbent as it was. */
  playNext(isStopped: () => boolean): Promise<boolean>;
  /** Between rounds: a feasible plan from elsewhere, and a valid bound if there is one. */
  offer(plan: ScoredPlan, bound?: number): void;
  /** Whether the plan is proven within this gap, or it is proven that there is none. */
  isSettled(gap: number): boolean;
  /** Whether more work is unlikely to help. */
  isIdle(): boolean;
  /** It changes nothing, so play may go on. */
  outcome(): SolverOutcome;
  close(): Promise<void>;
}

/** Threads that the runtime lends. Without them, all work is done in place. */
export interface Threads {
  readonly workers: number;
  startLanes(problem: Problem): Promise<LanePool>;
}

export interface LanePool {
  /** On so many threads. The results are in the tasks' order, or none once `isStopped` says so. */
  run(tasks: readonly LaneTask[], threads: number, isStopped: () => boolean): Promise<LaneResult[]>;
  close(): Promise<void>;
}

/** Lets signals and messages in. Browsers have no `setImmediate`. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
}
