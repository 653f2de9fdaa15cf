import type { Problem } from "../../../model/problem.ts";

/** Whether the goal counts the demand within `service.within`, and not every point. */
export function countsDemand({ minimize, service }: Problem): boolean {
  return minimize === "uncovered" || (service?.share ?? 0) > 0;
}

/** The distance within which a depot covers a point. */
export function reachOf(problem: Problem): number {
  return Math.min(
    problem.depots.maxDistance,
    countsDemand(problem) ? problem.service!.within! : Infinity,
  );
}
