// Which sites are open, under which option, and about what that costs with its best flows. Loads,
// supplies and rows may be broken at a price, which rises while they are. It only estimates: a
// plan comes from the scorer, and a bound never from here.
import type { Programme } from "../../../formulation/programme.ts";
import { Flow } from "../../../shared/network-simplex.ts";
import type { Pausable, Work } from "../../../shared/work.ts";
import type { Relaxed } from "../tree/node.ts";
import { supplyGraph, TRACE, type SiteNodes, type SupplyGraph } from "./graph.ts";
import { adapted, excessOf, limitsOf, supplyRowOf, type Limit } from "./limits.ts";

export const CLOSED = -1;
/** An arc that is out of use costs this many penalties. */
const BARRED = 1000;
const MOST_SWEEPS = 50;
const MOST_PRICE_ROUNDS = 16;
/** A unit without a depot costs this many usual units, and the penalty. */
const STRANDED = 10;

/** A layout's flows as a programme's columns, with their duals. */
export interface Routing {
  readonly values: Float64Array;
  readonly multipliers: Float64Array;
  /** By block: what one more unit of load would cost there. */
  readonly unitPrices: readonly number[];
}

export class Layout {
  readonly graph: SupplyGraph;
  /** By site of the graph: which of its ways it is run in. */
  readonly choice: Int32Array;
  readonly flow: Flow;
  private readonly programme: Programme;
  private readonly limits: Limit[];
  private readonly levels: Float64Array;
  /** By site: the column that is 1 while it is closed, or −1. */
  private readonly closings: number[];
  private readonly usualUnit: number;
  /** For a unit beyond a load limit or a supply. */
  penalty: number;
  private fixedCost = 0;
  private flowCost = 0;
  /** Whether more than `dust` is beyond loads and supplies, or without a depot. */
  private isStrained = false;
  private readonly dust: number;

  constructor(
    root: Relaxed,
    usualDepotCost: number,
    private readonly work: Work,
  ) {
    const programme = (this.programme = root.fixings.programme);
    const { slacks, blocks } = programme;
    const graph = (this.graph = supplyGraph(root));
    this.flow = new Flow(graph);
    this.choice = new Int32Array(graph.sites.length).fill(CLOSED);
    const total = graph.demand.reduce((sum, amount) => sum + amount, 0);
    this.dust = 2 * TRACE * total;
    this.penalty = this.usualUnit = (Math.abs(root.bound) || 1) / total;
    this.limits = limitsOf(root, usualDepotCost);
    this.levels = new Float64Array(this.limits.length);
    const closings = new Map<number, number>();
    for (const { column, kind, index } of slacks) {
      if (kind !== "closed") continue;
      closings.set(blocks[index].open, column);
      this.count(column, 1);
    }
    this.closings = graph.sites.map(({ block }) => closings.get(block.open) ?? -1);
    this.flow.isUsable.fill(0);
    for (const arc of [graph.unservedArc, graph.strandedArc]) this.flow.isUsable[graph.to[arc]] = 1;
    this.priceArcs();
    work.add(200 * programme.cost.length + 500 * graph.from.length);
  }

  /** After `route`: the cost, if no limit is broken. */
  get cost(): number {
    const isSound = !this.isStrained && this.limits.every((limit) => excessOf(limit) === 0);
    return isSound ? this.fixedCost + this.flowCost : Infinity;
  }

  /** What is known without the flows: the cost of the depots, and of the rows that they break. */
  get fixedValue(): number {
    return this.limits.reduce(
      (sum, limit) => sum + limit.price * (limit.isOnPairs ? limit.fixed : excessOf(limit)),
      this.fixedCost,
    );
  }

  choose(at: number, way: number): void {
    const site = this.graph.sites[at];
    this.countChoice(at, -1);
    this.choice[at] = way;
    this.countChoice(at, 1);
    this.priceSite(site, way);
  }

