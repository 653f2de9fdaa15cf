import type { ScoredPlan } from "../../model/plan.ts";
import { totalDemand, type Problem } from "../../model/problem.ts";

export type Measure = "money" | "depots" | "setup" | "unserved" | "uncovered";

/** The linear figures of a plan that a programme can minimize or limit. */
export const MEASURES: Record<Measure, (plan: ScoredPlan) => number> = {
  money: ({ money }) => money,
  depots: ({ depots }) => depots.length,
  setup: ({ parts }) => parts.setup,
  unserved: ({ unserved }) => unserved.reduce((sum, [, amount]) => sum + amount, 0),
  uncovered: (plan) =>
    plan.depots.reduce((sum, depot) => sum + depot.uncovered, MEASURES.unserved(plan)),
};

/** What one programme asks, beside the problem's own rules. */
export interface Aim {
  readonly minimize: Measure;
  readonly caps?: { readonly uncovered?: number; readonly unserved?: number };
  /** Keeps the pairs even where they do not matter. */
  readonly withPairs?: boolean;
  /** By site, the loads at which a curved operating cost is exact. */
  readonly knots?: (site: number) => readonly number[];
  /** Lets a depot have more capacity than load, where that is cheaper. */
  readonly spareCapacity?: boolean;
}

export function hasMinLoads({ depots, sites, existing }: Problem): boolean {
  return depots.minLoad > 0 || [sites, existing].some(({ minLoad }) => minLoad?.some((v) => v > 0));
}

export function hasMaxLoads({ depots, sites, existing, sizes, points }: Problem): boolean {
  const total = totalDemand(points);
  const limits = [[depots.maxLoad], sites.maxLoad, existing.maxLoad, sizes?.maxLoad ?? []];
  return limits.some((list) => list.some((limit) => limit < total));
}

/** Without pairs, a row for each point asks only that some depot near it is open. */
export function needsPairs(problem: Problem, aim: Aim): boolean {
  return (
    aim.withPairs === true ||
    aim.minimize === "money" ||
    aim.minimize === "unserved" ||
    aim.caps?.unserved !== undefined ||
    hasMinLoads(problem) ||
    hasMaxLoads(problem) ||
    problem.service?.maxMeanDistance !== undefined ||
    problem.sources?.supply.some(Number.isFinite) === true
  );
}
