import type { SolverOutcome } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { SolverSettings } from "../../model/run-plan.ts";

export interface SolverProgress {
  /** Of the best plan so far; null while there is none. */
  readonly cost: number | null;
  readonly bound: number | null;
  readonly effort: number;
  /** The effort at which the solver stops, unless it proves its plan sooner. */
  readonly maxEffort: number;
}

export interface SolveControls {
  /** With 1, the default, no thread is started. The outcome does not depend on it. */
  readonly workers?: number;
  /** Ends the search after the current round. The outcome holds the best plan so far. */
  readonly signal?: AbortSignal;
  /** In seconds; ends the search in the same way. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: SolverProgress) => void;
}

/** Searches for the best plan, and for a bound that shows how good it is. */
export async function solveProblem(
  _problem: Problem,
  _settings: SolverSettings,
  _controls: SolveControls = {},
): Promise<SolverOutcome> {
  return { status: "unknown", plan: null, bound: null, effort: 0, reasons: [] };
}
