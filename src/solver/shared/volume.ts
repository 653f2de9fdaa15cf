// The volume algorithm (Barahona and Anbil 2000) maximises a Lagrangian bound L(π). It steps from the
// best multipliers so far along v, the rows' shortfall under a running average of relaxed solutions:
//
//     π = best + stride · (target − L(best)) / Σ scale · v² · scale · v
//
// That average also estimates a fractional solution, which branching and rounding use.
import { Work, type Pausable } from "./work.ts";

/** The stride grows after a rise along v and shrinks after misses, by the factors of that paper. */
const STRIDE = { growth: 1.1, shrink: 0.66, most: 2 };
/** The weight of a new solution in the average halves down to this, as progress slows. */
const LEAST_BLEND = 0.0125;
/** The weight of a new step in a row's mean square shortfall: a memory of about 20 steps. */
const VARIANCE_DECAY = 0.05;
const MOST_RUNS = 60;

export interface StepRule {
  /** The first step's length, as a share of the way to the target. */
  readonly stride: number;
  /** The stride shrinks after so many steps without a rise. */
  readonly shrinkAfter: number;
  /** The largest weight of a new solution in the average. */
  readonly blend: number;
  /** The ascent ends after `chances` runs of `patience` steps that each gained under `stall` of the way. */
  readonly patience: number;
  readonly stall: number;
  readonly chances?: number;
  /** In that test the way counts as at most this share of the bound, as the target may be far too high. */
  readonly gapCap?: number;
}

/** The relaxed rows, lower ≤ activity ≤ upper. They start as equations with 1 on the right. */
export class RelaxedRows {
  /** Those that may be broken. The others keep a multiplier of 0. */
  active: Int32Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The largest term of each. */
  readonly size: Float64Array;
  /** The range of each multiplier. Beyond it, the bound cannot rise. */
  readonly lowest: Float64Array;
  readonly highest: Float64Array;

  constructor(count: number) {
    const filled = (value: number): Float64Array => new Float64Array(count).fill(value);
    this.active = new Int32Array(count).map((_, row) => row);
    [this.lower, this.upper, this.size] = [filled(1), filled(1), filled(1)];
    [this.lowest, this.highest] = [filled(-Infinity), filled(Infinity)];
  }

  clamp(row: number, multiplier: number): number {
    return Math.max(this.lowest[row], Math.min(this.highest[row], multiplier));
  }

  /** The projected subgradient: how far a row is from the limit that its multiplier holds it to. */
  shortfall(row: number, multiplier: number, activity: number): number {
    const lower = this.lower[row];
    const upper = this.upper[row];
    const wanted =
      multiplier > 0 ? lower : multiplier < 0 ? upper : Math.max(lower, Math.min(upper, activity));
    const gap = wanted - activity;
    return (gap > 0 ? multiplier >= this.highest[row] : multiplier <= this.lowest[row]) ? 0 : gap;
  }
}

export interface Dual {
  readonly rows: RelaxedRows;
  /** What each row adds up to in the last relaxed solution. */
  readonly activity: Float64Array;
  /** Each row's step size, where the problem tells it. Otherwise it adapts. */
  readonly scale?: Float64Array;
  /** L(π). It may lower a multiplier, and must not keep the array. */
  evaluate(multipliers: Float64Array): Pausable<number>;
  /** The last relaxed solution enters the average with this weight. */
  record(blend: number, isBest: boolean): void;
  suffices(bound: number): boolean;
  /** How far above a bound the target lies. */
  headroom(bound: number): number;
}

export function* ascend(
  dual: Dual,
  start: Float64Array,
  { stride, shrinkAfter, blend: mostBlend, patience, stall, chances = 1, gapCap }: StepRule,
  work: Work,
): Pausable<{ bound: number; multipliers: Float64Array }> {
  const { rows, activity } = dual;
  let best = new Float64Array(start.length);
  for (const row of rows.active) best[row] = rows.clamp(row, start[row]);
  let trial = best.slice();
  let bound = yield* dual.evaluate(best);
  dual.record(1, true);
  const direction = new Direction(dual);

  let [checkpoint, misses] = [bound, 0];
  for (let step = 1; !dual.suffices(bound) && chances > 0 && step <= MOST_RUNS * patience; step++) {
    if (!direction.step(best, stride * dual.headroom(bound), trial)) break;
    const value = yield* dual.evaluate(trial);
    const { blend, agrees, isFeasible } = direction.absorb(trial, activity, mostBlend);
    work.add(2000 + (dual.scale ? 25 : 45) * rows.active.length);
    // A relaxed solution that keeps every row is optimal, whatever rounding says.
    const isBest = value > bound || isFeasible;
    dual.record(blend, isBest);
    if (isBest) {
      [best, trial, bound, misses] = [trial, best, value, 0];
      if (isFeasible) break;
      if (agrees) stride = Math.min(STRIDE.most, STRIDE.growth * stride);
    } else if (++misses % shrinkAfter === 0) stride *= STRIDE.shrink;
    if (step % patience > 0) continue;
    const way = dual.headroom(checkpoint);
    const wanted = stall * Math.min(way, gapCap ? gapCap * Math.abs(checkpoint) : way);
    // A run without any rise may only show that the steps are still too long.
    if (!(bound - checkpoint > wanted) && (misses < patience || misses >= 10 * shrinkAfter))
      chances--;
    if (bound - checkpoint < 0.3 * way) mostBlend = Math.max(LEAST_BLEND, mostBlend / 2);
    checkpoint = bound;
  }
  return { bound, multipliers: best };
}

