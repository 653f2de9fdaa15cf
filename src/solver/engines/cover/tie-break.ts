import type { Problem } from "../../../model/problem.ts";
import { DISTANCE_TOLERANCE, longestDistance } from "../../../model/tolerance.ts";
import { TIE } from "../../shared/order.ts";
import type { Setting } from "./goal.ts";
import { countsDemand, reachOf } from "./reach.ts";

/** Looks for a cheaper plan that is as good by the goal: the cost search, with what is covered kept so. */
export function breakTie({ coverage, best, random, costSearch }: Setting, steps: number): void {
  const { problem, work } = coverage;
  const { plan, level } = best;
  if (plan === null) return;
  const maxDistance =
    problem.minimize === "longest_distance"
      ? level * (1 - DISTANCE_TOLERANCE + TIE / 2)
      : reachOf(problem);
  const counts = problem.minimize === "depots" && { min: level, max: level };
  const byCost: Problem = {
    ...problem,
    minimize: undefined,
    service: undefined,
    depots: { ...problem.depots, ...counts, maxDistance, split: undefined },
    costs: { ...problem.costs, unserved: undefined },
  };
  const limit = longestDistance(maxDistance);
  const isExempt = (distance: number, point: number): number =>
    Number(distance > limit || distance === Infinity || problem.points.demand[point] === 0);
  const exempt = countsDemand(problem)
    ? Uint8Array.from(coverage.nearest(best.depots, limit), isExempt)
    : undefined;
  const added = costSearch.cheapen(
    { problem: byCost, exempt, plan, steps, seed: random.uint32() },
    work,
  );
  if (added !== null) best.offerDepots(added, limit);
}
