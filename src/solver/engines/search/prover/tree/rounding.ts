import type { Plan } from "../../../../../model/plan.ts";
import type { Pausable } from "../../../../shared/work.ts";
import type { Discrete } from "../relaxation/discrete.ts";
import type { Column, Lagrangian } from "../relaxation/lagrangian.ts";
import type { Mixture } from "./mixture.ts";

/** A plan in the making, with a site for each depot. */
export interface Draft {
  readonly sites: number[];
  /** Each point's depot, or −1. */
  readonly depotOf: Int32Array;
}

/** Gives each point to the first column that has it. */
export function draftOf({ restrictions, taken }: Lagrangian, columns: readonly Column[]): Draft {
  const sites: number[] = [];
  const depotOf = new Int32Array(taken.length).fill(-1);
  for (const { site, fixed, count, cluster } of columns) {
    const whole = cluster.lastShare === 1 ? cluster.points : cluster.points.slice(0, -1);
    for (const point of whole.concat(restrictions.fixed[fixed]?.serves ?? [])) {
      if (depotOf[point] < 0) depotOf[point] = sites.length;
    }
    for (let copy = 0; copy < count; copy++) sites.push(site);
  }
  return { sites, depotOf };
}

/** The mixture's heaviest columns that overlap little, about as many as it has depots. */
export function roundMixture(
  { restrictions, taken, bench }: Lagrangian,
  mixture: Mixture,
): Column[] {
  const { model, work } = bench;
  const siteWeight = new Map<number, number>();
  let total = 0;
  for (const { column, weight } of mixture) {
    siteWeight.set(column.site, (siteWeight.get(column.site) ?? 0) + weight);
    total += weight;
  }
  const rank = ({ column, weight }: Mixture[number]): number =>
    (column.fixed >= 0 ? 2 * total : (siteWeight.get(column.site) as number)) + weight;
  const ranked = mixture
    .map((entry) => ({ column: entry.column, rank: rank(entry) }))
    .sort((a, b) => b.rank - a.rank);
  work.add(800 * ranked.length);

  const chosen: Column[] = [];
  const covered = taken.slice();
  const sitesUsed = new Set(restrictions.fixed.map(({ site }) => site));
  const fixedUsed = new Set<number>();
  const fits = ({ site, fixed, cluster }: Column, overlap: number): boolean => {
    if (fixed >= 0) return !fixedUsed.has(fixed);
    if (sitesUsed.has(site) && model.copies[site] === 1) return false;
    work.add(3 * cluster.points.length);
    const shared = cluster.points.reduce((sum, point) => sum + covered[point], 0);
    return shared <= overlap * cluster.points.length;
  };
  for (const overlap of [0.25, 0.5, 0.75, 1]) {
    for (const { column } of ranked) {
      if (chosen.length >= Math.round(total)) return chosen;
      if (!fits(column, overlap)) continue;
      chosen.push({ ...column, count: 1 });
      sitesUsed.add(column.site);
      fixedUsed.add(column.fixed);
      for (const point of column.cluster.points) covered[point] = 1;
    }
  }
  return chosen;
}

/**
 * Gives the points without a depot, heaviest first, to the cheapest one with room, and returns the
 * draft's cost in the relaxed problem: Infinity if it breaks a load limit.
 */
export function* completeDraft({ bench }: Lagrangian, { sites, depotOf }: Draft): Pausable<number> {
  const { model, work } = bench;
  const { demand, loadCost } = model;
  if (model.separable) depotOf.fill(-1);
  const loads = sites.map(() => 0);
  const waiting: number[] = [];
  let cost = model.constant;
  const serve = (point: number, depot: number): void => {
    depotOf[point] = depot;
    loads[depot] += demand[point];
    cost += model.cost(sites[depot], point);
  };
  depotOf.forEach((depot, point) => (depot < 0 ? waiting.push(point) : serve(point, depot)));
  work.add(demand.length * (model.distanceWork + 100));

  for (const point of waiting.sort((a, b) => demand[b] - demand[a])) {
    let cheapest = -1;
    let least = Infinity;
    sites.forEach((site, depot) => {
      const load = loads[depot] + demand[point];
      if (load > model.maxLoad[site]) return;
      const extra = model.cost(site, point) + loadCost.at(load) - loadCost.at(loads[depot]);
      if (extra < least) [cheapest, least] = [depot, extra];
    });
    if (cheapest < 0) return Infinity;
    serve(point, cheapest);
    work.add(sites.length * (model.distanceWork + 20));
    yield;
  }
  if (loads.some((load, depot) => load < model.minLoad[sites[depot]])) return Infinity;
  return sites.reduce(
    (sum, site, depot) => sum + model.setup[site] + loadCost.at(loads[depot]),
    cost,
  );
}

export function planOf(model: Discrete, { sites, depotOf }: Draft): Plan {
  const depots = sites.map((site) => ({ ...model.sites[site].location, points: [] as number[] }));
  depotOf.forEach((depot, point) => {
    const cost = model.serving(sites[depot], point);
    if (model.orUnserved(point, cost) === cost) depots[depot].points.push(point);
  });
  return { depots };
}
