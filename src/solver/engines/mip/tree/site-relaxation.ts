import { highestLoad, lowestLoad } from "../../../../model/tolerance.ts";
import type { Block, Option, Programme } from "../../../formulation/programme.ts";
import { FREE, ONE, ZERO, type Fixings } from "../../../formulation/fixings.ts";
import type { Knapsack } from "../../../shared/knapsack.ts";

/** The cost of a column at the multipliers. The first rows are the points', then come the others. */
export function reducedCost(
  programme: Programme,
  multipliers: Float64Array,
  column: number,
): number {
  const { start, row, value } = programme.entries;
  const points = programme.demand.length;
  const point = programme.pointOf[column];
  let cost = programme.cost[column] - (point < 0 ? 0 : multipliers[point]);
  for (let at = start[column]; at < start[column + 1]; at++) {
    cost -= value[at] * multipliers[points + row[at]];
  }
  return cost;
}

/** A pair stays in the core while its reduced cost is below this share of its point's multiplier. */
const NEAR = 0.06;

/** One site on its own: the option, the source and the points that earn it most if it is open. */
export class SiteRelaxation {
  readonly isOpen: boolean;
  readonly room: number;
  /** The columns of its free pairs, and of those that are fixed to 1. */
  readonly pairs: Int32Array;
  readonly fixed: readonly number[];
  /** It is open or has been chosen, so its exact value will be wanted. */
  isLikely: boolean;
  value = 0;
  /** Whether `value` is as high as this site's relaxation can make it. */
  isFinal = false;
  /** Its value when all pairs were last priced, and how far that was from the one before. */
  priced = { value: Infinity, change: Infinity };
  private readonly programme: Programme;
  private readonly options: readonly Option[];
  private readonly points: Int32Array;
  private readonly costs: Float64Array;
  private readonly given: number;
  /** The rows that count pairs, each with its term for every free pair. */
  private readonly sides: [row: number, terms: Float64Array][];
  /** The first `nearCount` are the places in `pairs` that were nearly worth taking when all were last priced. */
  private readonly near: Int32Array;
  private nearCount = 0;
  /** The best choice: `weightless` and then `count` pairs, the last of them to `lastShare`. */
  private readonly chosen: Int32Array;
  private weightless = 0;
  private count = 0;
  private lastShare = 1;
  private option: Option;
  private load = 0;
  private flow = -1;
  /** What the site, with its points without demand, and a unit from its cheapest source cost. */
  private base = 0;
  private inbound = 0;

  constructor(
    readonly block: Block,
    fixings: Fixings,
    private readonly knapsack: Knapsack,
  ) {
    const { state, programme } = fixings;
    const { pointOf, demand, cost, entries } = programme;
    const { open, options, firstPair, end } = block;
    const [free, fixed]: number[][] = [[], []];
    for (let pair = firstPair; pair < end; pair++) {
      if (state[pair] === FREE) free.push(pair);
      else if (state[pair] === ONE) fixed.push(pair);
    }
    this.programme = programme;
    this.isOpen = this.isLikely = state[open] === ONE;
    this.room = fixings.roomAt(block);
    this.options = options.filter(({ pick }) => state[pick] !== ZERO);
    this.option = this.options[0];
    this.fixed = fixed;
    this.pairs = new Int32Array(free);
    this.chosen = new Int32Array(free.length);
    this.points = this.pairs.map((pair) => pointOf[pair]);
    this.costs = new Float64Array(free.length);
    for (let at = 0; at < free.length; at++) this.costs[at] = cost[free[at]];
    this.given = fixed.reduce((sum, pair) => sum + demand[pointOf[pair]], 0);
    const sides = new Map<number, Float64Array>();
    for (let at = 0; at < free.length && entries.start[end] > entries.start[firstPair]; at++) {
      for (let entry = entries.start[free[at]]; entry < entries.start[free[at] + 1]; entry++) {
        const row = demand.length + entries.row[entry];
        if (!sides.has(row)) sides.set(row, new Float64Array(free.length));
        sides.get(row)![at] = entries.value[entry];
      }
    }
    this.sides = [...sides];
    this.near = new Int32Array(free.length);
  }

  /** With `whole`, no point is split if the knapsack can help it. On the core, `value` is only an estimate. */
  solve(multipliers: Float64Array, whole: boolean, onCore = false): void {
    const { knapsack, chosen } = this;
    this.gather(multipliers, onCore);
    this.value = Infinity;
    this.isFinal = true;
    for (const option of this.options) {
      const [price, least, most] = this.termsOf(option, multipliers);
      const fixed = this.fixedCost(option, multipliers, price);
      let value = knapsack.fill(price, least, most);
      if (whole && fixed + value < this.value)
        value = knapsack.makeWhole(value, price, least, most);
      if (!(fixed + value < this.value)) continue;
      this.value = fixed + value;
      this.option = option;
      this.load = this.given + knapsack.load;
      this.lastShare = knapsack.lastShare;
      this.count = this.weightless + knapsack.taken;
      for (let at = 0; at < knapsack.taken; at++) {
        chosen[this.weightless + at] = knapsack.ids[knapsack.order[at]];
      }
      this.isFinal = whole || this.programme.split || this.lastShare === 1;
    }
  }

