import { penalizedCost } from "../../model/penalties.ts";
import type { Depot, Plan, ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { Search } from "../../model/run-plan.ts";

export interface BestRun {
  readonly run: number;
  readonly plan: ScoredPlan;
}

/** Feasible first, then cheapest, then earliest: the order in which runs finish plays no part. */
export function betterRun(
  problem: Problem,
  search: Search,
  a: BestRun | null,
  b: BestRun,
): BestRun {
  if (a === null) return b;
  const value = ({ plan }: BestRun): number =>
    search.algorithm === "solver" ? plan.cost : penalizedCost(problem, plan, search.penalties);
  const order =
    Number(b.plan.feasible) - Number(a.plan.feasible) || value(a) - value(b) || a.run - b.run;
  return order <= 0 ? a : b;
}

/** A plan without its scores, which whoever receives it works out again. */
export function barePlan({ depots, subplans }: Plan): Plan {
  if (subplans) return { depots: [], subplans: subplans.map(barePlan) };
  return {
    depots: depots.map(
      ({ x, y, anchor, capacity, size, points, amounts, supplies, routes }) =>
        ({
          x,
          y,
          anchor,
          capacity,
          size,
          points,
          amounts,
          supplies,
          routes: routes?.map((route) => ({ vehicle: route.vehicle, points: route.points })),
        }) satisfies Record<keyof Depot, unknown>,
    ),
  };
}
