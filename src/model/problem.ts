export type Coordinates = "plane" | "lonlat";
export type Metric = "manhattan" | "euclidean" | "great_circle";
export type Rounding = "none" | "floor" | "nearest";
export type Placement = "anywhere" | "points" | "sites";

export interface Interval {
  readonly min: number;
  readonly max: number;
}

/** The setup cost of a forbidden cell. */
export const FORBIDDEN = Infinity;

export interface Grid {
  readonly rows: number;
  readonly columns: number;
  /** Row by row from the north-west corner. */
  readonly setup: Float64Array;
}

export interface DepotMap {
  readonly coordinates: Coordinates;
  /** Where depots may stand. Either interval may have no width. */
  readonly x: Interval;
  readonly y: Interval;
  readonly distance: Metric;
  readonly rounding: Rounding;
  readonly detour: number;
  readonly grid: Grid;
}

/** Named positions, a column each. Names are unique. */
export interface Places {
  readonly names: readonly string[];
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export interface Points extends Places {
  readonly demand: Float64Array;
}

/** Candidate sites or existing depots. NaN means that the row gives no value of its own. */
export interface Sites extends Places {
  readonly setup: Float64Array;
  readonly maxLoad: Float64Array;
}

/**
 * Given distances, before rounding: a row for each origin and a column for each point.
 * Infinity marks a pair that cannot be used.
 */
export interface DistanceTable {
  readonly fromExisting: Float64Array;
  /** Rows are the sites or the points, as `depots.placement` says. It is never `anywhere`. */
  readonly fromCandidates: Float64Array;
}

export interface DepotRules {
  /** Both counts include existing depots. */
  readonly min: number;
  readonly max: number;
  readonly placement: Placement;
  /** 0 where there is no limit. */
  readonly minLoad: number;
  /** Infinity where there is no limit. */
  readonly maxLoad: number;
  /** Infinity where there is no limit. */
  readonly maxDistance: number;
}

export interface OperatingCost {
  readonly cubic: number;
  readonly quadratic: number;
  readonly linear: number;
}

export interface CostParts {
  readonly transport: number;
  readonly setup: number;
  readonly operating: number;
}

/** Plain data that is never changed, so problems may share their arrays. */
export interface Problem {
  readonly map: DepotMap;
  readonly points: Points;
  /** Used only under `placement = sites`. */
  readonly sites: Sites;
  readonly existing: Sites;
  readonly distances: DistanceTable | null;
  readonly depots: DepotRules;
  readonly costs: {
    readonly transport: "per_point" | "per_demand";
    readonly operating: OperatingCost;
  };
  /** None is negative. */
  readonly weights: CostParts;
}

export const NO_SITES: Sites = {
  names: [],
  x: new Float64Array(0),
  y: new Float64Array(0),
  setup: new Float64Array(0),
  maxLoad: new Float64Array(0),
};

export function totalDemand(points: Points): number {
  return points.demand.reduce((sum, demand) => sum + demand, 0);
}

export function operatingCost(cost: OperatingCost, capacity: number): number {
  return ((cost.cubic * capacity + cost.quadratic) * capacity + cost.linear) * capacity;
}

/** What a unit of distance to this point adds to the transport cost, before weights. */
export function transportRate(problem: Problem, point: number): number {
  return problem.costs.transport === "per_demand" ? problem.points.demand[point] : 1;
}
