import type { Context } from "../../../formulation/context.ts";
import type { Fixings } from "../../../formulation/fixings.ts";
import { hasSideRows } from "../../../formulation/programme.ts";
import type { StepRule } from "../../../shared/volume.ts";
import type { Pausable } from "../../../shared/work.ts";
import { raiseBound, type Ascent } from "./ascent.ts";
import { Lagrangian } from "./lagrangian.ts";

export const FIRST_STEPS: StepRule = {
  stride: 0.3,
  shrinkAfter: 10,
  patience: 20,
  stall: 0.3,
  blend: 0.1,
};
export const ROOT_STEPS: StepRule = {
  stride: 0.3,
  shrinkAfter: 10,
  patience: 50,
  stall: 0.01,
  blend: 0.1,
};
/** Multipliers from an aggregate are near the best already, so the steps start short. */
export const WARM_STEPS: StepRule = {
  ...ROOT_STEPS,
  stride: 0.03,
  shrinkAfter: 6,
  patience: 25,
  stall: 0.01,
  chances: 2,
};
const NODE_STEPS: StepRule = {
  stride: 0.8,
  shrinkAfter: 10,
  patience: 12,
  stall: 0.05,
  blend: 0.3,
};
/** Under side rows, fixing a site lifts the bound so little that longer steps never find the rise. */
const GENTLE_STEPS: StepRule = {
  stride: 0.1,
  shrinkAfter: 6,
  patience: 12,
  stall: 0.03,
  blend: 0.15,
};
/** Fixing a pair moves the best multipliers far less than fixing a site does. */
export const PAIR_STEPS: StepRule = { ...NODE_STEPS, stride: 0.5, shrinkAfter: 4 };

/** A part of the search whose bound is below the cutoff. */
export interface Relaxed extends Ascent {
  readonly fixings: Fixings;
}

/** Bounds the solutions under some fixings, and adds to those. Null if none can beat the best. */
export function* relax(
  context: Context,
  fixings: Fixings,
  multipliers: Float64Array,
  rule = hasSideRows(context.programme) ? GENTLE_STEPS : NODE_STEPS,
): Pausable<Relaxed | null> {
  if (!context.propagate(fixings)) return null;
  const lagrangian = new Lagrangian(fixings, context.tools.work);
  const ascent = yield* raiseBound(context, lagrangian, multipliers, rule);
  const isBeaten = (): boolean => context.rulesOut(ascent.bound);
  if (isBeaten()) return null;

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
  lagrangian.fixByReducedCost(ascent.multipliers, context.cutoff);
  return context.propagate(fixings) ? { ...ascent, fixings } : null;
}
