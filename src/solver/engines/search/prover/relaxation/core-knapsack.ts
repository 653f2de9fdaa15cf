import type { Work } from "../../../../shared/work.ts";
import type { LoadCost } from "./load-cost.ts";
import { sortByKey, sortWork } from "./sort.ts";

const MOST_STATES = 4096;

export interface LoadRange {
  /** The load of the points that the depot must serve. */
  readonly given: number;
  readonly least: number;
  readonly most: number;
}

/**
 * The exact knapsack, as a dynamic programme over the loads that can be reached. It starts from the
 * greedy set and toggles the most doubtful items first, until any further toggle must lose.
 */
export class CoreKnapsack {
  // A state is a set of items: its parent's, with one item toggled.
  private readonly loads = new Float64Array(MOST_STATES);
  private readonly sums = new Float64Array(MOST_STATES);
  private readonly parents = new Int32Array(MOST_STATES);
  private readonly toggled = new Int32Array(MOST_STATES);
  private states = 0;
  /** The states that may still lead to a better set, in order of load. */
  private alive = new Int32Array(MOST_STATES);
  private merged = new Int32Array(MOST_STATES);
  private best = -1;
  private bestValue = Infinity;
  /** What toggling each point costs when load has its price. */
  private readonly regret: Float64Array;
  private readonly taken: Uint8Array;

  constructor(
    private readonly demand: Float64Array,
    private readonly reduced: Float64Array,
    private readonly loadCost: LoadCost,
    private readonly work: Work,
  ) {
    this.regret = new Float64Array(demand.length);
    this.taken = new Uint8Array(demand.length);
  }

  /** The first `start` items are worth taking at `price` for each unit of load; the rest are not. */
  cheapest(
    items: readonly number[],
    start: number,
    price: number,
    range: LoadRange,
  ): number[] | "impossible" | "too-hard" {
    const { demand, reduced, regret, taken, loadCost, work } = this;
    let load = range.given;
    let sum = 0;
    for (let at = 0; at < items.length; at++) {
      const point = items[at];
      regret[point] = Math.abs(reduced[point] + price * demand[point]);
      taken[point] = at < start ? 1 : 0;
      load += taken[point] * demand[point];
      sum += taken[point] * reduced[point];
    }
    this.states = 0;
    this.best = -1;
    this.bestValue = Infinity;
    this.alive[0] = this.addState(load, sum, -1, -1, range);

    const idealLoad = loadCost.bestLoad(-price, Math.max(range.given, range.least), range.most);
    const floor = loadCost.at(idealLoad) - price * idealLoad;
    work.add(300 + sortWork(items.length));
    let count = 1;
    for (const point of sortByKey(items.slice(), regret)) {
      if (count === 0) break;
      if (this.states + count > MOST_STATES) return "too-hard";
      work.add(30 + 40 * count);
      count = this.branchOn(point, count, price, floor + regret[point], range);
    }

    if (this.best < 0) return "impossible";
    for (let state = this.best; state > 0; state = this.parents[state]) {
      taken[this.toggled[state]] ^= 1;
    }
    return items.filter((point) => taken[point] === 1);
  }

  /** Merges the states as they are with the states toggled, and says how many are left. */
  private branchOn(
    point: number,
    count: number,
    price: number,
    toCome: number,
    range: LoadRange,
  ): number {
    const { loads, sums, alive, merged } = this;
    const sign = this.taken[point] === 1 ? -1 : 1;
    const loadStep = sign * this.demand[point];
    const sumStep = sign * this.reduced[point];
    const lighterIsNoWorse = range.least <= range.given;
    let size = 0;
    for (let same = 0, changed = 0; same < count || changed < count;) {
      const toggles =
        same === count ||
        (changed < count && loads[alive[changed]] + loadStep < loads[alive[same]]);
      const from = toggles ? alive[changed++] : alive[same++];
      if (sums[from] + price * loads[from] + toCome >= this.bestValue) continue;
      const load = toggles ? loads[from] + loadStep : loads[from];
      const sum = toggles ? sums[from] + sumStep : sums[from];
      if (size > 0) {
        const last = merged[size - 1];
        if (sum >= sums[last] && (lighterIsNoWorse || load === loads[last])) continue;
        if (load === loads[last]) size--;
      }
      merged[size++] = toggles ? this.addState(load, sum, from, point, range) : from;
    }
    this.alive = merged;
    this.merged = alive;
    return size;
  }

  private addState(
    load: number,
    sum: number,
    parent: number,
    point: number,
    range: LoadRange,
  ): number {
    const state = this.states++;
    this.loads[state] = load;
    this.sums[state] = sum;
    this.parents[state] = parent;
    this.toggled[state] = point;
    if (load < range.least || load > range.most) return state;
    const value = sum + this.loadCost.at(load);
    if (value < this.bestValue) {
      this.best = state;
      this.bestValue = value;
    }
    return state;
  }
}
