import type { Random } from "../../../model/random.ts";
import { centre } from "./locate/centre.ts";
import { iteratedDescent } from "./capacitated/iterated-descent.ts";
import { repairLoads } from "./capacitated/repair.ts";
import { alternateWithPrices } from "./capacitated/load-prices.ts";
import { alternate } from "./uncapacitated/alternate.ts";
import { annealSwaps } from "./uncapacitated/anneal-swaps.ts";
import { mergeCustomers } from "./space/customers.ts";
import { Instance } from "./space/instance.ts";
import { bisect } from "./bisect.ts";
import { logUniform } from "../../shared/chance.ts";
import {
  betterOf,
  membersOf,
  scored,
  typicalCost,
  type Solution,
  type ScoredSolution,
} from "./solution.ts";

/** Depots with more than twice this many points are searched on so many groups of points. */
const GROUPS_PER_DEPOT = 30;
/** Load prices balance loads well only where a depot has many points, and given some time. */
const POINTS_FOR_PRICES = 40;
const PASSES_FOR_PRICES = 30;
/** Both searches keep a table or make a pass of points × depots; beyond this, only subproblems are searched. */
const MOST_PAIRS = { loads: 2e6, nearest: 4e7 };
/** Up to this size, the search for loads also serves where loads do not matter, as it centres exactly. */
const FEW_POINTS = 60;

/** Searches from a solution for about so many steps. `heat` is a share of a typical depot's cost. */
export function improve(
  instance: Instance,
  start: Solution,
  heat: number,
  steps: number,
  random: Random,
): ScoredSolution {
  const { size, space } = instance;
  const depots = start.facilities.length;
  const mostPoints = MOST_PAIRS[space.loadsMatter ? "loads" : "nearest"] / depots;
  const groups = GROUPS_PER_DEPOT * Math.max(8, depots);
  const byGroups = 2 * groups < size && groups <= mostPoints && random.below(4) > 0;
  const pricesPay = size > POINTS_FOR_PRICES * depots && steps > PASSES_FOR_PRICES * size * depots;
  const byPrices = space.loadsMatter && pricesPay && random.below(4) > 0;

  let solution = start;
  if (byGroups) solution = searchGroups(instance, start, groups, heat, steps / 2, random);
  else if (!byPrices && size <= mostPoints) solution = search(instance, start, heat, steps, random);
  if (!space.loadsMatter) return scored(instance, alternate(instance, solution, steps / 2));

  if (byPrices) solution = alternateWithPrices(instance, solution, steps / 2);
  if ((byGroups || byPrices) && size <= mostPoints) {
    solution = iteratedDescent(instance, solution, 0, steps / 4, random);
  }
  const found = scored(instance, solution);
  return found.violation > 0
    ? betterOf(found, scored(instance, repairLoads(instance, found)))
    : found;
}

/** Puts each depot exactly where it serves its points best. */
export function polish(instance: Instance, solution: ScoredSolution): ScoredSolution {
  if (instance.space.sites !== null) return solution;
  const facilities = membersOf(solution).map((members, depot) =>
    centre(instance, members, solution.facilities, depot, "exact"),
  );
  return scored(instance, { facilities, owner: solution.owner });
}

function search(
  instance: Instance,
  start: Solution,
  heat: number,
  steps: number,
  random: Random,
): Solution {
  const { space } = instance;
  const typical = typicalCost(instance, start);
  // A mild penalty lets the search cross plans that leave a point out of reach.
  if (random.below(2) === 0) instance.reachPenalty = typical * logUniform(0.5, 50, random);
  const centresAreHard = space.sites === null && space.reach < Infinity;
  const eitherServes = instance.size <= FEW_POINTS || (centresAreHard && instance.size < 2000);
  const found =
    space.loadsMatter || (eitherServes && random.below(2) === 0)
      ? iteratedDescent(instance, start, heat * typical, steps, random)
      : annealSwaps(instance, start.facilities, heat * typical, steps, random);
  instance.reachPenalty = space.deterrent;
  return found;
}

function searchGroups(
  instance: Instance,
  start: Solution,
  wanted: number,
  heat: number,
  steps: number,
  random: Random,
): Solution {
  const { space, allowance, work, size } = instance;
  const groups = membersOf(start)
    .filter((members) => members.length > 0)
    .flatMap((members) => {
      const share = Math.ceil((wanted * (members.length / size + 1 / start.facilities.length)) / 2);
      return bisect(instance, members, Math.min(share, members.length), instance.rate, random);
    })
    .filter((group) => group.length > 0);
  const coarse = new Instance(space, mergeCustomers(instance, groups), allowance, work);
  const groupOwner = Int32Array.from(groups, (group) => start.owner[group[0]]);
  const found = search(
    coarse,
    { facilities: start.facilities, owner: groupOwner },
    heat,
    steps,
    random,
  );
  const owner = new Int32Array(size);
  groups.forEach((group, k) => group.forEach((i) => (owner[i] = found.owner[k])));
  return { facilities: found.facilities, owner };
}
