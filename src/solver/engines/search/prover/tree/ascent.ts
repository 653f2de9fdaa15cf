import { ascend, RelaxedRows, type Dual, type StepRule } from "../../../../shared/volume.ts";
import type { Pausable } from "../../../../shared/work.ts";
import { Bounds } from "../bounds.ts";
import { Lagrangian, type Relaxed } from "../relaxation/lagrangian.ts";
import { isPartition, mixtureOf, type Ascent, type Mixture } from "./mixture.ts";

/** The trail holds about this many numbers at most. */
const TRAIL_SIZE = 2e6;

/** Runs the volume algorithm on the relaxation, and keeps the steps' depots as a fractional plan. */
export function* raiseBound(
  lagrangian: Lagrangian,
  start: Float64Array,
  bounds: Bounds,
  rule: StepRule,
  onRise?: (bound: number) => void,
): Pausable<Ascent> {
  const { model, work } = lagrangian.bench;
  const activity = new Float64Array(start.length);
  const [trail, blends]: [Relaxed[], number[]] = [[], []];
  let [last, best] = [] as Relaxed[];
  const dual: Dual = {
    rows: new RelaxedRows(start.length),
    activity,
    *evaluate(multipliers) {
      last = yield* lagrangian.evaluate(multipliers.slice());
      multipliers.set(last.multipliers);
      for (let point = 0; point < activity.length; point++)
        activity[point] = 1 - last.shortfall[point];
      return last.bound;
    },
    record(blend, isBest) {
      const stepSize = start.length + model.sites.length + 50 * last.columns.length;
      blends.push(blend);
      if (trail.push(last) > Math.min(300, Math.max(20, TRAIL_SIZE / stepSize))) {
        trail.shift();
        blends.shift();
      }
      if (isBest) best = last;
      if (isBest) onRise?.(best.bound);
    },
    suffices: (bound) => bound >= bounds.cutoff,
    headroom: (bound) => bounds.target(bound) - bound,
  };
  yield* ascend(dual, start, rule, work);
  if (isPartition(best)) return { best, mixture: mixtureOf(best), trail: [best] };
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
