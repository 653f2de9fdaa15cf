import type { Pausable } from "./work.ts";
import type { Programme } from "../formulation/programme.ts";
import type { Context } from "../formulation/context.ts";
import type { Lagrangian } from "../engines/mip/tree/lagrangian.ts";

export interface Pace {
  /** The first step's length, as a share of the gap. */
  readonly stride: number;
  /** Steps shrink after so many without a rise, and the ascent ends after ten such shrinks. */
  readonly shrinkAfter: number;
  /** The ascent ends after a run of this many steps that closed less than `stall` of the gap. */
  readonly patience: number;
  readonly stall: number;
  readonly mostBlend: number;
}

export interface Ascent {
  readonly bound: number;
  readonly multipliers: Float64Array;
  /** A blend of the relaxed solutions, which nearly keeps the rows. */
  readonly average: Float64Array;
}

const MOST_RUNS = 60;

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

/**
 * The volume algorithm (Barahona and Anbil): steps from the best multipliers along the shortfall of
 * a running blend of relaxed solutions. A multiplier moves in proportion to its own size, and less
 * if its row is restless, so rows of any unit go together.
 */
export function* ascend(
  context: Context,
  lagrangian: Lagrangian,
  start: Float64Array,
  { stride, shrinkAfter, patience, stall, mostBlend }: Pace,
): Pausable<Ascent> {
  const { rows, activity } = lagrangian;
  const { active, size } = rows;
  let best = rows.admit(start);
  let trial: Float64Array = best.slice();
  let bound = lagrangian.evaluate(best);
  const blended = activity.slice();
  const swing = new Float64Array(best.length).fill(1);
  const scale = new Float64Array(best.length);
  const direction = new Float64Array(best.length);
  // The blend is kept as a sum with growing weights, so that a step touches only its own columns.
  const sums = new Float64Array(context.programme.cost.length);
  const touched: number[] = [];
  let [weight, total] = [1, 1];
  const note = (column: number, value: number): void => {
    if (sums[column] === 0 && value > 0) touched.push(column);
    sums[column] += weight * value;
  };
  lagrangian.report(note);

  let [checkpoint, misses, blendLimit] = [bound, 0, mostBlend];
  for (let step = 1; context.sharpen(bound) < context.cutoff; step++) {
    let [typical, length] = [0, 0];
    for (const row of active) typical += Math.abs(best[row]) * size[row];
    typical = (0.03 * typical) / active.length || 1;
    for (const row of active) {
      const own = Math.abs(best[row]) * size[row] + typical;
      scale[row] = own / Math.sqrt(swing[row] + 0.1) / (size[row] * size[row]);
      direction[row] = rows.shortfall(row, best[row], blended[row]);
      length += direction[row] * direction[row] * scale[row];
    }
    const reach = (stride * headroom(context, bound)) / length;
    if (!Number.isFinite(reach)) break;
    for (const row of active) {
      trial[row] = rows.clamp(row, best[row] + reach * scale[row] * direction[row]);
    }
    const value = lagrangian.evaluate(trial);

    let [agreement, own] = [0, 0];
    for (const row of active) {
      const shortfall = rows.shortfall(row, trial[row], activity[row]);
      agreement += shortfall * direction[row] * scale[row];
      own += shortfall * shortfall * scale[row];
      swing[row] += 0.05 * ((shortfall * shortfall) / (size[row] * size[row]) - swing[row]);
    }
    const spread = own - 2 * agreement + length;
    const shortest = spread > 0 ? (length - agreement) / spread : blendLimit;
    // A relaxed solution that keeps every row is the best one here, and replaces the blend.
    const blend = own === 0 ? 1 - 1e-9 : Math.min(blendLimit, Math.max(blendLimit / 3, shortest));
    for (const row of active) blended[row] += blend * (activity[row] - blended[row]);
    weight = (total * blend) / (1 - blend);
    total += weight;
    lagrangian.report(note);
    context.tools.work.add(2000 + 80 * active.length);

    if (value > bound || own === 0) {
      [best, trial, bound, misses] = [trial, best, value, 0];
      if (own === 0) break;
      if (agreement >= 0) stride = Math.min(2, 1.1 * stride);
    } else if (++misses % shrinkAfter === 0) stride *= 0.66;
    if (step % patience === 0) {
      const closed = (bound - checkpoint) / headroom(context, checkpoint);
      // A run without any rise may only show that the steps are still too long.
      const isStuck = !(closed > stall) && (misses < patience || misses >= 10 * shrinkAfter);
      if (isStuck || step >= MOST_RUNS * patience || total > 1e200) break;
      if (closed < 0.3) blendLimit = Math.max(0.0125, blendLimit / 2);
      checkpoint = bound;
    }
    yield;
  }
  const average = lagrangian.settledValues();
  for (const column of touched) average[column] = sums[column] / total;
  return { bound, multipliers: best, average };
}

/** How far above a bound the steps aim. */
function headroom({ best, cutoff }: Context, bound: number): number {
  const size = Math.abs(bound);
  if (best === null) return 0.03 * size || 1e-3 * cutoff;
  const gap = best.cost - bound;
  return Math.min(gap, Math.max(0.03 * size, 0.02 * gap)) + 1e-4 * (best.magnitude + size);
}
