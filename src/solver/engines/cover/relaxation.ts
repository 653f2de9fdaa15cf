// Every covering goal is one programme: choose at most `most` columns, at `price` each, and pay
// weight[i] for each row left uncovered. For any multipliers 0 ≤ y[i] ≤ weight[i], no choice costs
// less than Σ y[i] + the sum of the `most` lowest negative values of price − Σ y[i] over a column.
import FlatQueue from "flatqueue";
import { ascend, RelaxedRows, type Dual } from "../../shared/volume.ts";
import type { Pausable, Work } from "../../shared/work.ts";
import type { Matrix } from "./matrix.ts";

export interface Programme {
  readonly matrix: Matrix;
  readonly weights: Float64Array;
  readonly price: number;
  readonly most: number;
}

export const FREE = 0;
export const OPEN = 1;
export const CLOSED = 2;

export interface Relaxed {
  readonly bound: number;
  readonly multipliers: Float64Array;
  readonly chosen: readonly number[];
  /** By how much the bound rises if a free column is forced to the other side. */
  readonly penalty: (column: number) => number;
}

export interface Ascent {
  readonly best: Relaxed;
  /** How much of each column a fractional choice near the best has. */
  readonly shares: Float64Array;
}

/** Every covering bound comes from here. No more than `most` columns may be OPEN. */
export function relax(
  { matrix, price, most }: Programme,
  multipliers: Float64Array,
  work: Work,
  states?: Uint8Array,
): Relaxed {
  const { rowsOf } = matrix;
  const values = new Float64Array(rowsOf.length);
  const chosen: number[] = [];
  states?.forEach((state, column) => state === OPEN && chosen.push(column));
  const room = most - chosen.length;
  const best = new FlatQueue<number>();
  let passedOver = 0;
  let entries = 0;
  for (let column = 0; column < rowsOf.length; column++) {
    if (states?.[column] === CLOSED) continue;
    const rows = rowsOf[column];
    let value = price;
    for (let at = 0; at < rows.length; at++) value -= multipliers[rows[at]];
    values[column] = value;
    entries += rows.length;
    if (value >= passedOver || states?.[column] === OPEN) continue;
    best.push(column, -value);
    if (best.length > room) passedOver = values[best.pop()!];
  }
  const displaced = best.length < room ? 0 : -(best.peekValue() ?? Infinity);
  for (let at = 0; at < best.length; at++) chosen.push(best.ids[at]);

  let paid = 0;
  for (let row = 0; row < multipliers.length; row++) paid += multipliers[row];
  const earned = chosen.reduce((sum, column) => sum + values[column], 0);
  // Each addition errs by at most half of EPSILON times the size of its terms.
  const margin =
    (multipliers.length + chosen.length + 8) *
    Number.EPSILON *
    (paid - earned + 3 * price * chosen.length);
  work.add(500 + 1.5 * entries + 20 * rowsOf.length + 2 * multipliers.length + 60 * chosen.length);
  const penalty = (column: number): number =>
    Math.max(0, values[column] - displaced, passedOver - values[column]);
  return { bound: paid + earned - margin, multipliers, chosen, penalty };
}

/** Three chances let the average settle, as its weight halves after each slow run. */
const STEPS = { stride: 0.1, shrinkAfter: 15, blend: 0.1, patience: 60, chances: 3 };

/** Raises the bound towards `target` by the volume algorithm, until it `suffices` or stalls. */
export function* raiseBound(
  programme: Programme,
  start: Float64Array,
  work: Work,
  {
    target,
    suffices,
    stall,
  }: { target: () => number; suffices: (bound: number) => boolean; stall: number },
): Pausable<Ascent> {
  const { matrix, weights, price } = programme;
  const shares = new Float64Array(matrix.sites.length);
  const activity = new Float64Array(weights.length);
  const rows = new RelaxedRows(weights.length);
  rows.lowest.fill(0);
  rows.highest.set(weights);
  let [last, best] = [] as Relaxed[];
  const dual: Dual = {
    rows,
    activity,
    scale: price > 0 ? weights.map(() => 1) : weights,
    *evaluate(multipliers) {
      yield;
      last = relax(programme, multipliers, work);
      activity.fill(0);
      for (const column of last.chosen) {
        const covered = matrix.rowsOf[column];
        for (let at = 0; at < covered.length; at++) activity[covered[at]]++;
        work.add(3 * covered.length);
      }
      return last.bound;
    },
    record(blend, isBest) {
      for (let column = 0; column < shares.length; column++) shares[column] *= 1 - blend;
      for (const column of last.chosen) shares[column] += blend;
      work.add(2 * shares.length);
      if (isBest) best = last;
    },
    suffices,
    headroom: (bound) => target() - bound,
  };
  const { multipliers } = yield* ascend(dual, start, { ...STEPS, stall }, work);
  return { best: { ...best, multipliers }, shares };
}
