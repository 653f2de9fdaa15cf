// How the work is shared out. It is in nanoseconds for each point, as a step changes only a few.
import type { Problem } from "../../../model/problem.ts";
import { hasChoice } from "./networks/candidates.ts";

/** For the first tours, and for each network on the first rung of a race. */
export const FIRST_RUN = 1e5;
export const FIRST_RUNG = 2e5;
const FIRST_EPOCH = 7.5e5;
const LONGEST_EPOCH = 48e6;

/** With more points than this, the tours are improved a region at a time. */
export const MOST_AS_A_WHOLE = 1500;

/** The work of an epoch's last runs. It doubles, so that a stop at any time loses at most half. */
export function epochWork(epoch: number): number {
  return Math.min(LONGEST_EPOCH, FIRST_EPOCH * 2 ** Math.min(epoch, 20));
}

/** Twelve seconds for 100 points, or 28 where depots are chosen too, and at most 105. */
export function usualEffort(problem: Problem): number {
  const size = problem.points.names.length;
  return Math.min(105_000, hasChoice(problem) ? 8000 + 200 * size : 6000 + 60 * size);
}

/** The other engines' effort on the estimate. */
export function locatingEffort(points: number): number {
  return Math.min(1000, 160 + 0.4 * points);
}
