import { exp, ln } from "../../model/portable-math.ts";
import { isSameCost } from "../rounding.ts";
import type { RankSum } from "./rank-sum.ts";

/** The exact two-sided sign test of a sample against a cost that has no noise. Ties stay out of p. */
export function signTest(sample: Float64Array, cost: number): RankSum {
  const differing = sample.filter((value) =>
    cost === Infinity ? value < cost : !isSameCost(cost, value),
  );
  const n = differing.length;
  const above = differing.filter((value) => value > cost).length;
  // The binomial terms C(n, i) / 2ⁿ go by their logarithms, as 2ⁿ overflows.
  let tail = 0;
  for (let i = 0, term = -n * Math.LN2; i <= Math.min(above, n - above); i++) {
    tail += exp(term);
    term += ln((n - i) / (i + 1));
  }
  return { p: Math.min(1, 2 * tail), a12: (above + (sample.length - n) / 2) / sample.length };
}
