/** Of an empty column, `min` and `leastPositive` are Infinity and `max` is -Infinity. */
export interface Summary {
  readonly min: number;
  readonly max: number;
  readonly sum: number;
  readonly leastPositive: number;
  /** The largest magnitude among the finite values, or 0. */
  readonly largestFinite: number;
  /** How many values are NaN. */
  readonly empty: number;
}

const summaries = new WeakMap<Float64Array, Summary>();

/** Summaries are remembered, as the problems of a sweep share large columns, which never change. */
export function summaryOf(values: Float64Array): Summary {
  let summary = summaries.get(values);
  if (summary === undefined) summaries.set(values, (summary = summarize(values)));
  return summary;
}

/** The largest magnitude among the finite values of several columns, or 0. */
export function largestFinite(columns: readonly Float64Array[]): number {
  return Math.max(0, ...columns.map((column) => summaryOf(column).largestFinite));
}

function summarize(values: Float64Array): Summary {
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  let leastPositive = Infinity;
  let largest = 0;
  let empty = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
    if (value > 0 && value < leastPositive) leastPositive = value;
    if (Number.isFinite(value)) largest = Math.max(largest, Math.abs(value));
    else if (Number.isNaN(value)) empty++;
  }
  return { min, max, sum, leastPositive, largestFinite: largest, empty };
}

export function sumOver(members: Iterable<number>, column: Float64Array): number {
  let sum = 0;
  for (const member of members) sum += column[member];
  return sum;
}
