import { Context } from "../../../formulation/context.ts";
import type { Programme } from "../../../formulation/programme.ts";
import { ascend, type Dual, type StepRule } from "../../../shared/volume.ts";
import type { Pausable } from "../../../shared/work.ts";
import { Lagrangian } from "./lagrangian.ts";

/**
 * A rise on the core is checked on every pair, which also renews the core. While checks find errors
 * below this share of the way to the target, only one rise in so many is checked.
 */
const TRUST = { error: 0.002, most: 4 };

export interface Ascent {
  readonly bound: number;
  readonly multipliers: Float64Array;
  /** An average of the relaxed solutions, which nearly keeps the rows. */
  readonly average: Float64Array;
}

/** Each point pays for its cheapest pair, and its share of that site at full load. */
export function firstMultipliers(programme: Programme): Float64Array {
  const { blocks, cost, pointOf, demand, rows } = programme;
  const multipliers = new Float64Array(demand.length + rows.length).fill(
    Infinity,
    0,
    demand.length,
  );
  for (const { open, options, flows, firstPair, end } of blocks) {
    const perUnit = options.map(({ pick, load, most }) => {
      const fixed = cost[open] + (pick === open ? 0 : cost[pick]);
      return (most > 0 ? fixed / most : 0) + (load < 0 ? 0 : cost[load]);
    });
    if (perUnit.length === 0) continue;
    const inbound = flows.length > 0 ? Math.min(...flows.map(({ column }) => cost[column])) : 0;
    const unit = Math.min(...perUnit) + inbound;
    for (let pair = firstPair; pair < end; pair++) {
      const point = pointOf[pair];
      multipliers[point] = Math.min(multipliers[point], cost[pair] + unit * demand[point]);
    }
  }
  return multipliers.map((value) => (value === Infinity ? 0 : value));
}

/** Runs the volume algorithm on the relaxation, and leaves that evaluated at the best multipliers. */
export function* raiseBound(
  context: Context,
  lagrangian: Lagrangian,
  start: Float64Array,
  rule: StepRule,
): Pausable<Ascent> {
  // The average is kept as a sum with growing weights, so that a step touches only its own columns.
  const average = lagrangian.settledValues();
  const touched: number[] = [];
  let [weight, total] = [1, 0];
  let [steps, unchecked, trust, best] = [0, 0, 1, -Infinity];
  const note = (column: number, value: number): void => {
    if (average[column] === 0 && value > 0) touched.push(column);
    average[column] += weight * value;
  };
  const normalize = (): void => {
    for (const column of touched) average[column] /= total;
    total = 1;
  };
  const dual: Dual = {
    rows: lagrangian.rows,
    activity: lagrangian.activity,
    *evaluate(multipliers) {
      yield;
      // An estimate is never below the bound, so one that does not rise needs no check.
      const estimate = steps++ < 2 ? Infinity : lagrangian.evaluate(multipliers, true);
      if (estimate <= best) return estimate;
      if (++unchecked < trust && !context.rulesOut(estimate)) return (best = estimate);
      const value = lagrangian.evaluate(multipliers);
      const isClose = estimate - value <= TRUST.error * headroom(context, value);
      [unchecked, trust] = [0, isClose ? Math.min(TRUST.most, trust + 1) : 1];
      best = Math.max(best, value);
      return value;
    },
    record(blend) {
      if (total > 1e100) normalize();
      if (total > 0) weight = (total * blend) / (1 - blend);
      total += weight;
      lagrangian.report(note);
    },
    suffices: (bound) => context.rulesOut(bound),
    headroom: (bound) => headroom(context, bound),
  };
  const { multipliers } = yield* ascend(dual, start, rule, context.tools.work);
  normalize();
  return { bound: lagrangian.evaluate(multipliers), multipliers, average };
}

/** The target is the best solution's cost, but at most 3% above the bound, as that solution may be poor. */
function headroom({ best, cutoff }: Context, bound: number): number {
  const size = Math.abs(bound);
  if (best === null) return 0.03 * size || 1e-3 * cutoff;
  const gap = best.cost - bound;
  return Math.min(gap, Math.max(0.03 * size, 0.02 * gap)) + 1e-4 * (best.magnitude + size);
}
