import type { Pausable } from "../../../shared/work.ts";
import { hasSideRows } from "../../../formulation/programme.ts";
import type { Context } from "../../../formulation/context.ts";
import { FREE, ONE, type Fixings } from "../../../formulation/fixings.ts";
import { Lagrangian } from "./lagrangian.ts";
import { ascend, type Ascent, type Pace } from "../../../shared/volume.ts";

export const FIRST_PACE: Pace = {
  stride: 0.3,
  shrinkAfter: 10,
  patience: 20,
  stall: 0.3,
  mostBlend: 0.1,
};
export const ROOT_PACE: Pace = {
  stride: 0.3,
  shrinkAfter: 10,
  patience: 50,
  stall: 0.01,
  mostBlend: 0.1,
};
const NODE_PACE: Pace = {
  stride: 0.8,
  shrinkAfter: 10,
  patience: 12,
  stall: 0.05,
  mostBlend: 0.3,
};
/** Under side rows, fixing a site lifts the bound so little that longer steps never find the rise. */
const GENTLE_PACE: Pace = {
  stride: 0.1,
  shrinkAfter: 6,
  patience: 12,
  stall: 0.03,
  mostBlend: 0.15,
};
/** Fixing a pair moves the best multipliers far less than fixing a site does. */
export const PAIR_PACE: Pace = { ...NODE_PACE, stride: 0.5, shrinkAfter: 4 };

/** A part of the search whose bound is below the cutoff. */
export interface Relaxed extends Ascent {
  readonly fixings: Fixings;
}

export function onesOf({ state }: Fixings): Float64Array {
  const values = new Float64Array(state.length);
  for (let at = state.indexOf(ONE); at >= 0; at = state.indexOf(ONE, at + 1)) values[at] = 1;
  return values;
}

/** Whether the fixings leave only one plan. Loads and loose columns follow from the others. */
function isPlan({ programme, state }: Fixings): boolean {
  return programme.blocks.every(({ open, options, flows, firstPair, end }) => {
    if (state[open] !== ONE) return state[open] !== FREE;
    const isPicked = options.every(({ pick }) => state[pick] !== FREE);
    return isPicked && flows.length === 0 && !state.subarray(firstPair, end).includes(FREE);
  });
}

/** Draws the fixings' consequences. False if nothing is left to search under them. */
export function narrow(context: Context, fixings: Fixings): boolean {
  if (!fixings.propagate(context.tools.work)) return false;
  if (!isPlan(fixings)) return true;
  context.offer(onesOf(fixings));
  return false;
}

/** Bounds the solutions under some fixings, and adds to those. Null if none can beat the best. */
export function* relax(
  context: Context,
  fixings: Fixings,
  multipliers: Float64Array,
  pace = hasSideRows(context.programme) ? GENTLE_PACE : NODE_PACE,
): Pausable<Relaxed | null> {
  if (!narrow(context, fixings)) return null;
  const lagrangian = new Lagrangian(fixings, context.tools.work);
  const ascent = yield* ascend(context, lagrangian, multipliers, pace);
  const isBeaten = (): boolean => context.sharpen(ascent.bound) >= context.cutoff;
  if (isBeaten()) return null;

  lagrangian.evaluate(ascent.multipliers);
  const { rows, activity } = lagrangian;
  const keepsRows = rows.active.every(
    (row) => Math.abs(rows.shortfall(row, ascent.multipliers[row], activity[row])) < 1e-9,
  );
  if (keepsRows) {
    const values = lagrangian.settledValues();
    lagrangian.report((column, value) => (values[column] = value));
    context.offer(values);
    if (isBeaten()) return null;
  }
  lagrangian.fixDear(ascent.multipliers, context.cutoff);
  return narrow(context, fixings) ? { ...ascent, fixings } : null;
}
