// Greedy insertion with blinks (Christiaens and Vanden Berghe 2020), among the tours nearby.
import {
  depotAt,
  depotCount,
  fleetOf,
  hasWindows,
  isBarred,
  isSymmetric,
  isTimed,
  lengthOf,
  lengths,
  neighbourCount,
  neighbourOf,
  numberOfDepot,
  pointCount,
  side,
  spend,
  vehicleAt,
  vehicleCount,
  visitOf,
} from "./instance";
import { DEPOT_LOAD, LATENESS, priceOf, TOUR_LOAD } from "./penalties";
import { below, uniform } from "./random";
import { Depot, larger, List, NO_NODE, NO_TOUR, Node, smaller, Tour, Vehicle } from "./records";
import { removed } from "./ruin";
import { latenessAfter, latenessAlone, latenessNow } from "./schedule";
import {
  changedTours,
  insertAfter,
  loadCost,
  loadExcess,
  startTour,
  tourCount,
  tours,
} from "./solution";
import { setVehicle } from "./tour-moves";

/** One position in so many is overlooked. */
const BLINK = 100;
/** The tours of so many neighbours are tried. */
const NEAREST = 8;
/** One step in so many tries every tour and depot. */
const WIDE = 20;
/** In a longer tour, only the positions beside a neighbour or the depot are tried. */
const LONG_TOUR = 60;

let insertion = 0;
let bestCost: f64 = 0;
/** The point goes after this node or, without one, on a new tour from `bestDepot`. */
let bestNode = NO_NODE;
let bestDepot = changetype<Depot>(0);
let bestVehicle = changetype<Vehicle>(0);

const nearby = changetype<List<Tour>>(memory.data(4 * 64, 4));
const keys = memory.data(8 * 128, 8);

export function recreate(): void {
  sortRemoved();
  const isWide = below(WIDE) === 0;
  // No first point pays for a whole tour, so half of the steps serve all, whatever their price.
  const servesAll = below(2) === 0;
  for (let k = 0; k < removed.length; k++) insert(removed.at(k), isWide, isWide, servesAll);
}

/** The paper's four orders with its weights, and three by the windows. */
function sortRemoved(): void {
  const order = below(isTimed ? 15 : 11);
  for (let k = 0; k < removed.length; k++) {
    const point = removed.at(k);
    const visit = visitOf(point);
    let key: f64;
    if (order < 4) key = uniform();
    else if (order < 8) key = -point.demand;
    else if (order < 10) key = -visit.remoteness;
    else if (order < 11) key = visit.remoteness;
    else if (order < 13) key = visit.latest - visit.earliest;
    else key = order < 14 ? visit.earliest : -visit.latest;
    let at = k;
    for (; at > 0 && load<f64>(keys + ((at - 1) << 3)) > key; at--) {
      store<f64>(keys + (at << 3), load<f64>(keys + ((at - 1) << 3)));
      removed.put(at, removed.at(at - 1));
    }
    store<f64>(keys + (at << 3), key);
    removed.put(at, point);
  }
}

/** At its cheapest position, or nowhere. Without the flags, only tours and depots nearby are tried. */
export function insert(
  point: Node,
  triesAllTours: bool,
  triesAllDepots: bool,
  servesAll: bool,
): void {
  const visit = visitOf(point);
  if (changetype<usize>(visit.firstDepot) === 0) return;
  const limit = servesAll ? Infinity : visit.price;
  insertion++;
  bestCost = limit;
  for (let k = 0; k < changedTours.length; k++) tryTour(changedTours.at(k), point);
  gatherNearby(point);
  for (let k = 0; k < nearby.length; k++) tryTour(nearby.at(k), point);
  tryNewTour(visit.firstDepot, point);
  if (visit.secondDepot !== visit.firstDepot) tryNewTour(visit.secondDepot, point);
  if (visit.thirdDepot !== visit.secondDepot) tryNewTour(visit.thirdDepot, point);
  if (triesAllDepots || bestCost === Infinity)
    for (let d = 0; d < depotCount; d++) tryNewTour(depotAt(d), point);
  if (triesAllTours || bestCost === Infinity) {
    for (let slot = 0; slot < tourCount; slot++)
      if (tours.at(slot).seenAt !== insertion) tryTour(tours.at(slot), point);
  }
  spend(90);
  if (bestCost === limit) return;
  if (bestNode === NO_NODE) bestNode = startTour(bestDepot, bestVehicle).base;
  else if (bestVehicle !== bestNode.tour.vehicle) setVehicle(bestNode.tour, bestVehicle);
  insertAfter(bestNode, point);
}

/** The neighbours' tours that were not tried yet. It has no branch, as none could be predicted. */
function gatherNearby(point: Node): void {
  const now = insertion;
  const ranks = min(NEAREST, neighbourCount);
  let count = 0;
  NO_TOUR.seenAt = now;
  for (let rank = 0; rank < ranks; rank++) {
    const tour = neighbourOf(point, rank).tour;
    nearby.put(count, tour);
    count += <i32>(tour.seenAt !== now);
    tour.seenAt = now;
  }
  nearby.length = count;
}

/** What the point's demand adds to the depot's cost and penalty. */
function marginalAt(depot: Depot, point: Node): f64 {
  if (depot.seenAt === insertion) return depot.marginal;
  depot.seenAt = insertion;
  if (isBarred(depot, point)) return (depot.marginal = Infinity);
  const load = depot.load + point.demand;
  const excess = loadExcess(depot, load) - loadExcess(depot, depot.load);
  return (depot.marginal = loadCost(depot, load) - depot.cost + priceOf(DEPOT_LOAD) * excess);
}

