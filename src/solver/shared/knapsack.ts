import { KnapsackCore, type LoadCurve } from "./knapsack-core.ts";
import { sortByKey, sortWork } from "./sort.ts";

/** It holds nothing between calls, and is too large to make for every knapsack. */
const core = new KnapsackCore();

/**
 * The knapsack problem with a range on its load. It chooses items so that Σ (value + price · weight) is least, with their weight from `least` to
 * `most`. Weights are positive. After a solve, the first `taken` entries of `order` are chosen, the
 * last of them to `lastShare`.
 */
export class Knapsack {
  readonly ids: Int32Array;
  readonly order: Int32Array;
  taken = 0;
  lastShare = 1;
  load = 0;
  /** The value for each unit of weight at which items stop being chosen. */
  threshold = 0;
  /** The loops' steps so far. */
  steps = 0;
  count = 0;
  private readonly value: Float64Array;
  private readonly weight: Float64Array;
  private readonly ratio: Float64Array;
  private readonly regret: Float64Array;
  private readonly waiting: Int32Array;

  constructor(size: number) {
    this.ids = new Int32Array(size);
    this.order = new Int32Array(size);
    this.value = new Float64Array(size);
    this.weight = new Float64Array(size);
    this.ratio = new Float64Array(size);
    this.regret = new Float64Array(size);
    this.waiting = new Int32Array(size);
  }

  clear(): void {
    this.count = 0;
  }

  add(id: number, value: number, weight: number): void {
    const item = this.count++;
    this.ids[item] = id;
    this.order[item] = item;
    this.value[item] = value;
    this.weight[item] = weight;
    this.ratio[item] = value / weight;
  }

  /** The linear relaxation, by Dantzig's rule: one item may be split. Infinity if the weight cannot be in range. */
  fill(price: number, least: number, most: number): number {
    const { order, ratio, weight, value, count } = this;
    let front = 0;
    let load = 0;
    for (let at = 0; at < count; at++) {
      const item = order[at];
      if (ratio[item] + price >= 0) continue;
      order[at] = order[front];
      order[front++] = item;
      load += weight[item];
    }
    this.steps += count;
    this.taken = front;
    this.lastShare = 1;
    this.threshold = -price;
    this.load = Math.min(most, Math.max(least, load));
    if (most < Math.max(0, least)) return Infinity;
    if (load > most) this.select(0, front, most);
    else if (load < least && !this.select(front, count, least - load)) return Infinity;
    let sum = price * this.load;
    for (let at = 0; at < this.taken - 1; at++) sum += value[order[at]];
    return this.taken > 0 ? sum + this.lastShare * value[order[this.taken - 1]] : sum;
  }

  /** `fill` where the load has a cost that is not linear: the best place to stop along the sorted items. */
  fillUnder(curve: LoadCurve, least: number, most: number): number {
    const { order, ratio, weight, value, count } = this;
    order.set(sortByKey(Array.from(order.subarray(0, count)), ratio));
    this.steps += 10 * count + sortWork(count) / 6;
    [this.taken, this.lastShare, this.load] = [0, 1, 0];
    let best = least <= 0 && most >= 0 ? curve.at(0) : Infinity;
    for (let at = 0, load = 0, sum = 0; at < count && load < most && least <= most; at++) {
      const item = order[at];
      const next = load + weight[item];
      const stop =
        next < least
          ? load
          : curve.bestLoad(ratio[item], Math.max(load, least), Math.min(next, most));
      // The curve may be shifted by a given load, which costs the last bits.
      const share = next - stop <= 1e-13 * next ? 1 : (stop - load) / weight[item];
      const there = sum + share * value[item] + curve.at(stop);
      if (next >= least && share > 0 && there < best) {
        [best, this.taken, this.lastShare, this.load] = [there, at + 1, share, stop];
      }
      load = next;
      sum += value[item];
    }
    const marginal = this.lastShare < 1 ? this.taken - 1 : this.taken;
    this.threshold = marginal < count ? ratio[order[marginal]] : 0;
    return best;
  }

  /** Quickselect: takes the items of least ratio in a range of `order`, until they weigh `wanted`. */
  private select(from: number, to: number, wanted: number): boolean {
    const { order, ratio, weight } = this;
    while (from < to) {
      const middle = (from + to) >> 1;
      const pivot = order[middle];
      order[middle] = order[to - 1];
      let front = from;
      let load = 0;
      for (let at = from; at < to - 1; at++) {
        const item = order[at];
        // Equal items go either way, or a list of them would take quadratic time.
        if (ratio[item] > ratio[pivot] || (ratio[item] === ratio[pivot] && at % 2 === 0)) continue;
        order[at] = order[front];
        order[front++] = item;
        load += weight[item];
      }
      order[to - 1] = order[front];
      order[front] = pivot;
      this.steps += 2 * (to - from);
      if (load >= wanted && front > from) {
        to = front;
        continue;
      }
      wanted -= load;
      this.taken = front + 1;
      this.threshold = ratio[pivot];
      this.lastShare = Math.min(1, wanted / weight[pivot]);
      const left = wanted - weight[pivot];
      if (left <= 1e-13 * this.load) return true;
      from = front + 1;
      wanted = left;
    }
    return false;
  }

  /**
   * After a fill gave `relaxed`: the best choice of whole items. If that takes too long, the split
   * choice stands, as its value is a lower bound.
   */
  makeWhole(
    relaxed: number,
    price: number,
    least: number,
    most: number,
    curve?: LoadCurve,
  ): number {
    const { order, weight, value, regret, waiting, count, threshold, lastShare } = this;
    if (lastShare === 1) return relaxed;
    const inside = this.taken - 1;
    let [load, base] = [0, 0];
    for (let at = 0; at < inside; at++) {
      load += weight[order[at]];
      base += value[order[at]] - threshold * weight[order[at]];
    }
    core.start(load, threshold + price, least, most, curve);
    core.offer(order[inside], weight[order[inside]], 0);
    let left = 0;
    for (let at = 0; at < count; at++) {
      regret[at] = Math.abs(value[order[at]] - threshold * weight[order[at]]);
      if (regret[at] < core.loss && at !== inside) waiting[left++] = at;
    }
    this.steps += 30 + count;
    // The loss falls fast, so few items are ever reached: each is picked out, and none are sorted.
    while (left > 0) {
      let lowest = 0;
      let kept = 0;
      for (let k = 0; k < left; k++) {
        if (regret[waiting[k]] >= core.loss) continue;
        if (kept === 0 || regret[waiting[k]] < regret[waiting[lowest]]) lowest = kept;
        waiting[kept++] = waiting[k];
      }
      this.steps += left;
      if (kept === 0) break;
      const at = waiting[lowest];
      waiting[lowest] = waiting[(left = kept - 1)];
      const change = at < inside ? -weight[order[at]] : weight[order[at]];
      const goesOn = core.offer(order[at], change, regret[at]);
      this.steps += core.steps;
      core.steps = 0;
      if (!goesOn) return relaxed;
    }

    this.taken = inside;
    this.lastShare = 1;
    this.load = load;
    for (const item of core.toggledItems()) {
      const at = order.indexOf(item);
      const isIn = at < this.taken;
      const edge = isIn ? --this.taken : this.taken++;
      order[at] = order[edge];
      order[edge] = item;
      this.load += isIn ? -weight[item] : weight[item];
    }
    return base + core.floor + core.loss;
  }
}
