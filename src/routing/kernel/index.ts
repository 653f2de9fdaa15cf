// Simulated annealing over ruin and recreate, for depots that are given: slack induction by string
// removals (Christiaens and Vanden Berghe 2020), with soft limits, several depots and mixed fleets.
import {
  depotAt,
  depotCount,
  isBarred,
  lengthOf,
  neighbourCount,
  neighbourOf,
  nodeAt,
  numberOfDepot,
  numberOfVehicle,
  pointCount,
  reserveInstance,
  spend,
  vehicleAt,
  vehicleCount,
  visitOf,
  work,
} from "./instance";
import { forget } from "./journal";
import { adaptPrices, scalePrices, startWatching, totals, watch } from "./penalties";
import { below, uniform } from "./random";
import { Depot, NO_TOUR, Node } from "./records";
import { insert, recreate } from "./recreate";
import { ruin } from "./ruin";
import {
  accept,
  begin,
  changedTours,
  clear,
  finish,
  insertAfter,
  recount,
  reject,
  reserveSolution,
  startTour,
  tourCount,
  tours,
} from "./solution";
import { fitVehicles, shakeDepots, shakeVehicles } from "./tour-moves";

export {
  bars,
  depots,
  describe,
  fleets,
  lengths,
  neighbours,
  times,
  vehicles,
  visits,
  work,
} from "./instance";
export { prices } from "./penalties";
export { seedRandom } from "./random";

/** Steps between changes of the temperature and of the penalties. */
const PERIOD = 100;
/** One step in so many also changes a tour's depot, and one its vehicle. */
const DEPOT_SHAKE = 10;
const VEHICLE_SHAKE = 5;
/** While there are fewer, a point that is first inserted tries them all. */
const FEW_TOURS = 200;
const STRICT: f64 = 65_536;

/** Tours as whole numbers: their count, then each one's depot, vehicle, size and points. */
export let present: usize = 0;
export let best: usize = 0;
export let bestCost: f64 = 0;
/** 0 if the best tours keep every limit. */
export let bestBreach: f64 = 0;

/** Frees all memory, and sets it aside anew. */
export function reserve(points: i32, depots: i32, kinds: i32, nearest: i32, matrices: i32): void {
  heap.reset();
  reserveInstance(points, depots, kinds, nearest, matrices);
  reserveSolution();
  present = heap.alloc(4 + 16 * points);
  best = heap.alloc(4 + 16 * points);
}

/** Starts from the tours at `present`, and inserts the points that they leave out. */
export function start(): void {
  for (let i = 0; i < pointCount; i++) {
    nodeAt(i).index = i;
    findDepots(nodeAt(i));
  }
  clear();
  let at = present;
  for (let left = load<i32>(at); left > 0; left--) {
    begin();
    let node = startTour(depotAt(load<i32>(at, 4)), vehicleAt(load<i32>(at, 8))).base;
    for (let size = load<i32>((at += 12)); size > 0; size--, node = node.next) {
      insertAfter(node, nodeAt(load<i32>((at += 4))));
      forget();
    }
    finish();
  }
  // First tours keep the limits if they can, so that there is a plan at once.
  const strictness = tourCount === 0 ? STRICT : 1;
  scalePrices(strictness);
  // A stride that shares no factor with the count visits every point, in no order of the map's.
  const stride: i64 = 1000003;
  for (let k = 0, first = below(pointCount); k < pointCount; k++) {
    const point = nodeAt(<i32>((first + stride * k) % pointCount));
    if (point.tour !== NO_TOUR) continue;
    serve(point);
    // Its neighbours follow, so that a tour fills up where it starts.
    for (let rank = 0; rank < neighbourCount; rank++) serve(neighbourOf(point, rank));
  }
  scalePrices(1 / strictness);
  spend(40 * pointCount);
  recount();
  bestCost = bestBreach = Infinity;
  keepIfBest();
}

function serve(point: Node): void {
  if (point.tour !== NO_TOUR) return;
  begin();
  insert(point, tourCount < FEW_TOURS, true, true);
  if (vehicleCount > 1) fitVehicles();
  finish();
}

function findDepots(point: Node): void {
  const visit = visitOf(point);
  let first = Infinity;
  let second = Infinity;
  let third = Infinity;
  visit.firstDepot = changetype<Depot>(0);
  for (let d = 0; d < depotCount; d++) {
    const depot = depotAt(d);
    if (isBarred(depot, point)) continue;
    const trip = lengthOf(pointCount + d, point.index) + lengthOf(point.index, pointCount + d);
    if (trip >= third) continue;
    third = trip < second ? second : trip;
    visit.thirdDepot = trip < second ? visit.secondDepot : depot;
    if (trip >= second) continue;
    second = trip < first ? first : trip;
    visit.secondDepot = trip < first ? visit.firstDepot : depot;
    if (trip >= first) continue;
    first = trip;
    visit.firstDepot = depot;
  }
  if (second === Infinity) visit.secondDepot = visit.firstDepot;
  if (third === Infinity) visit.thirdDepot = visit.secondDepot;
  visit.remoteness = first;
  spend(6 * depotCount);
}

/** Works for so many nanoseconds, while the temperature falls geometrically. */
export function anneal(allowance: f64, hottest: f64, coldest: f64): void {
  const begun = work;
  startWatching();
  for (let period = 1; work < begun + allowance; period++) {
    const temperature = hottest * Math.pow(coldest / hottest, (work - begun) / allowance);
    for (let k = 0; k < PERIOD; k++) takeStep(temperature);
    adaptPrices(PERIOD);
    if (period % (16 + (pointCount >> 6)) === 0) recount();
  }
  write(present);
}

function takeStep(temperature: f64): void {
  const threshold = totals.penalised - temperature * Math.log(uniform());
  begin();
  ruin();
  if (changedTours.length > 0) {
    if (below(DEPOT_SHAKE) === 0) shakeDepots();
    if (vehicleCount > 1 && below(VEHICLE_SHAKE) === 0) shakeVehicles();
  }
  recreate();
  if (vehicleCount > 1) fitVehicles();
  finish();
  keepIfBest();
  if (totals.penalised < threshold) accept();
  else reject();
  watch();
  spend(150);
}

function keepIfBest(): void {
  if (bestBreach === 0 && totals.cost >= bestCost) return;
  const breach = totals.isFeasible ? 0 : max(totals.breach, f64.MIN_NORMAL_VALUE);
  // A gain within the rounding of the sums is none.
  const isCheaper = totals.cost < bestCost - 1e-11 * abs(totals.cost);
  if (breach > bestBreach || (breach === bestBreach && !isCheaper)) return;
  bestCost = totals.cost;
  bestBreach = breach;
  write(best);
}

function write(address: usize): void {
  let count = 0;
  let at = address;
  for (let slot = 0; slot < tourCount; slot++) {
    const tour = tours.at(slot);
    if (tour.size === 0) continue;
    count++;
    store<i32>(at, numberOfDepot(tour.depot), 4);
    store<i32>(at, numberOfVehicle(tour.vehicle), 8);
    store<i32>((at += 12), tour.size);
    for (let node = tour.base.next; node !== tour.base; node = node.next)
      store<i32>((at += 4), node.index);
  }
  store<i32>(address, count);
  spend(2 * pointCount);
}
