import type { ScoredPlan } from "./plan.ts";
import type { NamedGoal } from "./problem.ts";

export interface SwarmOutcome {
  /** The best feasible plan that the run evaluated or, if it saw none, the least bad. */
  readonly plan: ScoredPlan;
  readonly evaluations: number;
  /** The best feasible cost at each of `convergenceCounts`; null while there is none. */
  readonly convergence: readonly (number | null)[];
  /** Where asked for: each fall of the best feasible cost, as [evaluation, cost]. */
  readonly improvements?: readonly (readonly [number, number])[];
}

export type SolverStatus = "optimal" | "feasible" | "infeasible" | "unknown";

/** What is known of one of two goals. Lower is better, as for a plan's `cost`. */
export interface GoalProof {
  readonly goal: NamedGoal;
  /** For the second goal, among the plans that are within `slack` of the first's best. */
  readonly best: number;
  readonly bound: number | null;
}

export interface SolverOutcome {
  /** `infeasible` is proven; `unknown` means that no plan was found. */
  readonly status: SolverStatus;
  /** A feasible plan, or null. */
  readonly plan: ScoredPlan | null;
  /** No plan costs less; null where nothing is proven. */
  readonly bound: number | null;
  /** Where there are two goals, and a plan. It is `optimal` only if both are proven. */
  readonly goals?: readonly GoalProof[];
  /** Work done. As `solver.effort` it gives this outcome again. */
  readonly effort: number;
  /** Why there is no plan, in sentences with numbers. */
  readonly reasons: readonly string[];
  /** Where tours and depots are both chosen: the network that is chosen without tours, with tours. */
  readonly withoutTours?: ScoredPlan;
}

/** A plan is optimal exactly where the bound has reached its cost. */
export function outcomeWith(plan: ScoredPlan, bound: number | null, effort: number): SolverOutcome {
  return { status: bound === plan.cost ? "optimal" : "feasible", plan, bound, effort, reasons: [] };
}

/** The budget's share at each sample, in thousandths: dense early, where the cost falls fastest. */
const SAMPLES = [1, 2, 5, 10, 20, 35, 50, 75, 100, 150, 200, 250, 300, 400, 500, 600, 800, 1000];

/** The rising evaluation counts at which convergence is sampled. The last is the budget. */
export function convergenceCounts(budget: number): number[] {
  return [...new Set(SAMPLES.map((share) => Math.ceil((budget * share) / 1000)))];
}

/** (cost − bound) / |cost|; null where there is no bound or that ratio has no meaning. */
export function relativeGap(cost: number, bound: number | null): number | null {
  if (bound === null) return null;
  if (cost === bound) return 0;
  return cost === 0 ? null : (cost - bound) / Math.abs(cost);
}