  /** Tells the value of each column of the best choice, but for the fixed pairs. */
  report(weight: number, use: (column: number, value: number) => void): void {
    const { block, option, chosen, count, load } = this;
    use(block.open, weight);
    if (option.pick !== block.open) use(option.pick, weight);
    if (option.load >= 0) use(option.load, weight * load);
    if (this.flow >= 0) use(this.flow, weight * load);
    for (let at = 0; at < count; at++) {
      use(chosen[at], at === count - 1 ? weight * this.lastShare : weight);
    }
  }

  /** Fixes the options and the whole pairs that would lift the site's value to `limit`. */
  fixByReducedCost(multipliers: Float64Array, limit: number, fixings: Fixings): void {
    const { knapsack, programme, pairs, points } = this;
    this.gather(multipliers);
    const ways = this.options.flatMap((option) => {
      const [price, least, most] = this.termsOf(option, multipliers);
      const value = this.fixedCost(option, multipliers, price) + knapsack.fill(price, least, most);
      if (value < limit) return [{ spare: limit - value, threshold: knapsack.threshold }];
      fixings.fix(option.pick, ZERO);
      return [];
    });
    if (programme.split || ways.length === 0) return;
    for (let at = 0; at < pairs.length; at++) {
      const cost = reducedCost(programme, multipliers, pairs[at]);
      let [canTake, canLeave] = [false, !this.isOpen];
      for (const { spare, threshold } of ways) {
        const regret = cost - threshold * programme.demand[points[at]];
        canTake ||= regret < spare;
        canLeave ||= -regret < spare;
      }
      if (!canTake) fixings.fix(pairs[at], ZERO);
      else if (!canLeave) fixings.fix(pairs[at], ONE);
    }
  }

  /** What a unit of load is worth at the margin, after `solve`. */
  marginAt(multipliers: Float64Array): number {
    this.gather(multipliers);
    this.knapsack.fill(...this.termsOf(this.option, multipliers));
    return this.knapsack.threshold;
  }

  /** The price of a unit of load under an option, and the range for the free pairs' load. */
  private termsOf(
    { load, least, most }: Option,
    multipliers: Float64Array,
  ): [number, number, number] {
    const own = load < 0 ? 0 : reducedCost(this.programme, multipliers, load);
    return [this.inbound + own, lowestLoad(least) - this.given, highestLoad(most) - this.given];
  }

  private fixedCost({ pick }: Option, multipliers: Float64Array, price: number): number {
    const own = pick === this.block.open ? 0 : reducedCost(this.programme, multipliers, pick);
    return this.base + own + price * this.given;
  }

  /** Puts the pairs that some option could take into the knapsack. */
  private gather(multipliers: Float64Array, onCore = false): void {
    const { programme, knapsack, pairs, points, costs, near, chosen } = this;
    const { demand } = programme;
    this.inbound = 0;
    this.flow = -1;
    for (const { column } of this.block.flows) {
      const price = reducedCost(programme, multipliers, column);
      if (this.flow < 0 || price < this.inbound) [this.flow, this.inbound] = [column, price];
    }
    let lowest = Infinity;
    for (const option of this.options) {
      const [price, least] = this.termsOf(option, multipliers);
      lowest = Math.min(lowest, least > 0 ? -Infinity : price);
    }
    let base = reducedCost(programme, multipliers, this.block.open);
    let weightless = 0;
    const sides = this.sides.filter(([row]) => multipliers[row] !== 0);
    const [price, terms] = sides.length > 0 ? [multipliers[sides[0][0]], sides[0][1]] : [0, costs];
    const count = onCore ? this.nearCount : pairs.length;
    let kept = 0;
    knapsack.clear();
    for (let k = 0; k < count; k++) {
      const at = onCore ? near[k] : k;
      const weight = demand[points[at]];
      const multiplier = multipliers[points[at]];
      let cost = costs[at] - price * terms[at] - multiplier;
      for (let side = 1; side < sides.length; side++)
        cost -= multipliers[sides[side][0]] * sides[side][1][at];
      const best = weight > 0 ? cost + lowest * weight : cost;
      if (best > NEAR * Math.abs(multiplier)) continue;
      if (!onCore) near[kept++] = at;
      if (best >= 0) continue;
      if (weight > 0) knapsack.add(pairs[at], cost, weight);
      else {
        base += cost;
        chosen[weightless++] = pairs[at];
      }
    }
    if (!onCore) this.nearCount = kept;
    knapsack.steps += 30 + 0.6 * count + knapsack.count;
    this.base = base;
    this.weightless = weightless;
  }
}
