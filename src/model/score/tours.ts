// A depot's tours, driven leg by leg.
import { legLengths, legsAlong, legTimes, paceOf } from "../legs.ts";
import type { Depot, Violation } from "../plan.ts";
import type { Problem } from "../problem.ts";
import { DISTANCE_TOLERANCE, highestLoad } from "../tolerance.ts";
import { visitAt, type Route, type ScoredRoute, type Vehicle, type Visit } from "../tours.ts";

export interface ScoredTours {
  readonly routes: readonly ScoredRoute[];
  readonly transport: number;
  readonly vehicles: number;
}

/** Throws for what is no plan at all: an unknown vehicle, or a point of another depot or tour. */
export function scoreTours(
  problem: Problem,
  planned: Depot,
  depot: number,
  violations: Violation[],
): ScoredTours {
  const { vehicles } = problem.tours!;
  const unrouted = new Set(planned.points);
  for (const { vehicle, points } of planned.routes ?? []) {
    if (!(vehicle in vehicles)) throw new RangeError(`Vehicle ${vehicle} is unknown`);
    if (points.length === 0 || !points.every((point) => unrouted.delete(point)))
      throw new RangeError("A tour is empty, or has a point of another depot or tour");
  }
  for (const point of unrouted) violations.push({ kind: "unrouted", depot, point });

  const routes = (planned.routes ?? [])
    .toSorted((a, b) => a.vehicle - b.vehicle || a.points[0] - b.points[0])
    .map((route, tour) => scoreRoute(problem, planned, route, { depot, tour }, violations));
  vehicles.forEach(({ count: limit }, vehicle) => {
    const value = routes.filter((route) => route.vehicle === vehicle).length;
    if (value > limit) violations.push({ kind: "vehicle-count", depot, vehicle, value, limit });
  });
  return {
    routes,
    transport: sum(routes.map(({ vehicle, distance }) => vehicles[vehicle].perDistance * distance)),
    vehicles: sum(routes.map(({ vehicle }) => vehicles[vehicle].setup)),
  };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** A leg that does not exist is a violation, and adds no length or time. */
export function scoreRoute(
  problem: Problem,
  place: Omit<Depot, "points">,
  { vehicle: kind, points }: Route,
  where: { depot: number; tour: number },
  violations: Violation[],
): ScoredRoute {
  const vehicle = problem.tours!.vehicles[kind];
  const lengths = legsAlong(legLengths(problem), place, points);
  lengths.forEach((length, leg) => {
    if (length === Infinity) violations.push({ kind: "no-leg", ...where, leg });
  });
  const existing = (value: number, leg: number): number => (lengths[leg] < Infinity ? value : 0);
  const drives = legsAlong(legTimes(problem), place, points)
    .map(existing)
    .map((time) => time * paceOf(problem, vehicle));
  const visits = points.map((point) => visitAt(problem.points, point, vehicle.stop));

  const load = sum(points.map((point) => problem.points.demand[point]));
  if (load > highestLoad(vehicle.maxLoad))
    violations.push({ kind: "tour-load", ...where, value: load, limit: vehicle.maxLoad });

  const start = bestStart(vehicle, drives, visits);
  const arrivals: number[] = [];
  let clock = start;
  const isBeyond = (value: number, limit: number): boolean =>
    value > limit + DISTANCE_TOLERANCE * Math.max(Math.abs(start), Math.abs(clock));
  visits.forEach(({ stop, earliest, latest: limit }, at) => {
    arrivals.push((clock += drives[at]));
    clock = Math.max(clock, earliest);
    if (isBeyond(clock, limit))
      violations.push({ kind: "late", ...where, point: points[at], value: clock, limit });
    clock += stop;
  });
  clock += drives.at(-1)!;
  const duration = clock - start;
  if (isBeyond(clock, vehicle.latest))
    violations.push({ kind: "late-return", ...where, value: clock, limit: vehicle.latest });
  if (isBeyond(duration, vehicle.maxDuration)) {
    const limit = vehicle.maxDuration;
    violations.push({ kind: "tour-duration", ...where, value: duration, limit });
  }
  const distance = sum(lengths.map(existing));
  return { vehicle: kind, points, load, distance, start, duration, arrivals };
}

/** Leaving later saves waiting, until there is none left or some visit would be late. */
function bestStart(vehicle: Vehicle, drives: readonly number[], visits: readonly Visit[]): number {
  let [busy, unwaiting, last] = [0, -Infinity, Infinity];
  visits.forEach(({ stop, earliest, latest }, at) => {
    busy += drives[at];
    unwaiting = Math.max(unwaiting, earliest - busy);
    last = Math.min(last, latest - busy);
    busy += stop;
  });
  last = Math.min(last, vehicle.latest - busy - drives.at(-1)!);
  return Math.max(vehicle.earliest, Math.min(last, Math.max(0, unwaiting)));
}
