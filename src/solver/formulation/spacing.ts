import { mapMeasure } from "../../model/distance.ts";
import { shortestDistance } from "../../model/tolerance.ts";
import type { Network } from "./network.ts";

/**
 * Sets of sites of which at most one is open under `depots.min_spacing`. Every two sites that are
 * too close share a set. Sets are grown greedily, as a large one bounds better than its pairs.
 */
export function crowdedSets({ problem, sites }: Network): number[][] {
  const { minSpacing } = problem.depots;
  if (minSpacing === undefined) return [];
  const measure = mapMeasure(problem.map);
  const existing = problem.existing.names.length;
  const near = sites.map(() => new Set<number>());
  for (let a = existing; a < sites.length; a++) {
    const { x, y } = sites[a].location;
    for (let b = 0; b < a; b++) {
      const other = sites[b].location;
      if (measure(x, y, other.x, other.y) >= shortestDistance(minSpacing)) continue;
      near[a].add(b);
      near[b].add(a);
    }
  }

  const apart = near.map((others) => new Set(others));
  const sets: number[][] = [];
  apart.forEach((waiting, site) => {
    for (const other of waiting) {
      const members = [site, other];
      for (const next of new Set([...waiting, ...near[site]])) {
        if (members.every((member) => near[next].has(member))) members.push(next);
      }
      for (const a of members) for (const b of members) apart[a].delete(b);
      sets.push(members);
    }
  });
  return sets;
}
