// Where loads do not matter, the depots decide the plan: cost = Σ setup + Σ cheapest trip to i.
import type { Random } from "../../../../model/random.ts";
import { isFree } from "../locate/centre.ts";
import { accepts, pick } from "../../../shared/chance.ts";
import type { Solution } from "../solution.ts";
import { clamp } from "../../../shared/geometry/box.ts";
import type { Instance } from "../space/instance.ts";
import type { Facility } from "../space/facility.ts";
import { NearestTwo } from "./nearest-two.ts";

/** The share of the steps, at the end, in which only improvements are taken. */
const QUENCH = 0.08;
const NUDGE_SHARE = 0.5;
const STEPS_PER_PROPOSAL = 12;

/** Simulated annealing over opening, closing and moving depots, where loads do not matter. */
export function annealSwaps(
  instance: Instance,
  facilities: readonly Facility[],
  startTemperature: number,
  steps: number,
  random: Random,
): Solution {
  const { work, allowance, space } = instance;
  const state = new NearestTwo(instance, facilities);
  const end = work.steps + steps;
  while (work.steps < end) {
    work.steps += STEPS_PER_PROPOSAL;
    const temperature = startTemperature * Math.max(0, (end - work.steps) / steps - QUENCH);
    const count = state.facilities.length;
    const depot = random.below(count);
    const mayMove = !space.isExisting(state.facilities[depot]);
    const mayClose = mayMove && count > allowance.minDepots;
    if (mayClose && accepts(state.changeOnClosing(depot), temperature, random)) {
      state.close(depot);
      continue;
    }
    const facility =
      mayMove && random.uniform() < NUDGE_SHARE
        ? nudged(instance, state.facilities[depot], state.members[depot], random)
        : nearAnyPoint(instance, random);
    if (facility.setup === Infinity) continue;
    if (space.sites !== null && !isFree(instance, state.facilities, facility.site)) continue;

    state.survey(facility);
    if (count < allowance.maxDepots && state.closingChange > 0) {
      if (state.openingChange !== 0 && accepts(state.openingChange, temperature, random))
        state.open(facility);
    } else if (accepts(state.openingChange + state.closingChange, temperature, random)) {
      state.move(state.bestToClose, facility);
    }
  }
  return { facilities: state.facilities, owner: state.owner };
}

function nudged(
  instance: Instance,
  from: Facility,
  members: readonly number[],
  random: Random,
): Facility {
  const { space } = instance;
  if (space.sites !== null) return space.atSite(pick(space.sites.around(from), random));
  const { map } = space.problem;
  const i = members.length > 0 ? pick(members, random) : random.below(instance.size);
  const share = random.uniform() * random.uniform();
  return space.facilityAt(
    clamp(from.x + share * (instance.x[i] - from.x), map.x),
    clamp(from.y + share * (instance.y[i] - from.y), map.y),
  );
}

function nearAnyPoint(instance: Instance, random: Random): Facility {
  const { space, x, y } = instance;
  const { map } = space.problem;
  const i = random.below(instance.size);
  if (space.sites === null) return space.facilityAt(clamp(x[i], map.x), clamp(y[i], map.y));
  // A site that is far from every point may still be the cheapest.
  if (space.pairs && random.below(8) === 0) return space.atSite(pick(space.sites.all, random));
  const near = space.sites.nearPoint(instance.point[i]);
  return space.atSite(random.below(4) > 0 ? near[0] : pick(near, random));
}
