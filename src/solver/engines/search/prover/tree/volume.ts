import type { Bounds } from "../bounds.ts";
import type { Pausable } from "../../../../shared/work.ts";
import type { Lagrangian, Relaxed } from "../relaxation/lagrangian.ts";
import { Direction } from "./direction.ts";
import { isPartition, mixtureOf, type Ascent, type Mixture } from "./mixture.ts";

const MISSES_TO_SHRINK = 10;
const SHRINK = 0.66;
const GROW = 1.1;
const FIRST_BLEND = 0.1;
const LAST_BLEND = 0.0125;
/** The trail holds about this many numbers at most. */
const TRAIL_SIZE = 2e6;

export interface Pace {
  /** The first step's length, as a share of the gap. */
  readonly stride: number;
  /** Progress is judged after each run of this many steps. */
  readonly patience: number;
  /** The ascent ends after this many runs that each closed less than `stall` of the gap. */
  readonly chances: number;
  readonly stall: number;
  /** The gap is taken to be no more than this share of the bound, as the plan may still be poor. */
  readonly gapCap?: number;
  readonly onRise?: (bound: number) => void;
}

/**
 * Raises the bound by the volume algorithm (Barahona and Anbil): steps from the best multipliers
 * along a running average of subgradients, whose weights also give a fractional plan.
 */
export function* ascend(
  lagrangian: Lagrangian,
  start: Float64Array,
  bounds: Bounds,
  { stride, patience, chances, stall, gapCap, onRise }: Pace,
): Pausable<Ascent> {
  const { model, work } = lagrangian.bench;
  let best = yield* lagrangian.evaluate(start.slice());
  const direction = new Direction(best.shortfall, best.multipliers);
  const stepSize = start.length + model.sites.length + 50 * best.columns.length;
  const trailLength = Math.min(300, Math.max(20, TRAIL_SIZE / stepSize));
  const trail = [best];
  const blends = [1];
  let mostBlend = FIRST_BLEND;
  let misses = 0;
  let checkpoint = best.bound;
  onRise?.(best.bound);

  for (let step = 1; best.bound < bounds.cutoff && chances > 0; step++) {
    if (isPartition(best)) return { best, mixture: mixtureOf(best), trail: [best] };
    const rise = stride * (bounds.target(best.bound) - best.bound);
    if (!Number.isFinite(rise / direction.length)) break;
    const trial = yield* lagrangian.evaluate(direction.stepFrom(best.multipliers, rise));
    const { blend, agrees } = direction.absorb(trial.shortfall, mostBlend);
    trail.push(trial);
    blends.push(blend);
    if (trail.length > trailLength) {
      trail.shift();
      blends.shift();
    }

    if (trial.bound > best.bound || isPartition(trial)) {
      best = trial;
      misses = 0;
      if (agrees) stride = Math.min(2, stride * GROW);
      onRise?.(best.bound);
    } else if (++misses % MISSES_TO_SHRINK === 0) stride *= SHRINK;
    direction.rescale(best.multipliers);
    work.add(1000 + 20 * start.length);

    if (step % patience === 0) {
      const gap = bounds.target(checkpoint) - checkpoint;
      const closed = (best.bound - checkpoint) / gap;
      const capped = gapCap === undefined ? 1 : Math.min(1, (gapCap * Math.abs(checkpoint)) / gap);
      // A run without any rise only shows that the steps are still too long.
      if (!(closed > stall * capped) && (misses < patience || stride < 1e-4)) chances--;
      if (closed < 0.3) mostBlend = Math.max(LAST_BLEND, mostBlend / 2);
      checkpoint = best.bound;
    }
  }
  return { best, mixture: average(trail, blends), trail };
}

function average(trail: readonly Relaxed[], blends: readonly number[]): Mixture {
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
