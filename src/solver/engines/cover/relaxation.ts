// Every covering goal is one programme: choose at most `most` columns, at `price` each, and pay
// weight[i] for each row left uncovered. For any multipliers 0 ≤ y[i] ≤ weight[i], no choice costs
// less than Σ y[i] + the sum of the `most` lowest negative values of price − Σ y[i] over a column.
import FlatQueue from "flatqueue";
import type { Pausable, Work } from "../../shared/work.ts";
import { entriesOf, type Matrix } from "./matrix.ts";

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

const STRIDE = { first: 0.1, growth: 1.1, shrink: 0.66, misses: 15, most: 2 };
const BLEND = { first: 0.1, last: 0.01 };
const PATIENCE = 60;

/**
 * Raises the bound towards `target` by the volume algorithm, until it `suffices` or a run of steps
 * closes less than `stall` of the gap.
 */
export function* ascend(
  programme: Programme,
  start: Float64Array,
  work: Work,
  aim: { target: () => number; suffices: (bound: number) => boolean; stall: number },
): Pausable<Ascent> {
  const { matrix, weights, price } = programme;
  const shares = new Float64Array(matrix.sites.length);
  const shortfall = new Float64Array(weights.length);
  const direction = new Float64Array(weights.length);
  const columnSize = entriesOf(matrix) / (shares.length || 1);
  /** Mixes a choice into the running average, and says whether they pull the same way. */
  const absorb = ({ chosen }: Relaxed, blend: number): boolean => {
    let agreement = 0;
    for (let column = 0; column < shares.length; column++) shares[column] *= 1 - blend;
    for (let row = 0; row < shortfall.length; row++) {
      shortfall[row] += blend * (1 - shortfall[row]);
      agreement += direction[row];
    }
    for (const column of chosen) {
      shares[column] += blend;
      const rows = matrix.rowsOf[column];
      for (let at = 0; at < rows.length; at++) {
        shortfall[rows[at]] -= blend;
        agreement -= direction[rows[at]];
      }
    }
    work.add(2 * shares.length + 14 * shortfall.length + 3 * chosen.length * columnSize);
    return agreement >= 0;
  };

  let best = relax(programme, start, work);
  absorb(best, 1);
  let [stride, blend, misses, checkpoint] = [STRIDE.first, BLEND.first, 0, best.bound];
  for (let step = 1; !aim.suffices(best.bound); step++) {
    const from = best.multipliers;
    let length = 0;
    for (let row = 0; row < from.length; row++) {
      const isBlocked = shortfall[row] < 0 ? from[row] === 0 : from[row] === weights[row];
      direction[row] = isBlocked ? 0 : shortfall[row] * (price > 0 ? 1 : weights[row]);
      length += direction[row] * shortfall[row];
    }
    const reach = (stride * (aim.target() - best.bound)) / length;
    if (!(reach > 0 && reach < Infinity)) break;
    const moved = new Float64Array(from.length);
    for (let row = 0; row < from.length; row++)
      moved[row] = Math.max(0, Math.min(weights[row], from[row] + reach * direction[row]));
    const trial = relax(programme, moved, work);
    const agrees = absorb(trial, blend);
    if (trial.bound > best.bound) {
      [best, misses] = [trial, 0];
      if (agrees) stride = Math.min(STRIDE.most, stride * STRIDE.growth);
    } else if (++misses % STRIDE.misses === 0) stride *= STRIDE.shrink;
    yield;
    if (step % PATIENCE > 0) continue;
    const closed = (best.bound - checkpoint) / (aim.target() - checkpoint);
    // A run without any rise only shows that the steps are still too long.
    if (closed < aim.stall && blend === BLEND.last && (misses < PATIENCE || stride < 1e-4)) break;
    if (closed < 0.3) blend = Math.max(BLEND.last, blend / 2);
    checkpoint = best.bound;
  }
  return { best, shares };
}
