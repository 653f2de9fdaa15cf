import type { ConvergenceRecord, RunRecord, Summary } from "../documents.ts";
import { isSameCost, written } from "../rounding.ts";

/** A running mean and range. The mean is exact for equal values, and no sum can overflow. */
export class RunningMean {
  count = 0;
  mean = 0;
  min = Infinity;
  max = -Infinity;

  add(value: number): void {
    this.mean += (value - this.mean) / ++this.count;
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }

  figures(): Omit<ConvergenceRecord, "evaluations"> {
    const figure = (value: number): number | null => (this.count > 0 ? written(value) : null);
    const { count, mean, min, max } = this;
    return { feasible: count, mean: figure(mean), min: figure(min), max: figure(max) };
  }
}

function feasibleCosts(runs: readonly RunRecord[]): Float64Array {
  const costs = new Float64Array(runs.length);
  let count = 0;
  for (const { cost, feasible } of runs) if (feasible && cost !== null) costs[count++] = cost;
  return costs.subarray(0, count);
}

/** The feasible costs, ascending. */
export function sampleOf(runs: readonly RunRecord[]): Float64Array {
  return feasibleCosts(runs).sort();
}

/** What tests rest on, ascending. An infeasible run is last, so that failing cannot pass for winning. */
export function rankedCosts(runs: readonly RunRecord[]): Float64Array {
  const costs = new Float64Array(runs.length).fill(Infinity);
  costs.set(sampleOf(runs));
  return costs;
}

/** Of the ranked costs, interpolated as R and NumPy do. Infinity where one reaches an infeasible run. */
export function quartilesOf(runs: readonly RunRecord[]): number[] {
  const costs = rankedCosts(runs);
  return [0.25, 0.5, 0.75].map((share) => {
    const place = share * (costs.length - 1);
    const [low, high] = [costs[Math.floor(place)], costs[Math.ceil(place)]];
    return low === high ? low : low + (high - low) * (place % 1);
  });
}

/** Orders by mean, as if an infeasible run cost more than any sum of costs. */
export function byStanding(a: Summary, b: Summary): number {
  return b.feasible * a.runs - a.feasible * b.runs || byMean(a, b);
}

export function byMean(a: Summary, b: Summary): number {
  // Infinity − Infinity is NaN, and means a tie.
  return (a.mean ?? Infinity) - (b.mean ?? Infinity) || 0;
}

export function summarize(runs: readonly RunRecord[]): Summary {
  const costs = feasibleCosts(runs);
  const running = new RunningMean();
  for (const cost of costs) running.add(cost);
  const { feasible, mean, min, max } = running.figures();
  const sd = feasible > 0 ? written(deviation(costs, running)) : null;
  const median = feasible > 0 ? written(middleOf(costs.sort())) : null;
  return { runs: runs.length, feasible, mean, sd, min, median, max };
}

/** Whether two cells do equally well, whatever a test makes of their last digits. */
export function areLevel(a: Summary, b: Summary): boolean {
  const sameShare = a.feasible * b.runs === b.feasible * a.runs;
  return sameShare && a.mean !== null && b.mean !== null && isSameCost(a.mean, b.mean);
}

/** With n − 1 degrees of freedom, and 0 for one run. Scaled by the range, as squares can overflow. */
function deviation(costs: Float64Array, { mean, min, max }: RunningMean): number {
  const range = max - min;
  if (range === 0) return 0;
  let squares = 0;
  for (const cost of costs) {
    const scaled = (cost - mean) / range;
    squares += scaled * scaled;
  }
  return range * Math.sqrt(squares / (costs.length - 1));
}

function middleOf(sorted: Float64Array): number {
  return sorted[(sorted.length - 1) >> 1] / 2 + sorted[sorted.length >> 1] / 2;
}
