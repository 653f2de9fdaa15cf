import type { Rounding } from "../../../model/problem.ts";

/** The distance at which the rounded distance first passes `limit`. */
export function beforeRounding(rounding: Rounding, limit: number): number {
  if (rounding === "none") return limit;
  return Math.floor(limit) + (rounding === "floor" ? 1 : 0.5);
}
