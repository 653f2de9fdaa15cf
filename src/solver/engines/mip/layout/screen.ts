// The least that a change of layout adds to the cost of the flows, from the present flows' prices.
// It ignores that the other depots would fill up, and takes a fiftieth of the time that new flows do.
import type { Work } from "../../../shared/work.ts";
import { Knapsack } from "../../../shared/knapsack.ts";
import { CLOSED, type Layout } from "./layout.ts";

export class Screen {
  private readonly arcsAt: number[][];
  private readonly knapsack: Knapsack;
  /** As of `refresh`: each node's price for a unit, and the layout. */
  private prices: Float64Array = new Float64Array(0);
  private readonly choice: Int32Array;

  constructor(
    private readonly layout: Layout,
    private readonly work: Work,
  ) {
    const { hubs, from, firstArc, demand } = layout.graph;
    this.arcsAt = Array.from({ length: hubs }, () => []);
    for (let arc = firstArc[0]; arc < from.length; arc++) this.arcsAt[from[arc]].push(arc);
    this.knapsack = new Knapsack(demand.length);
    this.choice = layout.choice.slice();
  }

  /** When the layout's flows are its best. */
  refresh(): void {
    this.prices = this.layout.flow.prices();
    this.choice.set(this.layout.choice);
  }

  /** After the layout has been changed at these sites. */
  leastRise(changed: ReadonlySet<number>): number {
    const { layout, prices } = this;
    const { sites } = layout.graph;
    const before = new Map<number, number>();
    const hubs = Array.from(changed, (site) => sites[site].hub);
    let rise = 0;
    for (const site of changed) {
      if (this.choice[site] !== CLOSED) rise += this.vacate(site, hubs, before);
    }
    for (const site of changed) if (layout.choice[site] !== CLOSED) rise -= this.gainAt(site);
    for (const [node, price] of before) prices[node] = price;
    return rise;
  }

  /** Reprices a depot's points as if no changed site were there, and gives up what its room earned. */
  private vacate(site: number, changedHubs: number[], before: Map<number, number>): number {
    const { prices } = this;
    const { graph, flow } = this.layout;
    const { hubs, from, to, firstArc, demand } = graph;
    const { hub, gate, ways } = graph.sites[site];
    const { option, unit } = ways[this.choice[site]];
    const rent = prices[hub] - prices[gate] - unit;
    let rise = rent * (rent > 0 ? option.most : option.least);
    for (const own of this.arcsAt[hub]) {
      if (flow.amount[own] === 0 || before.has(to[own])) continue;
      const point = to[own] - hubs;
      let best = Infinity;
      for (let arc = firstArc[point]; arc < firstArc[point + 1]; arc++) {
        if (flow.isUsable[from[arc]] === 0 || changedHubs.includes(from[arc])) continue;
        best = Math.min(best, prices[from[arc]] + flow.cost[arc]);
      }
      rise += demand[point] * (best - prices[to[own]]);
      before.set(to[own], prices[to[own]]);
      prices[to[own]] = best;
      this.work.add(100 + 8 * (firstArc[point + 1] - firstArc[point]));
    }
    return rise;
  }

  /** What a depot earns from the points at their prices, with an overload where that pays. */
  private gainAt(site: number): number {
    const { prices, knapsack } = this;
    const { graph, flow, choice, penalty } = this.layout;
    const { hub, gate, ways } = graph.sites[site];
    const { option, unit } = ways[choice[site]];
    let beyond = 0;
    knapsack.clear();
    for (const arc of this.arcsAt[hub]) {
      const margin = prices[graph.to[arc]] - flow.cost[arc] - prices[gate] - unit;
      if (margin <= 0) continue;
      const amount = graph.demand[graph.to[arc] - graph.hubs];
      beyond += amount * Math.max(0, margin - penalty);
      knapsack.add(arc, -amount * Math.min(margin, penalty), amount);
    }
    this.work.add(2000 + 20 * this.arcsAt[hub].length);
    return beyond - knapsack.fill(0, 0, option.most);
  }
}
