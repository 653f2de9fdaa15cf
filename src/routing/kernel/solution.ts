// The tours, and the few ways in which a step changes them. Every change goes into the journal.
import { curveCost, measureExcess } from "./host";
import {
  depotAt,
  depotCount,
  fleetOf,
  hasMeasureLimits,
  isTimed,
  lengthOf,
  nodeAt,
  numberOfDepot,
  placeNodes,
  pointCount,
  side,
  spend,
  visitOf,
} from "./instance";
import { forget, remember, reserveJournal, undo } from "./journal";
import { DEPOT_LOAD, LATENESS, MEASURES, TOUR_LOAD, totals, UNSERVED } from "./penalties";
import { Depot, LARGE, larger, List, NO_TOUR, Node, SMALL, Tour, Vehicle } from "./records";
import { latenessWith, reserveSegments } from "./schedule";

/** Those from `tourCount` on are not in use. */
export let tours = changetype<List<Tour>>(0);
export let tourCount = 0;
export let changedTours = changetype<List<Tour>>(0);
/** Rises with every step. */
export let step = 0;

let changedDepots = changetype<List<Depot>>(0);
let toursBefore = 0;
let records: usize = 0;
let loads: usize = 0;

/** A step may empty tours and start as many. */
function mostTours(): i32 {
  return pointCount + 128;
}

export function reserveSolution(): void {
  const most = mostTours();
  placeNodes(heap.alloc((pointCount + most) << SMALL));
  reserveSegments(pointCount + most);
  reserveJournal(4096 + 2 * side);
  records = heap.alloc(most << LARGE);
  loads = heap.alloc(8 * side);
  tours = List.withRoom<Tour>(most);
  changedTours = List.withRoom<Tour>(most);
  changedDepots = List.withRoom<Depot>(side);
}

/** No point is served. */
export function clear(): void {
  tourCount = step = 0;
  for (let i = 0; i < pointCount; i++) {
    const point = nodeAt(i);
    point.index = i;
    point.tour = NO_TOUR;
    point.demand = visitOf(point).demand;
  }
  memory.fill(records, 0, mostTours() << LARGE);
  for (let slot = 0; slot < mostTours(); slot++) {
    const tour = changetype<Tour>(records + (slot << LARGE));
    tour.base = nodeAt(pointCount + slot);
    tour.slot = slot;
    tours.put(slot, tour);
  }
  recount();
}

export function loadCost(depot: Depot, load: f64): f64 {
  if (depot.isCurved === 0) return depot.unit * load;
  spend(30);
  return depot.unit * load + curveCost(numberOfDepot(depot), larger(load, 0));
}

export function loadExcess(depot: Depot, load: f64): f64 {
  return larger(larger(load - depot.maxLoad, depot.minLoad - load), 0);
}

/** Adds a tour to the totals, or with a sign of −1 takes it out. */
function countTour(tour: Tour, sign: f64): void {
  if (tour.size === 0) return;
  const vehicle = tour.vehicle;
  totals.cost += sign * (vehicle.setup + vehicle.perDistance * tour.length);
  totals.count(TOUR_LOAD, tour.load - vehicle.maxLoad, sign);
  totals.count(LATENESS, tour.lateness, sign);
}

function countDepot(depot: Depot, sign: f64): void {
  totals.cost += sign * depot.cost;
  totals.count(DEPOT_LOAD, loadExcess(depot, depot.load), sign);
}

function countUnserved(point: Node, sign: f64): void {
  const price = visitOf(point).price;
  if (price < Infinity) totals.cost += sign * price;
  else totals.count(UNSERVED, 1, sign);
}

function countMeasures(): void {
  if (!hasMeasureLimits) return;
  for (let d = 0; d < depotCount; d++) store<f64>(loads + (d << 3), depotAt(d).load);
  spend(60 * depotCount);
  totals.set(MEASURES, measureExcess(loads));
}

