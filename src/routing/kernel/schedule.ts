// Time windows and durations by the concatenation of segments, with time warp for a visit that is
// too late (Vidal, Crainic, Gendreau and Prins 2013). An insertion is then judged in constant time.
import { hasWindows, lengthOf, nodes, spend, timeOf, timeTolerance, visitOf } from "./instance";
import { larger, Node, smaller, Tour, Vehicle } from "./records";

/** Some visits in a row, begun at the best time from `earliest` to `latest`. */
@unmanaged
class Segment {
  duration: f64;
  warp: f64;
  earliest: f64;
  latest: f64;

  /** Becomes the one and then the other. A negative `travel` stands for a leg that does not exist, and counts as so much warp. */
  @inline join(first: Segment, travel: f64, second: Segment): void {
    const driving = larger(travel, 0);
    const offset = first.duration - first.warp + driving;
    const wait = larger(second.earliest - offset - first.latest, 0);
    const warp = larger(first.earliest + offset - second.latest, 0);
    this.duration = first.duration + second.duration + driving + wait;
    this.warp = first.warp + second.warp + warp + (driving - travel);
    this.earliest = larger(second.earliest - offset, first.earliest) - wait;
    this.latest = smaller(second.latest - offset, first.latest) + warp;
  }
}

/** Two for each node: from the depot to it, and from it back to the depot. */
let segments: usize = 0;
const scratch = changetype<Segment>(memory.data(32, 16));

export function reserveSegments(count: i32): void {
  segments = heap.alloc(64 * count);
}

function upTo(node: Node): Segment {
  return changetype<Segment>(segments + 2 * (changetype<usize>(node) - nodes));
}

function onFrom(node: Node): Segment {
  return changetype<Segment>(changetype<usize>(upTo(node)) + 32);
}

function setToDepot(segment: Segment, vehicle: Vehicle): void {
  segment.duration = segment.warp = 0;
  segment.earliest = vehicle.earliest;
  segment.latest = vehicle.latest;
}

function setToVisit(segment: Segment, point: Node, vehicle: Vehicle): void {
  const visit = visitOf(point);
  segment.duration = visit.stop < 0 ? vehicle.stop : visit.stop;
  segment.warp = 0;
  segment.earliest = visit.earliest;
  segment.latest = visit.latest;
}

function latenessOf(whole: Segment, vehicle: Vehicle): f64 {
  const lateness = whole.warp + larger(whole.duration - whole.warp - vehicle.maxDuration, 0);
  return lateness > timeTolerance ? lateness : 0;
}

function overtime(vehicle: Vehicle, length: f64, stops: f64): f64 {
  const shift = smaller(vehicle.maxDuration, vehicle.latest - vehicle.earliest);
  const lateness = vehicle.pace * length + stops - shift;
  return lateness > timeTolerance ? lateness : 0;
}

/** The tour's lateness with this vehicle. It overwrites the segments up to each node. */
export function latenessWith(tour: Tour, vehicle: Vehicle): f64 {
  const base = tour.base;
  tour.isScheduled = false;
  if (tour.size === 0) return 0;
  if (!hasWindows) return overtime(vehicle, tour.length, tour.stops);
  setToDepot(upTo(base), vehicle);
  for (let node = base.next; node !== base; node = node.next) {
    const travel = vehicle.pace * timeOf(node.previous.index, node.index);
    setToVisit(scratch, node, vehicle);
    upTo(node).join(upTo(node.previous), travel, scratch);
  }
  const home = vehicle.pace * timeOf(base.previous.index, base.index);
  scratch.join(upTo(base.previous), home, upTo(base));
  spend(20 + 11 * tour.size);
  return latenessOf(scratch, vehicle);
}

export function latenessNow(tour: Tour): f64 {
  if (!hasWindows) return overtime(tour.vehicle, tour.length, tour.stops);
  if (!tour.isScheduled) schedule(tour);
  return tour.lateness;
}

/** Brings the tour's segments and its lateness up to date. */
function schedule(tour: Tour): void {
  const base = tour.base;
  const vehicle = tour.vehicle;
  tour.lateness = latenessWith(tour, vehicle);
  setToDepot(onFrom(base), vehicle);
  for (let node = base.previous; node !== base; node = node.previous) {
    setToVisit(scratch, node, vehicle);
    const travel = vehicle.pace * timeOf(node.index, node.next.index);
    onFrom(node).join(scratch, travel, onFrom(node.next));
  }
  spend(11 * tour.size);
  tour.isScheduled = true;
}

/** Of a scheduled tour, with the point after this node. */
export function latenessAfter(node: Node, point: Node): f64 {
  const next = node.next;
  const tour = node.tour;
  const vehicle = tour.vehicle;
  if (!hasWindows) {
    const detour = lengthOf(node.index, point.index) + lengthOf(point.index, next.index) - next.leg;
    return overtime(vehicle, tour.length + detour, tour.stops + visitOf(point).stop);
  }
  setToVisit(scratch, point, vehicle);
  scratch.join(upTo(node), vehicle.pace * timeOf(node.index, point.index), scratch);
  scratch.join(scratch, vehicle.pace * timeOf(point.index, next.index), onFrom(next));
  spend(20);
  return latenessOf(scratch, vehicle);
}

const depotOnly = changetype<Segment>(memory.data(32, 16));

/** Of a tour to this point alone, from the depot with this row of the matrix. */
export function latenessAlone(depot: i32, point: Node, vehicle: Vehicle): f64 {
  setToDepot(depotOnly, vehicle);
  setToVisit(scratch, point, vehicle);
  scratch.join(depotOnly, vehicle.pace * timeOf(depot, point.index), scratch);
  scratch.join(scratch, vehicle.pace * timeOf(point.index, depot), depotOnly);
  return latenessOf(scratch, vehicle);
}
