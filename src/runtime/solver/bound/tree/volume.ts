import type { Ledger } from "../ledger.ts";
import type { Steps } from "../meter.ts";
import type { Lagrangian, Relaxed } from "../relaxation/lagrangian.ts";
import { isPartition, mixtureOf, type Ascent } from "./mixture.ts";

const MISSES = 10;
const SHRINK = 0.66;
const GROW = 1.1;
const BLEND = 0.1;
const STALL = 0.05;
const STEP = 0.1;
const MINBLEND = 0.01;

/** The trail holds about this many numbers at most. */
const TRAIL_SIZE = 2e6;

export interface Pace {
  /** The ascent ends when this many steps have closed little of the gap. */
  readonly patience: number;
  readonly onRise?: (bound: number) => void;
}

/**
 * Raises the bound by the volume algorithm (Barahona and Anbil): steps from the best multipliers
 * along a running average of subgradients, whose weights also give a fractional plan.
 */
export function* ascend(
  lagrangian: Lagrangian,
  start: Float64Array,
  ledger: Ledger,
  { patience, onRise }: Pace,
): Steps<Ascent> {
  const { model, meter } = lagrangian.bench;
  let best = yield* lagrangian.evaluate(start.slice());
  const direction = best.shortfall.slice();
  const scale = stepScales(best.multipliers, model.rate);
  const trailLength = Math.min(400, Math.max(20, TRAIL_SIZE / (start.length + model.sites.length)));
  const trail = [best];
  const blends = [1];
  let stride = STEP;
  let mostBlend = BLEND;
  let misses = 0;
  let checkpoint = best.bound;
  onRise?.(best.bound);

  for (let step = 1; best.bound < ledger.cutoff; step++) {
    if (isPartition(best)) return { best, mixture: mixtureOf(best), trail: [best] };
    const length = dot(direction, direction, scale);
    if (length === 0) break;
    const reach = (stride * (ledger.target(best.bound) - best.bound)) / length;
    const multipliers = best.multipliers.slice();
    for (let point = 0; point < scale.length; point++) {
      multipliers[point] += reach * scale[point] * direction[point];
    }
    const trial = yield* lagrangian.evaluate(multipliers);

    const agreement = dot(trial.shortfall, direction, scale);
    const spread = dot(trial.shortfall, trial.shortfall, scale) - 2 * agreement + length;
    const shortest = spread > 0 ? (length - agreement) / spread : mostBlend;
    const blend = Math.min(mostBlend, Math.max(mostBlend / 10, shortest));
    for (let point = 0; point < scale.length; point++) {
      direction[point] += blend * (trial.shortfall[point] - direction[point]);
    }
    trail.push(trial);
    blends.push(blend);
    if (trail.length > trailLength) {
      trail.shift();
      blends.shift();
    }
    meter.charge(500 + 12 * scale.length);

    if (trial.bound > best.bound || isPartition(trial)) {
      best = trial;
      misses = 0;
      if (agreement >= 0) stride = Math.min(2, stride * GROW);
      onRise?.(best.bound);
    } else if (++misses % MISSES === 0) stride *= SHRINK;

    if (step % patience === 0) {
      const closed = (best.bound - checkpoint) / (ledger.target(checkpoint) - checkpoint);
      if (!(closed > STALL) && (misses < patience || stride < 1e-6)) break;
      if (closed < 0.3) mostBlend = Math.max(MINBLEND, mostBlend / 2);
      checkpoint = best.bound;
    }
  }
  return { best, mixture: average(trail, blends), trail };
}

/** Multipliers differ by orders of magnitude between points, and so must their steps. */
function stepScales(multipliers: Float64Array, rate: Float64Array): Float64Array {
  const mean = multipliers.reduce((sum, value) => sum + Math.abs(value), 0) / multipliers.length;
  return mean > 0 ? multipliers.map((value) => Math.abs(value) / mean + 0.1) : rate.map(() => 1);
}

function dot(a: Float64Array, b: Float64Array, scale: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at] * scale[at];
  return sum;
}

function average(trail: readonly Relaxed[], blends: readonly number[]): Ascent["mixture"] {
  const shares = blends.map(() => 0);
  let left = 1;
  for (let at = trail.length - 1; at >= 0; at--) {
    shares[at] = left * blends[at];
    left -= shares[at];
  }
  return trail.flatMap(({ columns }, at) =>
    columns.map((column) => ({ column, weight: (column.count * shares[at]) / (1 - left) })),
  );
}
