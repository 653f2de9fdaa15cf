import type { Lagrangian } from "../relaxation/lagrangian.ts";
import type { Restrictions } from "../relaxation/restrictions.ts";

/** A count closer than this to a whole number is not worth branching on. */
const LEAST_DOUBT = 0.1;

const MOST_CENTRES = 64;
const MOST_REGIONS = 1000;

/** The sites of a region that are nearer to a point than `radius`. */
interface Ball {
  readonly region: number;
  readonly centre: number;
  readonly radius: number;
  readonly depots: number;
  readonly score: number;
}

/**
 * Branches on an area that holds a fractional number of depots; null if none does. Closing one
 * site would only move its depot next door, where the bound is nearly the same.
 */
export function splitRegion(
  lagrangian: Lagrangian,
  depots: ReadonlyMap<number, number>,
): Restrictions[] | null {
  const { restrictions, bench } = lagrangian;
  const { regions, regionOf, fixed } = restrictions;
  const counts = regions.map(() => 0);
  for (const [site, count] of depots) counts[regionOf[site]] += count;
  for (const { site } of fixed) counts[regionOf[site]]++;
  for (let at = regions.length - 1; at > 0; at--) counts[regions[at].parent] += counts[at];
  if (doubtOf(counts[0]) > LEAST_DOUBT) return limitRegion(restrictions, 0, counts[0]);

  const ball = regions.length < MOST_REGIONS ? bestBall(lagrangian, depots) : null;
  if (ball === null) return null;
  const inBall = (site: number): boolean =>
    regionOf[site] === ball.region && bench.model.sites[site].distanceTo(ball.centre) < ball.radius;
  bench.work.add(regionOf.length * bench.model.distanceWork);
  const divided = {
    ...restrictions,
    regions: [...regions, { parent: ball.region, least: 0, most: regions[ball.region].most }],
    regionOf: regionOf.map((region, site) => (inBall(site) ? regions.length : region)),
  };
  const fixedInside = fixed.filter(({ site }) => inBall(site)).length;
  return limitRegion(divided, regions.length, ball.depots + fixedInside);
}

function doubtOf(count: number): number {
  return Math.abs(count - Math.round(count));
}

function limitRegion(restrictions: Restrictions, region: number, count: number): Restrictions[] {
  const { regions } = restrictions;
  return [{ least: Math.ceil(count) }, { most: Math.floor(count) }].map((limit) => ({
    ...restrictions,
    regions: regions.with(region, { ...regions[region], ...limit }),
  }));
}

/** Prefers a count far from whole, with a wide moat that a depot would have to cross. */
function bestBall(
  { bench, restrictions }: Lagrangian,
  depots: ReadonlyMap<number, number>,
): Ball | null {
  const { model, work } = bench;
  const used = [...depots].filter(([, count]) => count > 1e-3);
  const points = model.demand.length;
  let best: Ball | null = null;
  for (let centre = 0; centre < points; centre += Math.ceil(points / MOST_CENTRES)) {
    const around = used
      .map(([site, count]) => ({
        count,
        region: restrictions.regionOf[site],
        distance: Math.min(Number.MAX_VALUE, model.sites[site].distanceTo(centre)),
      }))
      .sort((a, b) => a.distance - b.distance);
    work.add(used.length * (model.distanceWork + 200));
    const inside = restrictions.regions.map(() => 0);
    const edge = restrictions.regions.map(() => 0);
    const consider = (region: number, next: number): void => {
      const doubt = doubtOf(inside[region]);
      const moat = Math.min(next - edge[region], around[around.length >> 1].distance || 1);
      const score = (doubt * moat) / Math.ceil(inside[region]);
      if (doubt > LEAST_DOUBT && moat > 0 && score > (best?.score ?? 0)) {
        const radius = edge[region] + (next - edge[region]) / 2;
        best = { region, centre, radius, depots: inside[region], score };
      }
    };
    for (const { region, count, distance } of around) {
      consider(region, distance);
      inside[region] += count;
      edge[region] = distance;
    }
  }
  return best;
}
