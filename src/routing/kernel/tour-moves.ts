// Changes to a whole tour, which removing and inserting points would seldom reach: another
// vehicle, another depot, or another place in its ring for the depot.
import {
  depotAt,
  depotCount,
  fleetOf,
  isBarred,
  isTimed,
  lengthOf,
  numberOfDepot,
  pointCount,
  spend,
  vehicleAt,
  vehicleCount,
  visitOf,
} from "./instance";
import { remember } from "./journal";
import { LATENESS, priceOf, TOUR_LOAD } from "./penalties";
import { below } from "./random";
import { Depot, larger, Tour, Vehicle } from "./records";
import { latenessWith } from "./schedule";
import { addLoad, change, changedTours, link, takeVehicle } from "./solution";

export function setVehicle(tour: Tour, vehicle: Vehicle): void {
  change(tour);
  takeVehicle(tour, -1);
  tour.vehicle = vehicle;
  takeVehicle(tour, 1);
}

function anyChangedTour(): Tour {
  return changedTours.at(below(changedTours.length));
}

/** Gives a ruined tour a vehicle at random: a spare one, or that of another ruined tour. */
export function shakeVehicles(): void {
  const tour = anyChangedTour();
  const other = anyChangedTour();
  const own = tour.vehicle;
  const drawn = vehicleAt(below(vehicleCount));
  if (tour.size === 0) return;
  if (fleetOf(tour.depot, drawn).spare >= 1) setVehicle(tour, drawn);
  else if (other.size > 0 && other.depot === tour.depot) {
    setVehicle(tour, other.vehicle);
    setVehicle(other, own);
  }
}

/** Gives each changed tour the cheapest vehicle that it can have. */
export function fitVehicles(): void {
  for (let k = 0; k < changedTours.length; k++) {
    const tour = changedTours.at(k);
    if (tour.size === 0) continue;
    let best = tour.vehicle;
    let least = Infinity;
    for (let kind = 0; kind < vehicleCount; kind++) {
      const vehicle = vehicleAt(kind);
      if (vehicle !== tour.vehicle && fleetOf(tour.depot, vehicle).spare < 1) continue;
      let cost = vehicle.setup + vehicle.perDistance * tour.length;
      cost += priceOf(TOUR_LOAD) * larger(tour.load - vehicle.maxLoad, 0);
      if (isTimed && cost < least) cost += priceOf(LATENESS) * latenessWith(tour, vehicle);
      if (cost >= least) continue;
      least = cost;
      best = vehicle;
    }
    spend(6 * vehicleCount);
    if (best !== tour.vehicle) setVehicle(tour, best);
  }
}

/** Moves a ruined tour to a depot nearby, which may be its own, or swaps the depots of two. */
export function shakeDepots(): void {
  const tour = anyChangedTour();
  const other = anyChangedTour();
  const own = tour.depot;
  if (tour.size === 0) return;
  if (other.size > 0 && other.depot !== own && other.vehicle === tour.vehicle && below(2) === 0) {
    if (!mayServe(other.depot, tour) || !mayServe(own, other)) return;
    moveTo(tour, other.depot);
    moveTo(other, own);
    return;
  }
  const visit = visitOf(tour.base.next);
  const draw = below(8);
  let depot = draw < 3 ? visit.firstDepot : draw < 6 ? visit.secondDepot : visit.thirdDepot;
  if (draw === 7) depot = depotAt(below(depotCount));
  if (depot === own || (fleetOf(depot, tour.vehicle).spare >= 1 && mayServe(depot, tour)))
    moveTo(tour, depot);
}

function mayServe(depot: Depot, tour: Tour): bool {
  for (let node = tour.base.next; node !== tour.base; node = node.next)
    if (isBarred(depot, node)) return false;
  return true;
}

/** The depot enters the ring of points where that adds the least length. */
function moveTo(tour: Tour, depot: Depot): void {
  const base = tour.base;
  const index = pointCount + numberOfDepot(depot);
  change(tour);
  takeVehicle(tour, -1);
  addLoad(tour.depot, -tour.load);
  tour.depot = depot;
  addLoad(depot, tour.load);
  takeVehicle(tour, 1);

  let best = base.previous;
  link(tour, best, base.next);
  let least = Infinity;
  for (let k = 0, node = best; k < tour.size; k++, node = node.next) {
    const detour = lengthOf(node.index, index) + lengthOf(index, node.next.index) - node.next.leg;
    if (detour >= least) continue;
    least = detour;
    best = node;
  }
  const next = best.next;
  remember(changetype<usize>(base));
  base.index = index;
  link(tour, best, base);
  link(tour, base, next);
  spend(60 + 6 * tour.size);
}
