import type { Rounding } from "../../../model/problem.ts";

/** The distance at which the rounded distance first passes `limit`. */
export function beforeRounding(rounding: Rounding, limit: number): number {
  if (rounding === "none") return limit;
  return Math.floor(limit) + { floor: 1, nearest: 0.5, ceil: 0 }[rounding];
}
