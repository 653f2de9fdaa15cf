import type { Lagrangian } from "../relaxation/lagrangian.ts";
import type { FixedDepot, Restrictions } from "../relaxation/restrictions.ts";
import { depotsBySite, type Mixture } from "./mixture.ts";
import { splitRegion } from "./regions.ts";

/**
 * Divides a node's plans between its children: by the number of depots in a region, then by
 * whether a site has a depot, then by whether a depot serves a point. No children: no plans.
 */
export function branch(lagrangian: Lagrangian, mixture: Mixture): Restrictions[] {
  const { restrictions, openSites } = lagrangian;
  const depots = depotsBySite(mixture);
  const byRegion = splitRegion(lagrangian, depots);
  if (byRegion !== null) return byRegion;

  const [site, weight] = [...depots]
    .filter(([used]) => lagrangian.spare[used] > 0)
    .reduce((a, b) => (b[1] > a[1] ? b : a), [-1, 0]);
  if (weight > 0.05) return splitSite(restrictions, site);
  const byPoint = splitAssignment(lagrangian, mixture);
  if (byPoint !== null) return byPoint;
  return openSites.length > 0 ? splitSite(restrictions, site >= 0 ? site : openSites[0]) : [];
}

function splitSite(restrictions: Restrictions, site: number): Restrictions[] {
  return [
    { ...restrictions, fixed: [...restrictions.fixed, { site, serves: [], refuses: [] }] },
    { ...restrictions, open: restrictions.open.with(site, 0) },
  ];
}

/** Branches on the pair of fixed depot and point that is most in doubt; null if none is left. */
function splitAssignment(lagrangian: Lagrangian, mixture: Mixture): Restrictions[] | null {
  const { restrictions, taken } = lagrangian;
  const { model, work } = lagrangian.bench;
  const { fixed } = restrictions;
  const shares = fixed.map(() => new Map<number, number>());
  for (const { column, weight } of mixture) {
    if (column.fixed < 0) continue;
    const { points, lastShare } = column.cluster;
    const own = shares[column.fixed];
    points.forEach((point, at) => {
      own.set(point, (own.get(point) ?? 0) + weight * (at === points.length - 1 ? lastShare : 1));
    });
    work.add(40 * points.length);
  }

  const meanDemand = model.demand.reduce((sum, demand) => sum + demand, 0) / taken.length || 1;
  let choice: [number, number] | null = null;
  let mostDoubt = -Infinity;
  shares.forEach((own, depot) => {
    for (const [point, share] of own) {
      const doubt = (Math.min(share, 1 - share) + 1e-3) * (model.demand[point] / meanDemand + 0.5);
      if (doubt > mostDoubt) [choice, mostDoubt] = [[depot, point], doubt];
    }
  });
  choice ??= anyOpenPair(lagrangian);
  if (choice === null) return null;

  const [depot, point] = choice;
  const chosen = fixed[depot];
  // If a twin of the chosen depot served the point, the two could swap names.
  const refusing = fixed.map((other) =>
    other === chosen || areTwins(other, chosen)
      ? { ...other, refuses: [...other.refuses, point] }
      : other,
  );
  return [
    { ...restrictions, fixed: fixed.with(depot, { ...chosen, serves: [...chosen.serves, point] }) },
    { ...restrictions, fixed: refusing },
  ];
}

function anyOpenPair({ restrictions, taken, bench }: Lagrangian): [number, number] | null {
  for (const [depot, { site, refuses }] of restrictions.fixed.entries()) {
    const point = taken.findIndex(
      (isTaken, other) =>
        isTaken === 0 && !refuses.includes(other) && bench.model.cost(site, other) < Infinity,
    );
    if (point >= 0) return [depot, point];
  }
  return null;
}

function areTwins(a: FixedDepot, b: FixedDepot): boolean {
  return (
    a.site === b.site &&
    a.serves.length + b.serves.length === 0 &&
    a.refuses.join() === b.refuses.join()
  );
}
