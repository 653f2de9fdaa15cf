import type { Work } from "../../../../shared/work.ts";
import { Clusters, type Cluster } from "./cluster.ts";
import type { Discrete } from "./discrete.ts";
import type { Neighbours } from "./neighbours.ts";
import type { FixedDepot } from "./restrictions.ts";

const NONE: readonly number[] = [];

/** Finds what a depot at each site would earn if each point paid its multiplier. */
export class Pricing {
  /** No depot at a site is worth less. It is exact where loads do not matter. */
  readonly estimate: Float64Array;
  private readonly clusters: Clusters;
  /** For each site, the price of load at its last cluster, and the least that load then costs. */
  private readonly loadPrice: Float64Array;
  private readonly loadFloor: Float64Array;
  private readonly gain: Float64Array;
  private multipliers: Float64Array;
  private taken: Uint8Array;

  // Each site's profitable points, as linked lists.
  private readonly head: Int32Array;
  private next = new Int32Array(0);
  private point = new Int32Array(0);
  private reduced = new Float64Array(0);

  constructor(
    private readonly model: Discrete,
    private readonly work: Work,
  ) {
    const sites = model.sites.length;
    this.estimate = new Float64Array(sites);
    this.loadPrice = new Float64Array(sites);
    this.loadFloor = new Float64Array(sites).fill(model.loadCost.at(0));
    this.gain = new Float64Array(sites);
    this.head = new Int32Array(sites);
    this.clusters = new Clusters(model.demand, model.loadCost, work);
    this.multipliers = new Float64Array(model.demand.length);
    this.taken = new Uint8Array(model.demand.length);
  }

  /** `taken` marks the points that fixed depots must serve. The lists must reach the multipliers. */
  reprice(multipliers: Float64Array, { lists }: Neighbours, taken: Uint8Array): void {
    const { head, gain, loadPrice, model } = this;
    this.multipliers = multipliers;
    this.taken = taken;
    head.fill(-1);
    gain.fill(0);
    let links = 0;
    for (let served = 0; served < multipliers.length; served++) {
      if (taken[served] === 1) continue;
      const { sites, costs } = lists[served];
      if (links + sites.length > this.next.length) this.grow(links + sites.length);
      const { next, point, reduced } = this;
      const multiplier = multipliers[served];
      const demand = model.demand[served];
      for (let at = 0; at < costs.length && costs[at] < multiplier; at++) {
        const site = sites[at];
        const cost = costs[at] - multiplier;
        const withLoad = cost + loadPrice[site] * demand;
        if (withLoad < 0) gain[site] += withLoad;
        next[links] = head[site];
        point[links] = served;
        reduced[links] = cost;
        head[site] = links++;
      }
    }
    for (let site = 0; site < gain.length; site++) {
      this.estimate[site] = model.setup[site] + gain[site] + this.loadFloor[site];
    }
    // Long lists, and many lists, no longer fit the processor's cache.
    const eachList = multipliers.length < 5000 ? 20 : 150;
    this.work.add((links < 1e5 ? 7 : 11) * links + eachList * multipliers.length + 3 * gain.length);
  }

  /** The best cluster of a new depot, setup included. Above `enough` it may be a looser bound. */
  fill(site: number, enough: number): Cluster {
    const { setup, maxLoad, loadCost } = this.model;
    // Rounding must not lift a tie above `enough`, or a loose bound would pass for an exact one.
    const tie = 1e-12 * (Math.abs(enough) + Math.abs(setup[site]));
    const cluster = this.choose(site, 0, NONE, enough - setup[site] + (tie < Infinity ? tie : 0));
    const price = Math.max(0, cluster.price);
    const load = loadCost.bestLoad(-price, 0, maxLoad[site]);
    this.loadPrice[site] = price;
    this.loadFloor[site] = loadCost.at(load) - price * load;
    this.estimate[site] = setup[site] + cluster.value;
    return withValue(cluster, this.estimate[site]);
  }

  /** The best cluster of a fixed depot. The value includes the points that it must serve. */
  fillFixed({ site, serves, refuses }: FixedDepot): Cluster {
    let load = 0;
    let value = this.model.setup[site];
    for (const point of serves) {
      load += this.model.demand[point];
      value += this.model.cost(site, point);
    }
    this.work.add(serves.length * this.model.distanceWork);
    const cluster = this.choose(site, load, refuses, Infinity);
    return withValue(cluster, value + cluster.value);
  }

  private choose(site: number, given: number, refused: readonly number[], enough: number): Cluster {
    const { model, clusters, next, point, reduced } = this;
    if (model.separable) return this.takeAll(site, refused);
    if (model.divisible) enough = -Infinity;
    clusters.clear();
    for (let link = this.head[site]; link >= 0; link = next[link]) {
      if (refused === NONE || !refused.includes(point[link])) {
        clusters.add(point[link], reduced[link]);
      }
    }
    const most = model.maxLoad[site];
    const cluster = clusters.solve({ given, least: 0, most }, enough);
    if (cluster.load >= model.minLoad[site]) return cluster;

    // To reach the least load, the depot may have to take points at a loss.
    clusters.clear();
    this.multipliers.forEach((multiplier, other) => {
      if (this.taken[other] === 1 || refused.includes(other)) return;
      const cost = model.cost(site, other);
      if (cost < Infinity) clusters.add(other, cost - multiplier);
    });
    this.work.add(this.multipliers.length * model.distanceWork);
    return clusters.solve({ given, least: model.minLoad[site], most }, enough);
  }

  private takeAll(site: number, refused: readonly number[]): Cluster {
    const points: number[] = [];
    let value = 0;
    for (let link = this.head[site]; link >= 0; link = this.next[link]) {
      if (refused !== NONE && refused.includes(this.point[link])) continue;
      points.push(this.point[link]);
      value += this.reduced[link];
    }
    this.work.add(550 + 50 * points.length);
    return { value, points, lastShare: 1, load: 0, price: 0 };
  }

  private grow(needed: number): void {
    const size = Math.ceil(1.5 * needed);
    const { next, point, reduced } = this;
    (this.next = new Int32Array(size)).set(next);
    (this.point = new Int32Array(size)).set(point);
    (this.reduced = new Float64Array(size)).set(reduced);
  }
}

function withValue({ points, lastShare, load, price }: Cluster, value: number): Cluster {
  return { value, points, lastShare, load, price };
}
