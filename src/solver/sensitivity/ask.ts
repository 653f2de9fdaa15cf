import type { SolverOutcome } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { SolverSettings } from "../../model/run-plan.ts";
import type { SolveVariant, Variant } from "./variant.ts";

/** An answer is near enough within this share of its cost. */
export const TOLERANCE = 0.005;
/** In effort: the least that a question may spend on a proof, and on coming near. */
const LEAST = { patience: 100, effort: 4000 };
/** Each question's patience, as a share of the effort that the best plan took. */
const PATIENCE_SHARE = 0.05;

/** Thrown through a question that a stop has cut short. */
export class Stopped extends Error {}

/** Solves a changed problem with a question's share of the work. */
export interface Ask {
  (problem: Problem, options?: Partial<Omit<Variant, "problem">>): Promise<SolverOutcome>;
  readonly patience: number;
  readonly settings: SolverSettings;
}

/** A `solver.effort` that the user sets is each question's, in full. */
export function asking(solve: SolveVariant, given: SolverSettings, bestEffort: number): Ask {
  const settings = { ...given, effort: given.effort ?? Math.max(LEAST.effort, bestEffort) };
  const patience = given.effort ?? Math.max(LEAST.patience, PATIENCE_SHARE * bestEffort);
  const ask = async (problem: Problem, options = {}): Promise<SolverOutcome> => {
    const outcome = await solve({ problem, settings, patience, tolerance: TOLERANCE, ...options });
    if (outcome === null) throw new Stopped();
    return outcome;
  };
  return Object.assign(ask, { patience, settings });
}
