import { lower } from "../../model/cost/index.ts";
import { distancesFrom, planeScale, type Row } from "../../model/distance.ts";
import { longestDistance } from "../../model/tolerance.ts";
import { conditionsAt, locationOf } from "../../model/location.ts";
import type { Anchor, Location } from "../../model/plan.ts";
import type { DepotMap, Problem } from "../../model/problem.ts";
import { unitCostAt } from "./unit-cost.ts";

/** A place for depots in the relaxation: a real one, or a stand-in that flatters an area. */
export interface PricedSite {
  /** Where a plan that is made from the relaxation puts the depot. */
  readonly location: Location;
  /** The corner of its area that a stand-in measures from. */
  readonly corner?: Location;
  readonly setup: number;
  /** The cost of each unit of load. */
  readonly unit: number;
  readonly minLoad: number;
  readonly maxLoad: number;
  /** Whether several depots may stand here. */
  readonly shared: boolean;
  /** Infinity where the point cannot be served from here. */
  readonly distanceTo: Row;
  /** Where pairs have costs of their own. */
  readonly tripTo?: Row;
}

/** Null where no depot may stand. */
export function siteAt(problem: Problem, location: Location): PricedSite | null {
  const { minLoad, maxLoad, ground } = conditionsAt(problem, location);
  if (ground !== "allowed") return null;
  const measure = distancesFrom(problem, location);
  const limit = longestDistance(problem.depots.maxDistance);
  const withinLimit = (point: number): number => {
    const distance = measure(point);
    return distance > limit ? Infinity : distance;
  };
  const distanceTo = limit === Infinity ? measure : withinLimit;
  const { open, tripsFrom } = lower(problem);
  return {
    location,
    setup: open(location),
    unit: unitCostAt(problem, location),
    minLoad,
    maxLoad,
    shared: location.anchor === undefined,
    distanceTo,
    tripTo: problem.pairCosts && tripsFrom(location),
  };
}

/** The rows of a table that stand on allowed ground. */
export function usableSites(problem: Problem, table: Anchor["table"]): PricedSite[] {
  return problem[table].names.flatMap(
    (_, index) => siteAt(problem, locationOf(problem, { table, index })) ?? [],
  );
}

/** The distance by which floating-point error may move a computed position on the map. */
export function positionError(map: DepotMap): number {
  const largest = Math.max(...[map.x.min, map.x.max, map.y.min, map.y.max].map(Math.abs));
  return 8 * Number.EPSILON * largest * planeScale(map).y * map.detour;
}

/** About how many nanoseconds one distance takes. */
export function distanceWork({ map, distances }: Problem): number {
  return distances === null && map.distance === "great_circle" ? 120 : 20;
}
