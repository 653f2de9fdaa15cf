import { exp, ln } from "../../../model/portable-math.ts";
import type { Random } from "../../../model/random.ts";
import type { Pausable } from "../../shared/work.ts";
import { pick } from "../../shared/chance.ts";
import type { Selection } from "./selection.ts";
import { Swaps } from "./swaps.ts";

/** Temperatures, as shares of the weight that a chosen column covers on average. */
const HEAT = { first: 0.06, last: 0.008 };
const FAR_MOVES = 1 / 32;
const QUENCH = 5;
const MOST_MISSES = 200;
const MOVES_PER_PAUSE = 64;

const GUMBEL = Float64Array.from({ length: 4096 }, (_, at) => -ln(-ln((at + 0.5) / 4096)));

/**
 * Simulated annealing by heat bath: a chosen column is dropped, and one is drawn in its place with a
 * chance in proportion to exp(gain / temperature). The highest gain plus Gumbel noise is such a draw.
 * Only the `movable` columns move, and it ends on the best choice. `visit` sees each tie with that.
 */
export function* anneal(
  selection: Selection,
  movable: readonly number[],
  moves: number,
  random: Random,
  visit: (columns: () => number[], uncovered: number) => void,
): Pausable {
  const { matrix, chosen, weights, work } = selection;
  const swaps = new Swaps(selection, [...movable]);
  const { slots, gain, isChosen } = swaps;
  const everyColumn = Int32Array.from(gain.keys());
  const current = (): number[] =>
    chosen.filter((column) => !movable.includes(column)).concat(slots);
  const typical = (weights.reduce((a, b) => a + b, 0) - selection.uncovered) / chosen.length;
  const cooling = exp(ln(HEAT.last / HEAT.first) / moves);
  const noise = 1e-12 * typical;
  let temperature = HEAT.first * typical;
  let [least, leading] = [swaps.uncovered, movable];
  for (let move = 0; move < moves; move++, temperature *= cooling) {
    if (move % MOVES_PER_PAUSE === 0) yield;
    // The last moves take only what gains.
    if (move === moves - QUENCH * slots.length) temperature = 0;
    const slot = random.below(slots.length);
    const [own, kept] = [slots[slot], swaps.kept[slot]];
    const isFar = random.uniform() < FAR_MOVES;
    const columns = isFar ? everyColumn : matrix.columnsOf[pick(matrix.rowsOf[own], random)];
    const mostNoise = temperature * GUMBEL[GUMBEL.length - 1];
    let best = own;
    let highest = kept[own] + noise + temperature * GUMBEL[random.uint32() >>> 20];
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const covered = gain[column] + kept[column];
      if (covered + mostNoise <= highest || isChosen[column] === 1) continue;
      const value = covered + temperature * GUMBEL[random.uint32() >>> 20];
      if (value <= highest) continue;
      best = column;
      highest = value;
    }
    work.add(150 + 3 * columns.length);
    if (best === own) continue;
    swaps.swap(slot, best);
    if (swaps.uncovered > least + noise) continue;
    if (swaps.uncovered >= least - noise) visit(current, swaps.uncovered);
    [least, leading] = [swaps.uncovered, [...slots]];
  }
  for (const column of movable) selection.remove(column);
  for (const column of leading) selection.add(column);
}

/** About so many chosen columns that lie together, found by a random walk. Some sets have two patches. */
export function neighbourhood(
  { matrix, chosen, isChosen, work }: Selection,
  count: number,
  random: Random,
): number[] {
  if (count >= chosen.length) return [...chosen];
  const found = new Set<number>();
  const split = random.below(3) === 0 ? count >> 1 : count;
  let patch: number[] = [];
  for (let misses = 0; found.size < count; misses++) {
    const isFresh =
      patch.length === 0 ||
      misses > MOST_MISSES ||
      (found.size === split && patch.length === split);
    if (isFresh) [patch, misses] = [[], 0];
    let columns: ArrayLike<number> = [pick(chosen, random)];
    for (let hops = isFresh ? 0 : 2, from = pick(patch, random); hops > 0; hops--) {
      columns = matrix.columnsOf[pick(matrix.rowsOf[from], random)];
      from = pick(columns, random);
    }
    work.add(150 + 2 * columns.length);
    for (let at = 0; at < columns.length; at++) {
      if (isChosen[columns[at]] === 0 || found.has(columns[at])) continue;
      found.add(columns[at]);
      patch.push(columns[at]);
      misses = 0;
    }
  }
  return [...found];
}
