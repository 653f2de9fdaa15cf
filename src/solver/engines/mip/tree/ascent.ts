import { Context } from "../../../formulation/context.ts";
import type { Programme } from "../../../formulation/programme.ts";
import { ascend, type Dual, type StepRule } from "../../../shared/volume.ts";
import type { Pausable } from "../../../shared/work.ts";
import { Lagrangian } from "./lagrangian.ts";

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

/** Runs the volume algorithm on the relaxation. */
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
      return lagrangian.evaluate(multipliers);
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
  const ascent = yield* ascend(dual, start, rule, context.tools.work);
  normalize();
  return { ...ascent, average };
}

/** The target is the best solution's cost, but at most 3% above the bound, as that solution may be poor. */
function headroom({ best, cutoff }: Context, bound: number): number {
  const size = Math.abs(bound);
  if (best === null) return 0.03 * size || 1e-3 * cutoff;
  const gap = best.cost - bound;
  return Math.min(gap, Math.max(0.03 * size, 0.02 * gap)) + 1e-4 * (best.magnitude + size);
}