/** Works every sum out afresh, which sheds the rounding errors of many small changes. */
export function recount(): void {
  totals.clear();
  for (let slot = 0; slot < tourCount; slot++) {
    const tour = tours.at(slot);
    tour.load = tour.stops = 0;
    tour.length = tour.base.leg;
    for (let node = tour.base.next; node !== tour.base; node = node.next) {
      tour.load += node.demand;
      tour.stops += visitOf(node).stop;
      tour.length += node.leg;
    }
    countTour(tour, 1);
  }
  for (let d = 0; d < depotCount; d++) {
    const depot = depotAt(d);
    depot.cost = loadCost(depot, depot.load);
    countDepot(depot, 1);
  }
  for (let i = 0; i < pointCount; i++) if (nodeAt(i).tour === NO_TOUR) countUnserved(nodeAt(i), 1);
  countMeasures();
  spend(4 * pointCount);
}

export function begin(): void {
  step++;
  forget();
  changedTours.length = changedDepots.length = 0;
  toursBefore = tourCount;
  totals.remember();
}

/** Brings the totals up to date with the step's changes. */
export function finish(): void {
  for (let k = 0; k < changedTours.length; k++) {
    const tour = changedTours.at(k);
    if (isTimed && !tour.isScheduled) tour.lateness = latenessWith(tour, tour.vehicle);
    countTour(tour, 1);
  }
  for (let k = 0; k < changedDepots.length; k++) countDepot(changedDepots.at(k), 1);
  countMeasures();
}

export function accept(): void {
  for (let k = 0; k < changedTours.length; k++) {
    const tour = changedTours.at(k);
    if (tour.size > 0) continue;
    const last = tours.at(--tourCount);
    tours.put((last.slot = tour.slot), last);
    tours.put((tour.slot = tourCount), tour);
  }
}

export function reject(): void {
  undo();
  tourCount = toursBefore;
  for (let k = 0; k < changedTours.length; k++) changedTours.at(k).isScheduled = false;
}

/** Must come before any change to a tour. */
export function change(tour: Tour): void {
  if (tour.changedAt !== step) {
    remember(changetype<usize>(tour));
    remember(changetype<usize>(tour) + 32);
    countTour(tour, -1);
    tour.changedAt = step;
    changedTours.push(tour);
  }
  tour.isScheduled = false;
}

export function addLoad(depot: Depot, amount: f64): void {
  if (depot.changedAt !== step) {
    remember(changetype<usize>(depot));
    countDepot(depot, -1);
    depot.changedAt = step;
    changedDepots.push(depot);
  }
  depot.load += amount;
  depot.cost = loadCost(depot, depot.load);
}

/** Takes a vehicle from the tour's depot, or with −1 gives it back. */
export function takeVehicle(tour: Tour, count: f64): void {
  const fleet = fleetOf(tour.depot, tour.vehicle);
  remember(changetype<usize>(fleet));
  fleet.spare -= count;
}

/** Joins two nodes of a tour by a leg, in place of the one that ended at `to`. */
export function link(tour: Tour, from: Node, to: Node): void {
  remember(changetype<usize>(from));
  remember(changetype<usize>(to));
  const leg = from === to ? 0 : lengthOf(from.index, to.index);
  tour.length += leg - to.leg;
  from.next = to;
  to.previous = from;
  to.leg = leg;
}

/** A tour without points, which must get one in this step. */
export function startTour(depot: Depot, vehicle: Vehicle): Tour {
  const tour = tours.at(tourCount++);
  const base = tour.base;
  change(tour);
  tour.depot = depot;
  tour.vehicle = vehicle;
  tour.load = tour.stops = tour.length = tour.lateness = base.leg = 0;
  base.index = pointCount + numberOfDepot(depot);
  base.previous = base.next = base;
  base.tour = tour;
  return tour;
}

export function insertAfter(node: Node, point: Node): void {
  const tour = node.tour;
  const next = node.next;
  change(tour);
  if (tour.size++ === 0) takeVehicle(tour, 1);
  remember(changetype<usize>(point));
  point.tour = tour;
  point.leg = 0;
  link(tour, node, point);
  link(tour, point, next);
  tour.load += point.demand;
  tour.stops += visitOf(point).stop;
  addLoad(tour.depot, point.demand);
  countUnserved(point, -1);
}

export function remove(point: Node): void {
  const tour = point.tour;
  change(tour);
  if (--tour.size === 0) takeVehicle(tour, -1);
  remember(changetype<usize>(point));
  point.tour = NO_TOUR;
  tour.length -= point.leg;
  link(tour, point.previous, point.next);
  tour.load -= point.demand;
  tour.stops -= visitOf(point).stop;
  addLoad(tour.depot, -point.demand);
  countUnserved(point, 1);
}
