import type { LoadCurve } from "../../../../shared/knapsack-core.ts";
import { Knapsack } from "../../../../shared/knapsack.ts";
import { Work } from "../../../../shared/work.ts";
import { LoadCost } from "./load-cost.ts";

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

export interface LoadRange {
  /** The load of the points that the depot must serve. */
  readonly given: number;
  readonly least: number;
  readonly most: number;
}

/** Chooses the set of points with the least reduced cost plus load cost. */
export class Clusters {
  private readonly knapsack: Knapsack;
  private weightless: number[] = [];
  private weightlessValue = 0;

  constructor(
    private readonly demand: Float64Array,
    private readonly loadCost: LoadCost,
    private readonly work: Work,
  ) {
    this.knapsack = new Knapsack(demand.length);
  }

  clear(): void {
    this.knapsack.clear();
    [this.weightless, this.weightlessValue] = [[], 0];
  }

  add(point: number, reduced: number): void {
    if (this.demand[point] > 0) return this.knapsack.add(point, reduced, this.demand[point]);
    if (reduced >= 0) return;
    this.weightless.push(point);
    this.weightlessValue += reduced;
  }

  /** A cluster worth more than `enough` may split an item, as a lower bound will do there. */
  solve({ given, least, most }: LoadRange, enough: number): Cluster {
    const { knapsack, loadCost, weightlessValue } = this;
    const [low, high] = [least - given, most - given];
    const curve: LoadCurve | undefined = loadCost.isZero
      ? undefined
      : {
          at: (load) => loadCost.at(given + load),
          bestLoad: (slope, from, to) => loadCost.bestLoad(slope, given + from, given + to) - given,
        };
    let value = curve ? knapsack.fillUnder(curve, low, high) : knapsack.fill(0, low, high);
    if (value < Infinity && weightlessValue + value <= enough && knapsack.count <= MOST_EXACT_ITEMS)
      value = knapsack.makeWhole(value, 0, low, high, curve);
    const points = this.weightless.slice();
    for (let at = 0; at < knapsack.taken; at++) points.push(knapsack.ids[knapsack.order[at]]);
    this.work.add(400 + 25 * knapsack.count + 6 * knapsack.steps);
    knapsack.steps = 0;
    if (value === Infinity) return { value, points: [], lastShare: 1, load: 0, price: 0 };
    const { lastShare, load, threshold } = knapsack;
    return {
      value: weightlessValue + value,
      points,
      lastShare,
      load: given + load,
      price: -threshold,
    };
  }
}
