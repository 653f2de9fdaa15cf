import type { SolverOutcome } from "../../model/outcome.ts";
import type { Location, ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { Work } from "./work.ts";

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

/** What the search for costs does for the covering engine. The portfolio joins the two. */
export interface CostSearch {
  /** New depots that cost less than a plan's. `exempt` marks the points that need not be within reach. */
  cheapen(
    task: { problem: Problem; exempt?: Uint8Array; plan: ScoredPlan; steps: number; seed: number },
    work: Work,
  ): Location[] | null;
  /** Moves depots that may stand anywhere to where their longest trips are shortest. */
  centring(problem: Problem, work: Work): ((plan: ScoredPlan) => Location[]) | null;
}

/** What the covering engine does for the search for costs: plans that reach every point. */
export interface CoverSource {
  readonly work: Work;
  isWanted(plan: ScoredPlan | null): boolean;
  /** Works for about so long. The plans may break other limits. */
  advance(nanoseconds: number, incumbent: ScoredPlan | null): ScoredPlan[];
}

/** Lets signals and messages in. Browsers have no `setImmediate`. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
}
