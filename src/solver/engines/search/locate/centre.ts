// One depot's best place for given points: least setup(x) + Σ rate[i] · distance(x, i). The sum is
// convex, so each cell has one optimum, and tangent planes rule out most cells.
import type { Random } from "../../../../model/random.ts";
import { sumOver } from "../../../../model/summary.ts";
import { clamp, middle } from "../../../shared/geometry/box.ts";
import { servedOf } from "../solution.ts";
import type { Facility } from "../space/facility.ts";
import type { Instance } from "../space/instance.ts";
import { freeCentre, type Care } from "./free-centre.ts";

const MOST_DIGITS = 12;
/** What a shorter number may add, as a share of the cost. */
const TIDINESS = 1e-11;

/** The best place found for depot `depot` of `facilities` with these points; never worse than its own. */
export function centre(
  instance: Instance,
  members: readonly number[],
  facilities: readonly Facility[],
  depot: number,
  care: Care,
): Facility {
  const { space } = instance;
  const from = facilities[depot];
  if (space.isExisting(from)) return from;
  if (space.sites !== null) return siteCentre(instance, members, facilities, from);
  const served = servedOf(instance, from, members);
  const found = freeCentre(instance, served, from, care);
  return care === "exact" ? tidied(instance, served, found) : found;
}

export function isFree(instance: Instance, facilities: readonly Facility[], site: number): boolean {
  return (
    !instance.allowance.taken.has(site) && facilities.every((facility) => facility.site !== site)
  );
}

/** An allowed place near a point that none of `facilities` holds; null if every site is taken. */
export function facilityNear(
  instance: Instance,
  i: number,
  facilities: readonly Facility[],
  random: Random,
): Facility | null {
  const { space } = instance;
  const { sites, problem, cells } = space;
  instance.work.steps += 10 + facilities.length / 4;
  if (sites === null) {
    const { map } = problem;
    const facility = space.facilityAt(clamp(instance.x[i], map.x), clamp(instance.y[i], map.y));
    if (facility.setup < Infinity) return facility;
    const { box } = cells.cheapestCell();
    return freeCentre(instance, [i], space.facilityAt(middle(box.x), middle(box.y)), "quick");
  }
  const near = sites
    .nearPoint(instance.point[i])
    .find((site) => isFree(instance, facilities, site));
  return near === undefined ? anyFreeSite(instance, facilities, random) : space.atSite(near);
}

export function anyFreeSite(
  instance: Instance,
  facilities: readonly Facility[],
  random: Random,
): Facility | null {
  const all = instance.space.sites?.all ?? [];
  const start = random.below(all.length);
  for (let k = 0; k < all.length; k++) {
    const site = all[(start + k) % all.length];
    instance.work.steps += 2 + facilities.length / 4;
    if (isFree(instance, facilities, site)) return instance.space.atSite(site);
  }
  return null;
}

/** Walks from site to neighbouring site while that is cheaper. */
function siteCentre(
  instance: Instance,
  members: readonly number[],
  facilities: readonly Facility[],
  from: Facility,
): Facility {
  const { space } = instance;
  const load = sumOver(members, instance.demand);
  const fixedCost = (facility: Facility): number =>
    facility.setup + instance.loadPenalty * instance.loadViolation(facility, load);
  let best = from;
  let bestCost = fixedCost(from) + instance.serveAll(from, members);
  const tried = [from.site];
  for (let searched: Facility | null = null; searched !== best;) {
    searched = best;
    for (const site of space.sites!.around(searched)) {
      if (tried.includes(site)) continue;
      tried.push(site);
      const facility = space.atSite(site);
      const cutoff = bestCost - fixedCost(facility);
      const transport = instance.serveAll(facility, members, cutoff);
      if (transport >= cutoff || !isFree(instance, facilities, site)) continue;
      best = facility;
      bestCost = fixedCost(facility) + transport;
    }
  }
  instance.work.steps += 4 * tried.length;
  return best;
}

/** The same place with as few digits as cost nothing, so that 2.9999999997 reads 3. */
function tidied(instance: Instance, members: readonly number[], facility: Facility): Facility {
  const { space } = instance;
  const { map } = space.problem;
  const cost = facility.setup + instance.serveAll(facility, members);
  const allowed = cost + TIDINESS * Math.abs(cost);
  for (let digits = 1; digits <= MOST_DIGITS; digits++) {
    const x = clamp(Number(facility.x.toPrecision(digits)), map.x);
    const y = clamp(Number(facility.y.toPrecision(digits)), map.y);
    if (x === facility.x && y === facility.y) break;
    const short = space.facilityAt(x, y);
    instance.work.steps += 60;
    if (short.setup + instance.serveAll(short, members) <= allowed) return short;
  }
  return facility;
}
