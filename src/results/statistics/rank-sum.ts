import erfc from "@stdlib/math-base-special-erfc";

export interface RankSum {
  /** Two-sided. */
  readonly p: number;
  /** The chance that a value of the first sample exceeds one of the second; a tie is half. */
  readonly a12: number;
}

/** The normal approximation is poor up to this size, and counting is exact up to the other. */
const SMALL_SAMPLE = 8;
const COUNTABLE_SAMPLE = 200;

/** The Wilcoxon–Mann–Whitney test on two ascending samples, neither empty. */
export function rankSum(a: Float64Array, b: Float64Array): RankSum {
  const { wins, ties } = countWins(a, b);
  const pairs = a.length * b.length;
  const fewer = Math.min(wins, pairs - wins);
  const [small, large] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  const countable = ties === 0 && small <= SMALL_SAMPLE && large <= COUNTABLE_SAMPLE;
  const p = countable ? exactP(fewer, small, large) : normalP(fewer, small, large, ties);
  return { p: Math.min(1, p), a12: wins / pairs };
}

/** The U statistic, and Σ(t³ − t) over the groups of equal values. */
function countWins(a: Float64Array, b: Float64Array): { wins: number; ties: number } {
  let wins = 0;
  let ties = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const value = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    const [firstOfA, firstOfB] = [i, j];
    while (a[i] === value) i++;
    while (b[j] === value) j++;
    wins += ((i - firstOfA) * (firstOfB + j)) / 2;
    ties += tieTerm(i - firstOfA + j - firstOfB);
  }
  return { wins, ties };
}

export function tieTerm(size: number): number {
  return size * (size * size - 1);
}

/** With corrections for ties and continuity. */
function normalP(u: number, m: number, n: number, ties: number): number {
  const total = m + n;
  const variance = ((m * n) / 12) * (total + 1 - ties / (total * (total - 1)));
  const distance = (m * n) / 2 - u - 0.5;
  return distance > 0 && variance > 0 ? erfc(distance / Math.sqrt(2 * variance)) : 1;
}

/** The orderings with each U are the coefficients of Π (1 − q^(n+i)) / (1 − q^i), for i up to m. */
function exactP(u: number, m: number, n: number): number {
  const ways = new Float64Array(u + 1);
  ways[0] = 1;
  let orderings = 1;
  for (let i = 1; i <= m; i++) {
    for (let k = u; k >= n + i; k--) ways[k] -= ways[k - n - i];
    for (let k = i; k <= u; k++) ways[k] += ways[k - i];
    orderings = (orderings * (n + i)) / i;
  }
  return (2 * ways.reduce((sum, count) => sum + count, 0)) / orderings;
}
