import type { Problem } from "../../../model/problem.ts";
import { DISTANCE_TOLERANCE, longestDistance } from "../../../model/tolerance.ts";
import { STEP_NANOSECONDS } from "../../shared/schedule.ts";
import { runLane, wholeInstance } from "../search/lane.ts";
import { scored, solutionOf } from "../search/solution.ts";
import { searchTakes } from "../search/takes.ts";
import { SAME_GOAL } from "./best-plan.ts";
import type { Setting } from "./goal.ts";
import { countsDemand, reachOf } from "./reach.ts";

/** Looks for a cheaper plan that is as good by the goal: the cost search, with what is covered kept so. */
export function breakTie({ coverage, best, random }: Setting, steps: number): void {
  const { problem, work } = coverage;
  const { plan, level } = best;
  if (plan === null) return;
  const maxDistance =
    problem.minimize === "longest_distance"
      ? level * (1 - DISTANCE_TOLERANCE + SAME_GOAL / 2)
      : reachOf(problem);
  const counts = problem.minimize === "depots" && { min: level, max: level };
  const byCost: Problem = {
    ...problem,
    minimize: undefined,
    service: undefined,
    depots: { ...problem.depots, ...counts, maxDistance, split: undefined },
    costs: { ...problem.costs, unserved: undefined },
  };
  if (!searchTakes(byCost)) return;
  const limit = longestDistance(maxDistance);
  const isExempt = (distance: number, point: number): number =>
    Number(distance > limit || distance === Infinity || problem.points.demand[point] === 0);
  const exempt = countsDemand(problem)
    ? Uint8Array.from(coverage.nearest(best.depots, limit), isExempt)
    : undefined;
  const instance = wholeInstance(byCost, exempt);
  const start = scored(instance, solutionOf(instance.space, plan));
  const result = runLane(instance, { seed: [random.uint32()], steps, start, donors: [] });
  work.add(STEP_NANOSECONDS * result.steps + 1000 * instance.size);
  const added = result.solution.facilities.filter(
    (facility) => !instance.space.isExisting(facility),
  );
  best.offerDepots(
    added.map((facility) => instance.space.locationOf(facility)),
    limit,
  );
}
