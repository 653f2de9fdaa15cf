import type { Work } from "../../../../shared/work.ts";
import type { LoadCost } from "./load-cost.ts";
import { sortByKey, sortWork } from "./sort.ts";
import { CoreKnapsack, type LoadRange } from "./core-knapsack.ts";

/** Longer lists are split at an item instead, which loses little as each item is a small share. */
const MOST_EXACT_ITEMS = 200;

/** The points that one depot serves in the relaxation. */
export interface Cluster {
  /** Reduced costs plus load cost. No set of whole points within the load limits costs less. */
  readonly value: number;
  readonly points: readonly number[];
  /** How much of the last point is served. Below 1, `value` is only a lower bound. */
  readonly lastShare: number;
  readonly load: number;
  /** What a unit of load is worth at the margin. */
  readonly price: number;
}

const IMPOSSIBLE: Cluster = { value: Infinity, points: [], lastShare: 1, load: 0, price: 0 };

/** Chooses the set of points with the least reduced cost plus load cost. Demands may be fractions. */
export class Knapsack {
  private readonly reduced: Float64Array;
  private readonly perUnit: Float64Array;
  private readonly toggles: CoreKnapsack;
  private items: number[] = [];
  private weightless: number[] = [];

  constructor(
    private readonly demand: Float64Array,
    private readonly loadCost: LoadCost,
    private readonly work: Work,
  ) {
    this.reduced = new Float64Array(demand.length);
    this.perUnit = new Float64Array(demand.length);
    this.toggles = new CoreKnapsack(demand, this.reduced, loadCost, work);
  }

  clear(): void {
    this.items = [];
    this.weightless = [];
  }

  add(point: number, reduced: number): void {
    this.reduced[point] = reduced;
    if (this.demand[point] > 0) {
      this.perUnit[point] = reduced / this.demand[point];
      this.items.push(point);
    } else if (reduced < 0) this.weightless.push(point);
  }

  /** A cluster worth more than `enough` may split an item, as a lower bound will do there. */
  solve(range: LoadRange, enough: number): Cluster {
    const { items, demand, reduced, loadCost, work } = this;
    work.add(400 + items.length * (loadCost.isZero ? 30 : 60) + sortWork(items.length));
    sortByKey(items, this.perUnit);
    const split = this.fillContinuously(range);
    if (split.lastShare === 1 || split.value > enough || items.length > MOST_EXACT_ITEMS) {
      return split;
    }

    const { price } = split;
    const start = split.points.length - this.weightless.length - 1;
    const taken = this.toggles.cheapest(items, start, price, range);
    if (taken === "too-hard") return split;
    if (taken === "impossible") return IMPOSSIBLE;
    const points = this.weightless.concat(taken);
    let load = range.given;
    let value = 0;
    for (const point of points) {
      load += demand[point];
      value += reduced[point];
    }
    return { value: value + loadCost.at(load), points, lastShare: 1, load, price };
  }

  /** The best place to stop along the items, cheapest for each unit of load first. */
  private fillContinuously({ given, least, most }: LoadRange): Cluster {
    const { items, demand, reduced, perUnit, loadCost } = this;
    let load = given;
    let sum = 0;
    for (const point of this.weightless) sum += reduced[point];
    let value = load >= least && load <= most ? sum + loadCost.at(load) : Infinity;
    let count = 0;
    let lastShare = 1;
    let bestLoad = load;
    for (let item = 0; item < items.length && load < most; item++) {
      const point = items[item];
      const next = load + demand[point];
      if (next >= least && least <= most) {
        const stop = loadCost.bestLoad(perUnit[point], Math.max(load, least), Math.min(next, most));
        const share = stop === next ? 1 : (stop - load) / demand[point];
        const there = sum + share * reduced[point] + loadCost.at(stop);
        if (there < value && share > 0) {
          value = there;
          count = item + 1;
          lastShare = share;
          bestLoad = stop;
        }
      }
      load = next;
      sum += reduced[point];
    }
    if (value === Infinity) return IMPOSSIBLE;
    const points = this.weightless.concat(items.slice(0, count));
    const marginal = lastShare < 1 ? count - 1 : count;
    const price = marginal < items.length ? -perUnit[items[marginal]] : 0;
    return { value, points, lastShare, load: bestLoad, price };
  }
}
