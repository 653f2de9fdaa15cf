// The vehicles, and the tours that they drive.
import { weightOf } from "./parts.ts";
import type { DistanceTable, Points, Problem } from "./problem.ts";

/** A kind of vehicle. A limit that is not set is infinite. */
export interface Vehicle {
  readonly name: string;
  /** The most demand on one tour. */
  readonly maxLoad: number;
  /** The cost of a tour, and of a unit of its length. Neither is negative. */
  readonly setup: number;
  readonly perDistance: number;
  /** The most tours from one depot. */
  readonly count: number;
  /** The time for a unit of distance, where no table gives times. */
  readonly pace: number;
  /** The time at a point that has none of its own. */
  readonly stop: number;
  readonly maxDuration: number;
  /** When a tour may leave, and must be back. */
  readonly earliest: number;
  readonly latest: number;
}

/** A value for each leg that a tour can have. Infinity marks one that cannot be used. */
export interface LegTable {
  readonly outward: DistanceTable;
  /** Laid out as `outward` is, but from the point to the depot. */
  readonly homeward: DistanceTable;
  /** A row for each point that a leg starts from. */
  readonly between: Float64Array;
}

export interface Tours {
  readonly vehicles: readonly Vehicle[];
  /** Given exactly when the problem has `distances`, which are the outward lengths. Before rounding. */
  readonly lengths?: Omit<LegTable, "outward">;
  /** Finite wherever the lengths are. */
  readonly times?: LegTable;
}

/** One vehicle's way from its depot, through points in this order, and back. */
export interface Route {
  /** A row of the vehicles. */
  readonly vehicle: number;
  readonly points: readonly number[];
}

export interface ScoredRoute extends Route {
  readonly load: number;
  readonly distance: number;
  /** When it leaves: of the times that make it shortest, the nearest to 0. */
  readonly start: number;
  /** Waiting included. */
  readonly duration: number;
  /** At each point, before any wait. */
  readonly arrivals: readonly number[];
}

export interface Visit {
  readonly stop: number;
  readonly earliest: number;
  readonly latest: number;
}

/** `stop` is the time at a point that has none of its own. */
export function visitAt(points: Points, point: number, stop: number): Visit {
  const own = (column: keyof Visit, otherwise: number): number => {
    const value = points[column]?.[point] ?? NaN;
    return Number.isNaN(value) ? otherwise : value;
  };
  return {
    stop: own("stop", stop),
    earliest: own("earliest", -Infinity),
    latest: own("latest", Infinity),
  };
}

/** The vehicles with their costs weighted. */
export function weightedVehicles(problem: Problem): Vehicle[] {
  return problem.tours!.vehicles.map((vehicle) => ({
    ...vehicle,
    setup: weightOf(problem, "vehicles") * vehicle.setup,
    perDistance: weightOf(problem, "transport") * vehicle.perDistance,
  }));
}

/** Whether the clock can rule a tour out. */
export function hasTimeLimits({ points, tours }: Problem): boolean {
  return (
    points.latest !== undefined ||
    tours!.vehicles.some((vehicle) => Math.min(vehicle.maxDuration, vehicle.latest) < Infinity)
  );
}
