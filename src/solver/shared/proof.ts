// What counts as proven, for every engine.
import { outcomeWith, relativeGap, type SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Incumbent } from "./engine.ts";

/** A plan is optimal when no other can be better by this share of its cost's terms. */
export const OPTIMALITY_TOLERANCE = 1e-9;

/**
 * The bound from which no better plan is left. `magnitude` is the sum of the cost's terms without
 * their signs. Where all costs are whole numbers, a better plan saves at least 1.
 */
export function cutoffFor(cost: number, magnitude: number, isWhole: boolean): number {
  // Half the tolerance, so that the rounding of a plan's own sums cannot reopen the gap.
  const slack = (OPTIMALITY_TOLERANCE / 2) * magnitude;
  return cost - (isWhole ? Math.max(slack, 1 - 4 * slack - 1e-6) : slack);
}

/** A bound on whole costs, rounded up with room for floating-point error. Adding 0 turns −0 into 0. */
export function roundedUp(bound: number): number {
  return Math.ceil(bound * (1 - OPTIMALITY_TOLERANCE * Math.sign(bound))) + 0;
}

/** The bound as it is shown beside a plan: the plan's cost if it is that near, and null if refuted. */
export function boundBeside(plan: ScoredPlan | null, bound: number): number | null {
  if (!Number.isFinite(bound)) return null;
  if (plan === null) return bound;
  if (Math.abs(plan.cost - bound) <= OPTIMALITY_TOLERANCE * Math.abs(plan.cost)) return plan.cost;
  return bound < plan.cost ? bound : null;
}

export function isWithinGap({ plan, bound }: Omit<Incumbent, "effort">, gap: number): boolean {
  return plan !== null && (relativeGap(plan.cost, bound) ?? Infinity) <= gap;
}

/** `isRefuted` says that no plan exists, and `reasons` why none was found. */
export function outcomeOf(
  { plan, bound, effort }: Incumbent,
  isRefuted: boolean,
  reasons: () => readonly string[],
): SolverOutcome {
  if (plan !== null) return outcomeWith(plan, bound, effort);
  const status = isRefuted ? "infeasible" : "unknown";
  return { status, plan, bound: isRefuted ? null : bound, effort, reasons: reasons() };
}
