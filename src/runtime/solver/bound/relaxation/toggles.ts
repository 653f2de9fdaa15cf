import type { Meter } from "../meter.ts";
import type { LoadCost } from "./load-cost.ts";
import { sortByKey } from "./sort.ts";

const MOST_STATES = 4096;

export interface Toggling {
  /** The first `start` are worth taking at `price` for each unit of load, and the rest are not. */
  readonly items: readonly number[];
  readonly start: number;
  readonly price: number;
  readonly range: { readonly given: number; readonly least: number; readonly most: number };
  readonly demand: Float64Array;
  readonly reduced: Float64Array;
  readonly loadCost: LoadCost;
  readonly meter: Meter;
}

// A state is a set of items: its parent's, with one item toggled.
const loads = new Float64Array(MOST_STATES);
const sums = new Float64Array(MOST_STATES);
const parents = new Int32Array(MOST_STATES);
const toggled = new Int32Array(MOST_STATES);
let alive = new Int32Array(MOST_STATES);
let merged = new Int32Array(MOST_STATES);

/**
 * The exact knapsack, as a dynamic programme over the loads that can be reached. It starts from the
 * greedy set and toggles the most doubtful items first, until any further toggle must lose.
 */
export function cheapestToggles(task: Toggling): number[] | "impossible" | "too-hard" {
  const { items, start, price, demand, reduced, loadCost, meter } = task;
  const { given, least, most } = task.range;
  const regret = items.map((point) => Math.abs(reduced[point] + price * demand[point]));
  const doubtfulFirst = sortByKey(
    items.map((_, item) => item),
    regret,
  );
  const idealLoad = loadCost.bestLoad(-price, Math.max(given, least), most);
  const floor = loadCost.at(idealLoad) - price * idealLoad;
  const lighterIsNoWorse = least <= given;
  meter.charge(200 + items.length * (items.length > 24 ? 150 : 50));

  let states = 0;
  let best = -1;
  let bestValue = Infinity;
  const addState = (load: number, sum: number, parent: number, item: number): number => {
    loads[states] = load;
    sums[states] = sum;
    parents[states] = parent;
    toggled[states] = item;
    const value = load >= least && load <= most ? sum + loadCost.at(load) : Infinity;
    if (value < bestValue) {
      best = states;
      bestValue = value;
    }
    return states++;
  };

  let greedyLoad = given;
  let greedySum = 0;
  for (let item = 0; item < start; item++) {
    greedyLoad += demand[items[item]];
    greedySum += reduced[items[item]];
  }
  alive[0] = addState(greedyLoad, greedySum, -1, -1);
  let count = 1;

  for (const item of doubtfulFirst) {
    if (count === 0) break;
    if (states + count > MOST_STATES) return "too-hard";
    meter.charge(20 + 25 * count);
    const sign = item < start ? -1 : 1;
    const loadStep = sign * demand[items[item]];
    const sumStep = sign * reduced[items[item]];
    let size = 0;
    // Merges the states as they are with the states toggled. Both are in order of load.
    for (let same = 0, changed = 0; same < count || changed < count;) {
      const toggles =
        same === count ||
        (changed < count && loads[alive[changed]] + loadStep < loads[alive[same]]);
      const from = toggles ? alive[changed++] : alive[same++];
      if (sums[from] + price * loads[from] + floor + regret[item] >= bestValue) continue;
      const load = toggles ? loads[from] + loadStep : loads[from];
      const sum = toggles ? sums[from] + sumStep : sums[from];
      if (size > 0) {
        const last = merged[size - 1];
        if (sum >= sums[last] && (lighterIsNoWorse || load === loads[last])) continue;
        if (load === loads[last]) size--;
      }
      merged[size++] = toggles ? addState(load, sum, from, item) : from;
    }
    [alive, merged] = [merged, alive];
    count = size;
  }

  if (best < 0) return "impossible";
  const taken = items.map((_, item) => item < start);
  for (let state = best; state > 0; state = parents[state]) {
    taken[toggled[state]] = !taken[toggled[state]];
  }
  return items.filter((_, item) => taken[item]);
}
