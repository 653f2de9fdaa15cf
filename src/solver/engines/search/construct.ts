import type { Random } from "../../../model/random.ts";
import { lowestLoad } from "../../../model/tolerance.ts";
import { centre, isFree, facilityNear } from "./locate/centre.ts";
import { Instance } from "./space/instance.ts";
import type { Facility } from "./space/facility.ts";
import { bisect } from "./bisect.ts";
import { weightedIndex } from "../../shared/chance.ts";
import { scored, total, type Solution } from "./solution.ts";

/** Scattering takes points × depots steps; beyond this many, the start is made by cuts. */
const MOST_SCATTER_PAIRS = 1e8;
/** With more points' worth of load than this beyond the limits, a balanced start is the better one. */
const MOST_POINTS_TO_REPAIR = 40;
/** A start has room for this much of the demand, where the rules allow. */
const HEADROOM = 1.05;
/** Scattering ends once this many depots in a row have not paid for themselves. */
const IDLE_DEPOTS = 3;

/** A first solution that holds the `given` facilities. Its loads may break their limits. */
export function construct(
  instance: Instance,
  given: readonly Facility[],
  random: Random,
): Solution {
  const { size, space } = instance;
  const { fewest, most } = usefulCounts(instance, given.length);
  const affordable = Math.max(given.length, Math.floor(MOST_SCATTER_PAIRS / size), 1);
  if (fewest > affordable) return balanced(instance, given, fewest, random);
  const solution = scatter(instance, given, fewest, Math.min(most, affordable), random);
  const count = solution.facilities.length;
  if (count === affordable && count < most) {
    return balanced(instance, given, Math.min(most, 2 * count), random);
  }
  if (space.hasSiteLimits) return withRoom(instance, solution, given.length, random);
  const needsBalance =
    space.loadsMatter && scored(instance, solution).violation > MOST_POINTS_TO_REPAIR;
  return needsBalance ? balanced(instance, given, count, random) : solution;
}

/** The depot counts that the rules allow, narrowed to those that the load limits leave likely. */
function usefulCounts(instance: Instance, given: number): { fewest: number; most: number } {
  const { minDepots, maxDepots } = instance.allowance;
  const { minLoad, maxLoad } = instance.space.problem.depots;
  const demand = total(instance.demand);
  const allowed = (count: number): number => Math.max(minDepots, given, Math.min(maxDepots, count));
  const most = allowed(minLoad > 0 ? Math.floor(demand / lowestLoad(minLoad)) : Infinity);
  return { fewest: Math.min(most, allowed(Math.ceil((HEADROOM * demand) / maxLoad) || 1)), most };
}

/** Adds depots near points drawn by what they cost (as k-means++ does) while that pays or room is short. */
export function scatter(
  instance: Instance,
  given: readonly Facility[],
  fewest: number,
  most: number,
  random: Random,
): Solution {
  const facilities: Facility[] = [];
  const owner = new Int32Array(instance.size);
  const nearest = new Float64Array(instance.size).fill(Infinity);
  const paid = new Float64Array(instance.size);
  let shortage = HEADROOM * total(instance.demand);
  const open = (facility: Facility): number => {
    let saved = -facility.setup;
    for (let i = 0; i < instance.size; i++) {
      const distance = instance.distance(facility, i);
      if (distance >= nearest[i]) continue;
      const price = instance.price(i, distance);
      saved += paid[i] - price;
      nearest[i] = distance;
      paid[i] = price;
      owner[i] = facilities.length;
    }
    instance.count(instance.size);
    facilities.push(facility);
    shortage -= facility.maxLoad;
    return shortage > 0 ? Infinity : saved;
  };
  given.forEach(open);
  for (let idle = 0; facilities.length < (idle < IDLE_DEPOTS ? most : fewest);) {
    const facility = facilityNear(instance, weightedIndex(paid, random), facilities, random);
    if (facility === null) break;
    idle = open(facility) > 0 ? 0 : idle + 1;
  }
  return { facilities, owner };
}

/** Trades the smallest depots for the largest free sites until there is room for the demand. */
function withRoom(instance: Instance, solution: Solution, fixed: number, random: Random): Solution {
  const { space } = instance;
  const facilities = [...solution.facilities];
  const isShort = (): boolean =>
    facilities.reduce((room, { maxLoad }) => room + maxLoad, 0) < HEADROOM * total(instance.demand);
  if (!isShort()) return solution;
  const room = ({ maxLoad }: Facility): number => Math.min(maxLoad, Number.MAX_VALUE);
  const sites = space.sites!.all.map((site) => space.atSite(site));
  const smallestFirst = facilities.slice(fixed).sort((a, b) => room(a) - room(b));
  instance.work.steps += 40 * sites.length;
  for (const large of sites.sort((a, b) => room(b) - room(a))) {
    if (!isFree(instance, facilities, large.site)) continue;
    const small = smallestFirst.shift();
    if (small === undefined || room(small) >= room(large) || !isShort()) break;
    facilities[facilities.indexOf(small)] = large;
  }
  return scatter(instance, facilities, facilities.length, facilities.length, random);
}

/** Gives each depot an equal share of the demand. A given facility takes the share nearest to it. */
function balanced(
  instance: Instance,
  given: readonly Facility[],
  count: number,
  random: Random,
): Solution {
  const groups = bisect(instance, [...instance.point.keys()], count, instance.demand, random);
  const facilities: Facility[] = [];
  const owner = new Int32Array(instance.size);
  const middleOf = (group: number[]): number => group[group.length >> 1] ?? 0;
  for (const facility of given) {
    const away = groups.map((group) => instance.distance(facility, middleOf(group)));
    const closest = away.reduce((best, distance, k) => (distance < away[best] ? k : best), 0);
    for (const i of groups.splice(closest, 1)[0]) owner[i] = facilities.length;
    facilities.push(facility);
  }
  // A set of the sites in use spares each new depot a look at all the others.
  const used = new Set(given.map(({ site }) => site));
  const taken = { has: (site: number) => used.has(site) || instance.allowance.taken.has(site) };
  const rest = new Instance(
    instance.space,
    instance,
    { ...instance.allowance, taken },
    instance.work,
  );
  for (const group of groups) {
    const near = facilityNear(rest, middleOf(group), [], random);
    if (near === null) break;
    const facility = centre(rest, group, [near], 0, "quick");
    used.add(facility.site);
    for (const i of group) owner[i] = facilities.length;
    facilities.push(facility);
  }
  return { facilities, owner };
}