  /** The cost with penalties, under the best flows. Infinity once it seems sure to exceed `bar`. */
  route(bar = Infinity): number {
    const { flow } = this;
    const tolerance = 1e-7 * this.usualUnit;
    let value = Infinity;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      const saved = flow.sweep(tolerance);
      value = sweep < 2 ? this.measure() : value - saved;
      // Each sweep saves less than half of what the last did, as a rule.
      if (saved === 0 || saved < value - bar) break;
    }
    value = value > bar ? Infinity : this.measure();
    this.work.add(5000 + 6 * flow.steps);
    flow.steps = 0;
    return value;
  }

  /** Makes what is broken dearer, and the rest cheaper. */
  adaptPrices(): void {
    this.penalty = adapted(this.penalty, this.isStrained, 0.01 * this.usualUnit);
    for (const limit of this.limits) {
      limit.price = adapted(limit.price, excessOf(limit) > 0, limit.leastPrice);
    }
    this.priceArcs();
  }

  /** With the layout fixed: bisects for the least prices at which the flows keep the rows on pairs. */
  *settlePrices(mostRounds = MOST_PRICE_ROUNDS): Pausable {
    const limits = this.limits.filter(({ isOnPairs }) => isOnPairs);
    const steps = limits.map(() => ({ factor: 1.5, wasBroken: null as boolean | null }));
    this.penalty = BARRED * this.usualUnit;
    for (let round = 1; ; round++) {
      this.priceArcs();
      // Each call makes a limited number of sweeps.
      for (
        let last = Infinity, value;
        (value = this.route()) < last - 1e-7 * Math.abs(value);
        last = value
      )
        yield;
      const isBroken = limits.map((limit) => excessOf(limit) > 0);
      const isSettled = (limit: Limit, at: number): boolean =>
        !isBroken[at] &&
        (steps[at].factor < 1.2 ||
          limit.level > 0.998 * limit.upper ||
          limit.price <= limit.leastPrice * 2);
      if (limits.every(isSettled) || round === mostRounds) return;
      limits.forEach((limit, at) => {
        const step = steps[at];
        if (step.wasBroken === !isBroken[at]) step.factor = Math.sqrt(step.factor);
        step.wasBroken = isBroken[at];
        limit.price *= isBroken[at] ? step.factor : 1 / step.factor;
      });
    }
  }

  /** After `route`. */
  routing(): Routing {
    const { graph, flow, limits, programme } = this;
    const { hubs, firstArc, from, demand } = graph;
    const prices = flow.prices();
    const multipliers = new Float64Array(demand.length + limits.length);
    demand.forEach((amount, point) => (multipliers[point] = prices[hubs + point] * amount));
    limits.forEach(
      ({ isOnPairs, price }, row) => isOnPairs && (multipliers[demand.length + row] = -price),
    );
    for (let arc = 0; arc < firstArc[0]; arc++) {
      const column = graph.columnOf[arc];
      const supply = column < 0 ? -1 : supplyRowOf(programme, column);
      if (supply >= 0) multipliers[demand.length + supply] = -prices[from[arc]];
    }
    const unitPrices = programme.blocks.map(() => 0);
    for (const { block, hub } of graph.sites)
      unitPrices[programme.blockOf[block.open]] = prices[hub];
    return { values: this.values(), multipliers, unitPrices };
  }

  /** The programme's columns, under the present flows. */
  values(): Float64Array {
    const { graph, choice, flow } = this;
    const { pointOf, cost } = this.programme;
    const values = new Float64Array(cost.length);
    graph.sites.forEach(({ block, ways }, at) => {
      if (choice[at] !== CLOSED) values[block.open] = values[ways[choice[at]].option.pick] = 1;
    });
    for (const arc of flow.usedArcs()) {
      const column = graph.columnOf[arc];
      if (column >= 0)
        values[column] =
          flow.amount[arc] / (pointOf[column] < 0 ? 1 : graph.demand[pointOf[column]]);
    }
    return values;
  }

  private measure(): number {
    const { graph, flow, limits, choice, programme } = this;
    const { amount } = flow;
    const { pointOf, entries, cost: prices } = programme;
    const { columnOf, demand } = graph;
    const onPairs = limits.filter(({ isOnPairs }) => isOnPairs);
    const levels = this.levels.fill(0);
    let [cost, barred] = [0, 0];
    const add = (column: number, value: number): void => {
      cost += prices[column] * value;
      for (let at = entries.start[column]; at < entries.start[column + 1]; at++)
        levels[entries.row[at]] += entries.value[at] * value;
    };
    const used = flow.usedArcs();
    for (let k = 0; k < used.length; k++) {
      const column = columnOf[used[k]];
      if (column < 0) continue;
      const point = pointOf[column];
      add(column, point < 0 ? amount[used[k]] : amount[used[k]] / demand[point]);
    }
    let strain = graph.overdrawnArcs.reduce(
      (sum, arc) => sum + amount[arc],
      amount[graph.strandedArc],
    );
    cost += STRANDED * this.usualUnit * amount[graph.strandedArc];
    graph.sites.forEach(({ ways, overflowArc }, at) => {
      let load = amount[overflowArc];
      for (const { leastArc, restArc } of ways)
        load += (leastArc < 0 ? 0 : amount[leastArc]) + amount[restArc];
      if (choice[at] === CLOSED) return void (barred += load);
      const { option } = ways[choice[at]];
      if (option.load >= 0) add(option.load, load);
      strain += Math.max(0, load - option.most, option.least - load);
    });
    limits.forEach((limit, row) => limit.isOnPairs && (limit.level = limit.fixed + levels[row]));
    this.flowCost = cost;
    this.isStrained = strain + barred > this.dust;
    // The flows were steered by a row's price, so room under it is credited at that price.
    return onPairs.reduce(
      (sum, limit) =>
        sum + limit.price * (limit.level - limit.fixed - limit.upper + excessOf(limit)),
      this.fixedValue + cost + this.penalty * (strain + BARRED * barred),
    );
  }

  private priceArcs(): void {
    const { graph, flow, limits, penalty } = this;
    const { cost, pointOf, entries } = this.programme;
    // It puts the arcs that need no depot first in every point's order.
    const lead = BARRED * penalty;
    const priceOf = (column: number): number => {
      if (column < 0) return 0;
      let price = cost[column];
      for (let at = entries.start[column]; at < entries.start[column + 1]; at++)
        price += entries.value[at] * limits[entries.row[at]].price;
      return pointOf[column] < 0 ? price : price / graph.demand[pointOf[column]];
    };
    for (let arc = 0; arc < graph.columnOf.length; arc++)
      flow.cost[arc] = priceOf(graph.columnOf[arc]);
    for (const { ways } of graph.sites) for (const way of ways) way.unit = priceOf(way.option.load);
    for (const arc of graph.firstArc.subarray(0, -1)) flow.cost[arc] -= lead;
    flow.cost[graph.unservedArc] = lead;
    flow.cost[graph.strandedArc] = lead + STRANDED * this.usualUnit + penalty;
    for (const arc of graph.overdrawnArcs) flow.cost[arc] = penalty;
    graph.sites.forEach((site, at) => this.priceSite(site, this.choice[at]));
    flow.sortArcs();
  }

  private priceSite({ hub, ways, overflowArc }: SiteNodes, chosen: number): void {
    const { flow, penalty } = this;
    const barred = BARRED * (penalty + this.usualUnit);
    const unit = chosen === CLOSED ? 0 : ways[chosen].unit;
    flow.isUsable[hub] = Number(chosen !== CLOSED);
    flow.cost[overflowArc] = chosen === CLOSED ? barred : unit + penalty;
    ways.forEach(({ leastArc, restArc }, way) => {
      if (leastArc >= 0) flow.cost[leastArc] = way === chosen ? unit - penalty : barred;
      flow.cost[restArc] = way === chosen ? unit : barred;
    });
  }

  private countChoice(at: number, sign: number): void {
    if (this.choice[at] === CLOSED) return;
    const { block, ways } = this.graph.sites[at];
    const { pick } = ways[this.choice[at]].option;
    this.count(block.open, sign);
    if (pick !== block.open) this.count(pick, sign);
    if (this.closings[at] >= 0) this.count(this.closings[at], -sign);
  }

  private count(column: number, sign: number): void {
    const { cost, entries } = this.programme;
    this.fixedCost += sign * cost[column];
    for (let at = entries.start[column]; at < entries.start[column + 1]; at++) {
      const limit = this.limits[entries.row[at]];
      limit.level += sign * entries.value[at];
      limit.fixed += sign * entries.value[at];
    }
  }
}
