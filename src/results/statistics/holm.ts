/** A difference counts as more than noise where its corrected p is below this. */
export const SIGNIFICANCE = 0.05;

/** Holm's step-down correction. Tests of the `family` that are not given count as p = 1. */
export function holm(ps: readonly number[], family = ps.length): number[] {
  const ascending = ps.map((_, index) => index).sort((a, b) => ps[a] - ps[b]);
  const corrected = [...ps];
  let highest = 0;
  ascending.forEach((index, step) => {
    highest = Math.max(highest, Math.min(1, ps[index] * (family - step)));
    corrected[index] = highest;
  });
  return corrected;
}
