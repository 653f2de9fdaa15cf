import type { Random } from "../../../../model/random.ts";
import { anyFreeSite, facilityNear } from "../locate/centre.ts";
import { pick } from "../../../shared/chance.ts";
import type { Facility } from "../space/facility.ts";
import type { Allocation } from "./allocation.ts";
import type { Descent } from "./descent.ts";

/** Shakes a settled allocation in one of several ways, for a descent to settle anew. */
export function perturb(state: Allocation, descent: Descent, random: Random): void {
  const { allowance, space } = state.instance;
  const count = state.facilities.length;
  const depot = random.below(count);
  const movable = !space.isExisting(state.facilities[depot]);
  const draw = random.uniform();
  if (draw < 0.1 && count < allowance.maxDepots) open(state, random);
  else if (draw < 0.2 && movable && count > allowance.minDepots) {
    reinsert(state, state.close(depot), random);
  } else if (draw < 0.3 && movable) jump(state, depot, random);
  else if (draw < 0.6 && movable) nudge(state, depot, random);
  else if (draw < 0.85) rebuildBorder(state, depot, random);
  else {
    scramble(state, random);
    if (random.below(2) === 0) descent.centreAll();
  }
}

function newFacility({ instance, facilities }: Allocation, random: Random): Facility | null {
  const anySite = random.below(8) === 0 ? anyFreeSite(instance, facilities, random) : null;
  return anySite ?? facilityNear(instance, random.below(instance.size), facilities, random);
}

function open(state: Allocation, random: Random): void {
  const facility = newFacility(state, random);
  if (facility === null) return;
  const depot = state.facilities.length;
  state.place(depot, facility);
  attract(state, depot);
}

/** Moves a depot far, and leaves its points to the others. */
function jump(state: Allocation, depot: number, random: Random): void {
  const facility = newFacility(state, random);
  if (facility === null) return;
  const orphans = [...state.members[depot]];
  state.place(depot, facility);
  attract(state, depot);
  for (const i of orphans) state.detach(i);
  reinsert(state, orphans, random);
}

/** Moves a depot to one of its points. */
function nudge(state: Allocation, depot: number, random: Random): void {
  const members = state.members[depot];
  const facility =
    members.length > 0
      ? facilityNear(state.instance, pick(members, random), state.facilities, random)
      : newFacility(state, random);
  if (facility === null) return;
  state.place(depot, facility);
  if (random.below(2) === 0) attract(state, depot);
}

/** Takes the points that are cheaper from this depot, whatever its load. */
function attract(state: Allocation, depot: number): void {
  const prices = state.prices(depot);
  const { owner, instance } = state;
  for (let i = 0; i < owner.length; i++) {
    if (prices[i] < state.prices(owner[i])[i]) state.shift(i, depot);
  }
  instance.work.steps += owner.length;
}

/** Ruin and recreate: frees some of the points that would lose least by going to this depot. */
function rebuildBorder(state: Allocation, depot: number, random: Random): void {
  const { owner, instance } = state;
  const prices = state.prices(depot);
  const stretch = 1 + 2 * random.uniform();
  const freed: number[] = [];
  for (let i = 0; i < owner.length; i++) {
    const isNear = prices[i] <= stretch * state.prices(owner[i])[i];
    if (isNear && random.below(4) > 0) freed.push(i);
  }
  instance.work.steps += owner.length;
  for (const i of freed) state.detach(i);
  reinsert(state, freed, random);
}

/** Sends a few points to depots that may be far off, which tight packings need. */
function scramble(state: Allocation, random: Random): void {
  const { size } = state.instance;
  for (let moves = 1 + random.below(3); moves > 0; moves--) {
    state.shift(random.below(size), random.below(state.facilities.length));
  }
}

/** Gives detached points, in random order, each to the depot where it adds least. */
function reinsert(state: Allocation, points: number[], random: Random): void {
  const { instance, facilities } = state;
  instance.work.steps += points.length * (6 + facilities.length);
  for (let left = points.length; left > 0; left--) {
    const drawn = random.below(left);
    const i = points[drawn];
    points[drawn] = points[left - 1];
    let best = 0;
    let least = Infinity;
    for (let depot = 0; depot < facilities.length; depot++) {
      const added = state.prices(depot)[i] + state.loadChange(depot, instance.demand[i]);
      if (added >= least) continue;
      least = added;
      best = depot;
    }
    state.attach(i, best);
  }
}
