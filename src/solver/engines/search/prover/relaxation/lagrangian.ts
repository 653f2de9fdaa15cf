// With a multiplier λ[i] in place of "point i is served once", a depot at site j is worth
//   v[j] = setup[j] + min over sets S that fit of load(S) + Σ (cost[j, i] − λ[i]), i in S,
// and for any λ, no plan costs less than Σ λ[i] + the least Σ v[j] that the depot counts allow.
import FlatQueue from "flatqueue";
import type { Pausable, Work } from "../../../../shared/work.ts";
import type { Cluster } from "./cluster.ts";
import type { Discrete } from "./discrete.ts";
import type { Neighbours } from "./neighbours.ts";
import type { Pricing } from "./pricing.ts";
import { Quotas } from "./quotas.ts";
import type { Restrictions } from "./restrictions.ts";

/** `count` depots at a site, all with the same cluster. */
export interface Column {
  readonly site: number;
  /** An index into the fixed depots, or −1. */
  readonly fixed: number;
  readonly count: number;
  readonly cluster: Cluster;
}

/** The cheapest depots when points may be served any number of times, at their multipliers. */
export interface Relaxed {
  readonly multipliers: Float64Array;
  /** No plan within the restrictions costs less; Infinity if there is none. */
  readonly bound: number;
  readonly columns: readonly Column[];
  /** For each point, 1 less the times that it is served: a subgradient of the bound. */
  readonly shortfall: Float64Array;
  /** No depot at an open site is worth less. */
  readonly siteValues: Float64Array;
  readonly quotas: Quotas;
}

export interface Workbench {
  readonly model: Discrete;
  readonly pricing: Pricing;
  readonly neighbours: Neighbours;
  readonly work: Work;
}

/** Every bound comes from here. */
export class Lagrangian {
  /** 1 for each point that a fixed depot must serve. */
  readonly taken: Uint8Array;
  /** How many depots each site may take besides the fixed ones. */
  readonly spare: Float64Array;
  readonly openSites: number[] = [];
  private readonly neighbours: Neighbours;
  private readonly queue = new FlatQueue<number>();

  constructor(
    readonly bench: Workbench,
    readonly restrictions: Restrictions,
  ) {
    const { model, neighbours, work } = bench;
    const { open, fixed } = restrictions;
    const used = open.slice();
    this.taken = new Uint8Array(model.demand.length);
    this.spare = model.copies.map((copies, site) => copies * open[site]);
    for (const { site, serves } of fixed) {
      used[site] = 1;
      this.spare[site] = Math.max(0, this.spare[site] - 1);
      for (const point of serves) this.taken[point] = 1;
    }
    this.spare.forEach((spare, site) => spare > 0 && this.openSites.push(site));
    const few = this.openSites.length + fixed.length < 0.7 * open.length;
    this.neighbours = few ? neighbours.only(used) : neighbours;
    work.add(2000 + 30 * open.length);
  }

  /** Valid for any multipliers. It may lower those that outrun the neighbour lists. */
  *evaluate(multipliers: Float64Array): Pausable<Relaxed> {
    const { model, pricing, work } = this.bench;
    yield* this.neighbours.cover(multipliers);
    pricing.reprice(multipliers, this.neighbours, this.taken);
    const quotas = new Quotas(this.restrictions.regions);
    const columns = this.select(quotas);
    const relaxed = this.total(multipliers, columns, quotas);
    work.add(5000 + 25 * model.demand.length + 25 * this.openSites.length);
    yield;
    return relaxed;
  }

  private total(multipliers: Float64Array, columns: Column[], quotas: Quotas): Relaxed {
    const { model, pricing } = this.bench;
    const shortfall = new Float64Array(multipliers.length);
    let sum = model.constant;
    let size = Math.abs(model.constant);
    for (let point = 0; point < multipliers.length; point++) {
      if (this.taken[point] === 1) continue;
      shortfall[point] = 1;
      sum += multipliers[point];
      size += Math.abs(multipliers[point]);
    }
    for (const { site, count, cluster } of columns) {
      const { points, lastShare, value } = cluster;
      for (const point of points) shortfall[point] -= count;
      if (lastShare < 1) shortfall[points[points.length - 1]] += count * (1 - lastShare);
      sum += count * value;
      size += count * (Math.abs(value) + Math.abs(model.setup[site]));
    }
    // Each addition errs by at most half of EPSILON times the size of its terms.
    const margin = (multipliers.length + columns.length + 64) * Number.EPSILON * size;
    const fillable = columns.every(({ cluster }) => cluster.value !== Infinity);
    const possible = fillable && quotas.satisfied && !quotas.overfull;
    const bound = !possible ? Infinity : Number.isFinite(sum - margin) ? sum - margin : -Infinity;
    return { multipliers, bound, columns, shortfall, siteValues: pricing.estimate.slice(), quotas };
  }

  /** Takes sites cheapest first, and solves a site's knapsack only when its estimate comes up. */
  private select(quotas: Quotas): Column[] {
    const { pricing } = this.bench;
    const { regionOf } = this.restrictions;
    const { queue } = this;
    const columns = this.restrictions.fixed.map((depot, fixed): Column => {
      quotas.place(regionOf[depot.site], 1);
      return { site: depot.site, fixed, count: 1, cluster: pricing.fillFixed(depot) };
    });

    const settled = new Map<number, Cluster>();
    queue.clear();
    for (const site of this.openSites) queue.push(site, pricing.estimate[site]);
    while (queue.length > 0 && !quotas.full) {
      const worth = queue.peekValue() as number;
      const site = queue.pop() as number;
      if (worth === Infinity || (worth >= 0 && quotas.satisfied)) break;
      const count = Math.min(this.spare[site], quotas.room(regionOf[site], worth < 0));
      if (count <= 0) continue;
      const known = settled.get(site);
      if (known !== undefined) {
        quotas.place(regionOf[site], count);
        columns.push({ site, fixed: -1, count, cluster: known });
        continue;
      }
      const rival = queue.peekValue() ?? Infinity;
      const cluster = pricing.fill(site, rival);
      const mayBeLoose = cluster.lastShare < 1 && cluster.value > rival;
      if (!mayBeLoose) settled.set(site, cluster);
      queue.push(site, cluster.value);
      this.bench.work.add(350);
    }
    return columns;
  }
}
