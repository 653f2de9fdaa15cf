// The length and the time of each leg of a tour.
import {
  distancesFrom,
  farthest,
  mapMeasure,
  roundDistance,
  tableRow,
  type Row,
} from "./distance.ts";
import type { Location } from "./plan.ts";
import type { Problem, Rounding } from "./problem.ts";
import { largestFinite } from "./summary.ts";
import { weightedVehicles, type LegTable, type Vehicle } from "./tours.ts";

/** Infinity for a leg that a table lacks. */
export interface Legs {
  readonly between: (from: number, to: number) => number;
  /** From a depot to each point, and from each point to it. */
  readonly outward: (depot: Location) => Row;
  readonly homeward: (depot: Location) => Row;
}

export function legLengths(problem: Problem): Legs {
  const { map, points, distances, tours } = problem;
  if (distances)
    return fromTable(problem, { ...tours!.lengths!, outward: distances }, map.rounding);
  const measure = mapMeasure(map);
  const { x, y } = points;
  const outward = (depot: Location): Row => distancesFrom(problem, depot);
  return { between: (a, b) => measure(x[a], y[a], x[b], y[b]), outward, homeward: outward };
}

/** A vehicle takes these times its `paceOf`. */
export function legTimes(problem: Problem): Legs {
  const { times } = problem.tours!;
  return times ? fromTable(problem, times, "none") : legLengths(problem);
}

export function paceOf({ tours }: Problem, vehicle: Vehicle): number {
  return tours!.times ? 1 : vehicle.pace;
}

/** One for each point, for the leg that ends there, and then the leg home. */
export function legsAlong(legs: Legs, depot: Location, points: readonly number[]): number[] {
  if (points.length === 0) return [0];
  return [
    ...points.map((to, at) =>
      at === 0 ? legs.outward(depot)(to) : legs.between(points[at - 1], to),
    ),
    legs.homeward(depot)(points.at(-1)!),
  ];
}

function fromTable(problem: Problem, table: LegTable, rounding: Rounding): Legs {
  const { points } = problem;
  const count = points.names.length;
  return {
    between: (from, to) => roundDistance(rounding, table.between[from * count + to]),
    outward: (depot) => tableRow(problem, depot, points, table.outward, rounding),
    homeward: (depot) => tableRow(problem, depot, points, table.homeward, rounding),
  };
}

/** No plan's tours cost more, or take longer without their waits. */
export function toursCeiling(problem: Problem): number {
  const { map, points, distances, tours } = problem;
  if (!tours) return 0;
  const longest =
    farthest(map, points, distances) + largestFinite(tours.lengths ? [tours.lengths.between] : []);
  const each = weightedVehicles(problem).map(
    ({ setup, perDistance, pace, stop }) => setup + stop + 2 * longest * (perDistance + pace),
  );
  return points.names.length * Math.max(...each);
}
