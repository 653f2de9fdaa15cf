import type { Work, Pausable } from "../../../../shared/work.ts";
import type { Discrete } from "./discrete.ts";
import { sortByKey } from "../../../../shared/sort.ts";

/** All lists together hold at most this many sites, at 12 bytes each. */
export const MOST_NEIGHBOURS = 12e6;
/** How far past the multiplier a list is made, so that it seldom has to be made again. */
const HEADROOM = 1.4;
const FEW_SITES = 128;

/** Every site that serves a point for less than `horizon`, cheapest first. */
export interface NeighbourList {
  readonly sites: Int32Array;
  readonly costs: Float64Array;
  readonly horizon: number;
  /** Whether the list cannot grow. */
  readonly final: boolean;
}

const UNMADE: NeighbourList = {
  sites: new Int32Array(0),
  costs: new Float64Array(0),
  horizon: -Infinity,
  final: false,
};

/** Only sites that cost less than a point's multiplier matter, so the lists grow on demand. */
export class Neighbours {
  readonly lists: NeighbourList[];

  private constructor(
    points: number,
    private readonly make: (point: number, reach: number) => NeighbourList,
    private readonly work: Work,
  ) {
    this.lists = Array.from({ length: points }, () => UNMADE);
  }

  static of(model: Discrete, work: Work): Neighbours {
    const points = model.demand.length;
    const longest = Math.floor(MOST_NEIGHBOURS / points);
    const costs = new Float64Array(model.sites.length);
    const make = (point: number, reach: number): NeighbourList => {
      for (let site = 0; site < costs.length; site++) costs[site] = model.cost(site, point);
      const list = cheapestOf(costs, reach + (HEADROOM - 1) * Math.abs(reach), longest);
      work.add(1000 + costs.length * model.distanceWork + list.sites.length * 300);
      return list;
    };
    return new Neighbours(points, make, work);
  }

  /** The same lists with fewer sites, which are quicker to go through. */
  only(kept: Uint8Array): Neighbours {
    const make = (point: number, reach: number): NeighbourList => {
      const list = this.reaching(point, reach);
      const { sites: all, costs: allCosts } = list;
      let count = 0;
      for (let at = 0; at < all.length; at++) count += kept[all[at]];
      const sites = new Int32Array(count);
      const costs = new Float64Array(count);
      for (let at = 0, to = 0; to < count; at++) {
        if (kept[all[at]] === 0) continue;
        sites[to] = all[at];
        costs[to++] = allCosts[at];
      }
      this.work.add(600 + 5 * all.length);
      return { sites, costs, horizon: list.horizon, final: list.final };
    };
    return new Neighbours(this.lists.length, make, this.work);
  }

  /** Grows the lists to reach the multipliers, and lowers a multiplier whose list cannot grow. */
  *cover(multipliers: Float64Array): Pausable {
    for (let point = 0; point < multipliers.length; point++) {
      if (multipliers[point] <= this.lists[point].horizon) continue;
      const { horizon } = this.reaching(point, multipliers[point]);
      multipliers[point] = Math.min(multipliers[point], horizon);
      yield;
    }
  }

  private reaching(point: number, reach: number): NeighbourList {
    const list = this.lists[point];
    if (reach <= list.horizon || list.final) return list;
    return (this.lists[point] = this.make(point, reach));
  }
}

function cheapestOf(costs: Float64Array, reach: number, longest: number): NeighbourList {
  const limit = costs.length <= FEW_SITES ? Number.MAX_VALUE : reach;
  const within: number[] = [];
  let horizon = Infinity;
  for (let site = 0; site < costs.length; site++) {
    if (costs[site] <= limit) within.push(site);
    else if (costs[site] < horizon) horizon = costs[site];
  }
  sortByKey(within, costs);
  const final = within.length > longest;
  if (final) horizon = costs[within[longest]];
  const sites = Int32Array.from(final ? within.slice(0, longest) : within);
  const listed = new Float64Array(sites.length);
  for (let at = 0; at < sites.length; at++) listed[at] = costs[sites[at]];
  return { sites, costs: listed, horizon, final };
}
