const DIGITS = 12;

/**
 * A cost or statistic as the files hold it: 14.86825, not 14.868249999999998. Rounding keeps order,
 * so a written bound never exceeds a written cost.
 */
export function written(value: number): number {
  return Number(value.toPrecision(DIGITS));
}

export function writtenOrNull(value: number | null): number | null {
  return value !== null && Number.isFinite(value) ? written(value) : null;
}

/** `part` as a share of the size of `whole`; null where that has no meaning. */
export function writtenShare(part: number, whole: number): number | null {
  return part === 0 ? 0 : writtenOrNull(part / Math.abs(whole));
}

/** Searches that reach one optimum still differ in the last digits, which a rank test can see. */
const SAME_COST = 1e-9;

export function isSameCost(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME_COST * Math.abs(a);
}