function overloadCost(vehicle: Vehicle, load: f64): f64 {
  return priceOf(TOUR_LOAD) * larger(load - vehicle.maxLoad, 0);
}

function tryNewTour(depot: Depot, point: Node): void {
  const index = pointCount + numberOfDepot(depot);
  const marginal = marginalAt(depot, point);
  const length = lengthOf(index, point.index) + lengthOf(point.index, index);
  spend(4 + 2 * vehicleCount);
  for (let k = 0; k < vehicleCount; k++) {
    const vehicle = vehicleAt(k);
    let cost = marginal + vehicle.setup + vehicle.perDistance * length;
    if (cost >= bestCost || fleetOf(depot, vehicle).spare < 1) continue;
    cost += overloadCost(vehicle, point.demand);
    if (isTimed) cost += priceOf(LATENESS) * latenessAlone(index, point, vehicle);
    if (cost >= bestCost) continue;
    bestCost = cost;
    bestNode = NO_NODE;
    bestDepot = depot;
    bestVehicle = vehicle;
  }
}

function tryTour(tour: Tour, point: Node): void {
  tour.seenAt = insertion;
  if (tour.size === 0) return;
  const own = tour.vehicle;
  const load = tour.load + point.demand;
  let vehicle = own;
  let extra = overloadCost(own, load);
  // A tour that is full may move to a larger vehicle.
  for (let k = 0; vehicleCount > 1 && k < vehicleCount && load > own.maxLoad; k++) {
    const other = vehicleAt(k);
    const upgrade = other.setup - own.setup + (other.perDistance - own.perDistance) * tour.length;
    const cost = upgrade + overloadCost(other, load);
    if (other.maxLoad <= own.maxLoad || cost >= extra || fleetOf(tour.depot, other).spare < 1)
      continue;
    extra = cost;
    vehicle = other;
  }
  extra += marginalAt(tour.depot, point) - overloadCost(own, tour.load);
  spend(8);
  // A full tour is not scheduled just to be turned down.
  if (extra >= bestCost && tour.lateness === 0) return;
  if (isTimed) extra -= priceOf(LATENESS) * latenessNow(tour);
  if (extra >= bestCost) return;
  if (tour.size > LONG_TOUR) tryBesideNeighbours(tour, point, vehicle, extra);
  else if (lengths) scan(tour, point, vehicle, extra);
  else {
    let node = tour.base;
    do tryAfter(node, point, vehicle, extra);
    while ((node = node.next) !== tour.base);
  }
}

/** The search spends most of its time here, so the first loop has no branch but its end. */
function scan(tour: Tour, point: Node, vehicle: Vehicle, extra: f64): void {
  const row = lengths + ((point.index * side) << 3);
  // A row is nearer in memory than a column.
  const column = isSymmetric ? row : lengths + (point.index << 3);
  const stride = isSymmetric ? 8 : 8 * side;
  const base = tour.base;
  let least = Infinity;
  let shortest: usize = 0;
  let node = base;
  do {
    const next = node.next;
    const there = load<f64>(column + node.index * stride);
    const detour = there + load<f64>(row + (next.index << 3)) - next.leg;
    shortest ^= (shortest ^ changetype<usize>(node)) & -(<i32>(detour < least));
    least = smaller(least, detour);
    node = next;
  } while (node !== base);
  spend(25 + 2 * tour.size);
  const rate = vehicle.perDistance;
  const cost = extra + rate * least;
  if (cost >= bestCost) return;
  const first = changetype<Node>(shortest);
  const late = latenessCost(first, point);
  const isOverlooked = cost + late < bestCost && !take(first, vehicle, cost + late);
  if (!isOverlooked && (late === 0 || !hasWindows)) return;
  // The shortest detour was overlooked, or is late.
  do {
    const next = node.next;
    const there = load<f64>(column + node.index * stride);
    const other = extra + rate * (there + load<f64>(row + (next.index << 3)) - next.leg);
    if (other < bestCost && node !== first) consider(node, point, vehicle, other);
    node = next;
  } while (node !== base);
  spend(25 + 3 * tour.size);
}

function tryBesideNeighbours(tour: Tour, point: Node, vehicle: Vehicle, extra: f64): void {
  tryAfter(tour.base, point, vehicle, extra);
  tryAfter(tour.base.previous, point, vehicle, extra);
  for (let rank = 0, found = 0; rank < neighbourCount && found < NEAREST; rank++) {
    const node = neighbourOf(point, rank);
    spend(1);
    if (node.tour !== tour) continue;
    tryAfter(node, point, vehicle, extra);
    tryAfter(node.previous, point, vehicle, extra);
    found++;
  }
}

function tryAfter(node: Node, point: Node, vehicle: Vehicle, extra: f64): void {
  const next = node.next;
  const detour = lengthOf(node.index, point.index) + lengthOf(point.index, next.index) - next.leg;
  const cost = extra + vehicle.perDistance * detour;
  spend(4);
  if (cost < bestCost) consider(node, point, vehicle, cost);
}

function latenessCost(node: Node, point: Node): f64 {
  return isTimed ? priceOf(LATENESS) * latenessAfter(node, point) : 0;
}

/** A position that is the best so far, but for its lateness. */
function consider(node: Node, point: Node, vehicle: Vehicle, cost: f64): void {
  cost += latenessCost(node, point);
  if (cost < bestCost) take(node, vehicle, cost);
}

/** False if it blinks. */
function take(node: Node, vehicle: Vehicle, cost: f64): bool {
  spend(20);
  if (below(BLINK) === 0) return false;
  bestCost = cost;
  bestNode = node;
  bestVehicle = vehicle;
  return true;
}
