// The problem as the kernel holds it. The host fills these arrays through their addresses.
import { legLength, legTime } from "./host";
import { Depot, Fleet, LARGE, Node, SMALL, Vehicle, Visit } from "./records";

export let pointCount = 0;
export let depotCount = 0;
export let vehicleCount = 0;
export let neighbourCount = 0;
/** The side of the matrices: the points, and as many depots as there is room for. */
export let side = 0;

/** 0 where the host is asked for each leg. */
export let lengths: usize = 0;
export let times: usize = 0;
export let visits: usize = 0;
export let vehicles: usize = 0;
export let depots: usize = 0;
export let fleets: usize = 0;
/** For each point, the nearest others; the point itself where there are no more. */
export let neighbours: usize = 0;
/** A byte for each depot and point: 1 if the depot may not serve it. */
export let bars: usize = 0;
export let nodes: usize = 0;

export let isSymmetric = false;
/** Whether a tour can be too late or too long, or use a leg that does not exist. */
export let isTimed = false;
/** Without them, a tour's duration follows from its length and its stops, whatever their order. */
export let hasWindows = false;
export let hasMeasureLimits = false;
/** Lateness up to this is the rounding of sums. */
export let timeTolerance: f64 = 0;

/** The counted work, in nanoseconds. */
export let work: f64 = 0;

export function spend(nanoseconds: i32): void {
  work += <f64>nanoseconds;
}

/** `matrices` is 0, 1 where times are lengths, or 2. */
export function reserveInstance(
  points: i32,
  mostDepots: i32,
  kinds: i32,
  nearest: i32,
  matrices: i32,
): void {
  pointCount = points;
  vehicleCount = kinds;
  neighbourCount = nearest;
  side = points + mostDepots;
  lengths = matrices > 0 ? heap.alloc(8 * side * side) : 0;
  times = matrices > 1 ? heap.alloc(8 * side * side) : lengths;
  visits = heap.alloc(points << LARGE);
  vehicles = heap.alloc(kinds << LARGE);
  depots = heap.alloc(mostDepots << LARGE);
  fleets = heap.alloc((mostDepots * kinds) << SMALL);
  neighbours = heap.alloc(4 * points * nearest);
  bars = heap.alloc(mostDepots * points);
}

export function placeNodes(address: usize): void {
  nodes = address;
}

export function describe(
  openDepots: i32,
  symmetric: bool,
  timed: bool,
  windows: bool,
  measureLimits: bool,
  tolerance: f64,
): void {
  depotCount = openDepots;
  isSymmetric = symmetric;
  isTimed = timed;
  hasWindows = windows;
  hasMeasureLimits = measureLimits;
  timeTolerance = tolerance;
  work = 0;
}

export function lengthOf(from: i32, to: i32): f64 {
  if (lengths) return load<f64>(lengths + ((from * side + to) << 3));
  spend(25);
  return legLength(from, to);
}

export function timeOf(from: i32, to: i32): f64 {
  if (times) return load<f64>(times + ((from * side + to) << 3));
  spend(25);
  return legTime(from, to);
}

export function nodeAt(index: i32): Node {
  return changetype<Node>(nodes + (index << SMALL));
}

export function neighbourOf(point: Node, rank: i32): Node {
  return nodeAt(load<i32>(neighbours + ((point.index * neighbourCount + rank) << 2)));
}

export function visitOf(point: Node): Visit {
  return changetype<Visit>(visits + (point.index << LARGE));
}

export function vehicleAt(index: i32): Vehicle {
  return changetype<Vehicle>(vehicles + (index << LARGE));
}

export function numberOfVehicle(vehicle: Vehicle): i32 {
  return <i32>((changetype<usize>(vehicle) - vehicles) >> LARGE);
}

export function depotAt(index: i32): Depot {
  return changetype<Depot>(depots + (index << LARGE));
}

export function numberOfDepot(depot: Depot): i32 {
  return <i32>((changetype<usize>(depot) - depots) >> LARGE);
}

export function fleetOf(depot: Depot, vehicle: Vehicle): Fleet {
  const index = numberOfDepot(depot) * vehicleCount + numberOfVehicle(vehicle);
  return changetype<Fleet>(fleets + (index << SMALL));
}

export function isBarred(depot: Depot, point: Node): bool {
  return load<bool>(bars + numberOfDepot(depot) * pointCount + point.index);
}
