import gammainc from "@stdlib/math-base-special-gammainc";
import { SIGNIFICANCE } from "./holm.ts";
import { tieTerm } from "./rank-sum.ts";

export interface Friedman {
  /** Rank 1 is the lowest value; equal values share the mean of their ranks. */
  readonly meanRanks: readonly number[];
  readonly chiSquare: number;
  readonly p: number;
  /** Σ(t³ − t) over the groups of equal values. */
  readonly ties: number;
}

/** Friedman's test, corrected for ties. Each block holds a value for each of two or more methods. */
export function friedman(blocks: readonly (readonly number[])[]): Friedman {
  const n = blocks.length;
  const k = blocks[0].length;
  const rankSums = Array.from({ length: k }, () => 0);
  let ties = 0;
  for (const values of blocks) {
    // Infinity − Infinity is NaN, and means a tie.
    const order = values.map((_, method) => method).sort((a, b) => values[a] - values[b] || 0);
    for (let first = 0, end = 0; first < k; first = end) {
      while (end < k && values[order[end]] === values[order[first]]) end++;
      for (let i = first; i < end; i++) rankSums[order[i]] += (first + 1 + end) / 2;
      ties += tieTerm(end - first);
    }
  }
  const expected = (n * (k + 1)) / 2;
  const spread = rankSums.reduce((sum, rank) => sum + (rank - expected) * (rank - expected), 0);
  const chiSquare = spread === 0 ? 0 : (12 * spread) / (n * k * (k + 1) - ties / (k - 1));
  return {
    meanRanks: rankSums.map((sum) => sum / n),
    chiSquare,
    ties,
    p: chiSquare === 0 ? 1 : gammainc(chiSquare / 2, (k - 1) / 2, true, true),
  };
}

/** For each method, whether Friedman's test and then Conover's find it worse than the best. */
export function worseThanBest(blocks: readonly (readonly number[])[]): boolean[] {
  const { meanRanks, chiSquare, p, ties } = friedman(blocks);
  if (p >= SIGNIFICANCE) return meanRanks.map(() => false);
  const [n, k] = [blocks.length, meanRanks.length];
  const freedom = (n - 1) * (k - 1);
  const squares = (n * tieTerm(k) - ties) / 12;
  const residual = squares * Math.max(0, 1 - chiSquare / (n * (k - 1)));
  const margin = criticalT(freedom) * Math.sqrt((2 * residual) / (n * freedom));
  const best = meanRanks.reduce((a, b) => Math.min(a, b));
  return meanRanks.map((rank) => rank - best > margin);
}

/** Student's t at 0.975, by Abramowitz and Stegun's 26.7.5. From 4 degrees it is within 0.001. */
export function criticalT(freedom: number): number {
  const terms = [1.959964, 2.372271, 2.822499, 2.55585, 1.589534];
  return terms.reduceRight((sum, term) => term + sum / freedom);
}
