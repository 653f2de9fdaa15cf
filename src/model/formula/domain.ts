// The values that a decision can take. A sum of whole points, or of depots' weights, leaves gaps.
import { summaryOf } from "../summary.ts";
import type { Interval, Problem } from "../problem.ts";

export interface Domain extends Interval {
  /** Every value is a multiple of it. */
  readonly step?: number;
  /** No value lies between 0 and it. */
  readonly leastPositive?: number;
}

const MOST_DECIMALS = 6;

/** The greatest common divisor of numbers that have a few decimals at most. */
function commonStep(values: Float64Array): number | undefined {
  for (let [decimals, scale] = [0, 1]; decimals <= MOST_DECIMALS; decimals++, scale *= 10) {
    let divisor = 0;
    const areWhole = values.every((value) => {
      const size = Math.abs(value) * scale;
      let rest = Math.round(size);
      if (!(Math.abs(size - rest) <= 1e-14 * size && rest < 1e13)) return false;
      while (rest > 0) [divisor, rest] = [rest, divisor % rest];
      return true;
    });
    if (areWhole) return divisor > 0 ? divisor / scale : undefined;
  }
  return undefined;
}

type Gaps = Omit<Domain, keyof Interval>;

const known = new WeakMap<Float64Array, Gaps>();

/** Between the sums of any of these terms. */
export function gapsOfSums(terms: Float64Array): Gaps {
  if (!known.has(terms)) {
    const { min, leastPositive } = summaryOf(terms);
    const isPositive = min >= 0 && leastPositive < Infinity;
    known.set(terms, { step: commonStep(terms), ...(isPositive && { leastPositive }) });
  }
  return known.get(terms)!;
}

/** Of a point to which each of some places adds its weight if a depot is open there. */
export function reachDomain({ depots }: Problem, weights: Float64Array): Domain {
  const sorted = weights.toSorted();
  const extreme = (order: Float64Array, sign: number): number =>
    order.reduce(
      (sum, weight, at) =>
        at < depots.min || (at < depots.max && sign * weight > 0) ? sum + weight : sum,
      0,
    );
  return { min: extreme(sorted, -1), max: extreme(sorted.toReversed(), 1), ...gapsOfSums(weights) };
}