/** The average activity, the shortfall v that follows from it, and the scale of each row's steps. */
class Direction {
  private readonly average: Float64Array;
  private readonly variance: Float64Array;
  private readonly scale: Float64Array;
  private readonly shortfall: Float64Array;
  /** Σ scale · v². */
  private length = 0;

  constructor(private readonly dual: Dual) {
    this.average = dual.activity.slice();
    this.shortfall = new Float64Array(dual.activity.length);
    this.variance = this.shortfall.slice().fill(1);
    this.scale = dual.scale ?? this.shortfall.slice();
  }

  /** Writes the multipliers at which L would be `rise` higher, if it were linear. False if v is 0. */
  step(from: Float64Array, rise: number, to: Float64Array): boolean {
    const { average, scale, shortfall } = this;
    const { rows } = this.dual;
    const { active } = rows;
    if (!this.dual.scale) this.rescale(from);
    let length = 0;
    for (let at = 0; at < active.length; at++) {
      const row = active[at];
      shortfall[row] = rows.shortfall(row, from[row], average[row]);
      length += shortfall[row] * shortfall[row] * scale[row];
    }
    this.length = length;
    const reach = rise / length;
    if (!(reach > 0 && reach < Infinity)) return false;
    for (let at = 0; at < active.length; at++) {
      const row = active[at];
      to[row] = rows.clamp(row, from[row] + reach * scale[row] * shortfall[row]);
    }
    return true;
  }

  /** Mixes a relaxed solution in, by the weight from a third of `most` to `most` that leaves v shortest. */
  absorb(
    multipliers: Float64Array,
    activity: Float64Array,
    most: number,
  ): { blend: number; agrees: boolean; isFeasible: boolean } {
    const { average, variance, scale, shortfall, length } = this;
    const { rows } = this.dual;
    const { active, size } = rows;
    let agreement = 0;
    let own = 0;
    for (let at = 0; at < active.length; at++) {
      const row = active[at];
      const gap = rows.shortfall(row, multipliers[row], activity[row]);
      agreement += gap * shortfall[row] * scale[row];
      own += gap * gap * scale[row];
      variance[row] += VARIANCE_DECAY * ((gap * gap) / (size[row] * size[row]) - variance[row]);
    }
    const spread = own - 2 * agreement + length;
    const shortest = spread > 0 ? (length - agreement) / spread : most;
    const blend = own === 0 ? 1 - 1e-9 : Math.min(most, Math.max(most / 3, shortest));
    for (let at = 0; at < active.length; at++) {
      const row = active[at];
      average[row] += blend * (activity[row] - average[row]);
    }
    return { blend, agrees: agreement >= 0, isFeasible: own === 0 };
  }

  /**
   * scale = (|π| + 3% of the mean |π|) / √(mean square shortfall + 0.1), in units of the row's
   * largest term. Multipliers span orders of magnitude, so each moves in proportion to its size;
   * and as in RMSProp, one whose row swings widely moves less.
   */
  private rescale(multipliers: Float64Array): void {
    const { scale, variance } = this;
    const { active, size } = this.dual.rows;
    let total = 0;
    for (let at = 0; at < active.length; at++)
      total += Math.abs(multipliers[active[at]]) * size[active[at]];
    const least = (0.03 * total) / active.length || 1;
    for (let at = 0; at < active.length; at++) {
      const row = active[at];
      const own = Math.abs(multipliers[row]) * size[row] + least;
      scale[row] = own / (Math.sqrt(variance[row] + 0.1) * size[row] * size[row]);
    }
  }
}
