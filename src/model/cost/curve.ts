import type { CostPart } from "../parts.ts";
import { operatingCost, type OperatingCost, type Problem } from "../problem.ts";
import { sharesOf, weightedSum } from "./terms/index.ts";

/** The `load` slot, weighted. */
export function loadCurve(problem: Problem, part?: CostPart): OperatingCost {
  const shares = sharesOf(problem, "load", part);
  return {
    cubic: weightedSum(shares, ({ cubic }) => cubic),
    quadratic: weightedSum(shares, ({ quadratic }) => quadratic),
    linear: weightedSum(shares, ({ linear }) => linear),
  };
}

export function isCurved({ cubic, quadratic }: OperatingCost): boolean {
  return cubic !== 0 || quadratic !== 0;
}

/** Where the curve plus `slope · load` turns upwards; not finite if it never does. */
export function localMinimum({ cubic, quadratic, linear }: OperatingCost, slope = 0): number {
  const tilt = linear + slope;
  const root = Math.sqrt(quadratic * quadratic - 3 * cubic * tilt);
  // Two forms of the same root, so that neither subtracts numbers that are nearly equal.
  return quadratic > 0 ? -tilt / (quadratic + root) : (root - quadratic) / (3 * cubic);
}

/** The least of the curve from 0 to `most`. */
export function lowestUpTo(curve: OperatingCost, most: number): number {
  const dip = localMinimum(curve);
  const atDip = dip > 0 && dip < most ? operatingCost(curve, dip) : 0;
  return Math.min(0, atDip, operatingCost(curve, most));
}
