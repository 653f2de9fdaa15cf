// A setting that is at its default leaves its optional field out, so it adds nothing to a fingerprint.
import type { OwnColumns, OwnMeasure, Requirement } from "./formula/formula.ts";
import { summaryOf } from "./summary.ts";
import type { Tours } from "./tours.ts";
import type { Subproblem } from "./subproblems.ts";

/** What a plan's `cost` measures, where that is not money. */
export type Goal = "uncovered" | "longest_distance" | "depots";
/** `cost`, a `Goal`, or the label of a measure. */
export interface NamedGoal {
  readonly name: string;
  readonly maximize?: true;
}
export type Coordinates = "plane" | "lonlat";
export type Metric = "manhattan" | "euclidean" | "great_circle";
export type Rounding = "none" | "floor" | "nearest" | "ceil";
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
  /** Only with tours, and NaN where a point has none: how long its visit takes, and when it may start. */
  readonly stop?: Float64Array;
  readonly earliest?: Float64Array;
  readonly latest?: Float64Array;
}

/** Candidate sites or existing depots. NaN means that the row gives no value of its own. */
export interface Sites extends Places {
  readonly setup: Float64Array;
  readonly maxLoad: Float64Array;
  readonly minLoad?: Float64Array;
  /** The cost of each unit of load. */
  readonly handling?: Float64Array;
  /** Of existing depots: what closing one costs, in place of its setup. NaN if it must stay open. */
  readonly closing?: Float64Array;
}

/** A named place that a depot can stand on, as a row of the problem's table of that name. */
export interface Anchor {
  readonly table: "existing" | "sites" | "points";
  readonly index: number;
}

/** A column each. Names are unique among the sizes of one place, but for the counts of modules. */
export interface Sizes {
  readonly names: readonly string[];
  /** Infinity where there is no limit. */
  readonly maxLoad: Float64Array;
  readonly setup: Float64Array;
  readonly handling: Float64Array;
  /** A size that comes in modules has a row for each count, from 1, with their totals. Else 0. */
  readonly modules?: Float64Array;
  /** The one place that has this size; null for a general size. */
  readonly place: readonly (Anchor | null)[];
}

/** Where the depots' loads come from. No column holds NaN. */
export interface Sources extends Places {
  /** Infinity where there is no limit. */
  readonly supply: Float64Array;
  readonly price: Float64Array;
  /** Given exactly when the problem has `distances`, and `pairCosts`; a column for each source. */
  readonly distances?: DistanceTable;
  readonly pairCosts?: DistanceTable;
}

export interface Service {
  /** Demand is covered if the depot that serves it is at most this far. */
  readonly within?: number;
  /** The least share of all demand that is covered. It needs `within`. */
  readonly share?: number;
  /** Of served demand, weighted by demand. */
  readonly maxMeanDistance?: number;
}

/** From `min` to `max` of these sites are open. No site is listed twice. */
export interface Group {
  readonly label: string;
  readonly sites: readonly Anchor[];
  readonly min: number;
  readonly max: number;
}

/** If any site of `ifAny` is open, all of `thenAll` are. */
export interface Tie {
  readonly label: string;
  readonly ifAny: readonly Anchor[];
  readonly thenAll: readonly Anchor[];
}

/** These points are served only from these sites. */
export interface Pin {
  readonly label: string;
  readonly points: readonly number[];
  readonly sites: readonly Anchor[];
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
  /** Both counts include the existing depots that are open. */
  readonly min: number;
  readonly max: number;
  /** Any number may open. `max` is then as many as a best plan can need. */
  readonly unlimited?: true;
  readonly placement: Placement;
  /** 0 where there is no limit. */
  readonly minLoad: number;
  /** Infinity where there is no limit. */
  readonly maxLoad: number;
  /** Infinity where there is no limit. */
  readonly maxDistance: number;
  /** A point's demand may be divided between depots. */
  readonly split?: true;
  /** A limit on the `setup` part, before weights. */
  readonly budget?: number;
  /** The least distance on the map from a new depot to any other open one. */
  readonly minSpacing?: number;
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
  /** Where there are sources. */
  readonly inbound?: number;
  /** Where there are tours. */
  readonly vehicles?: number;
  /** Where `costs.unserved` is set. */
  readonly unserved?: number;
}

/** Plain data that is never changed, so problems may share their arrays. */
export interface Problem {
  /** Only a plain `Goal` has engines of its own, and only a plain `uncovered` leaves demand unserved. */
  readonly minimize?: Goal | NamedGoal;
  /** Decides among the plans that are within `slack` of the best at the first goal, as a share. */
  readonly secondGoal?: NamedGoal;
  readonly slack?: number;
  /** The solver's own, while it seeks a second goal: the first, as a `cost` has it, is at most `max`. */
  readonly goalLimit?: { readonly goal: NamedGoal; readonly max: number };
  /** The places have no positions: every x and y is 0, and `distances` is given. */
  readonly positionless?: true;
  /** Future by future, each with its periods in order. The fields below are then what they start from. */
  readonly subproblems?: readonly Subproblem[];
  /** The goal is that of the worst future, and not the mean. */
  readonly risk?: "worst";
  /** Of a subproblem: the places whose depots serve nothing. */
  readonly lost?: readonly Anchor[];
  /** The scorer's own, for a later period: the depots of the one before. */
  readonly before?: readonly { readonly x: number; readonly y: number; readonly anchor?: Anchor }[];
  readonly map: DepotMap;
  readonly points: Points;
  /** Used only under `placement = sites`. */
  readonly sites: Sites;
  readonly existing: Sites;
  readonly distances: DistanceTable | null;
  /** Stands for the distance in the transport cost. Never negative; finite wherever `distances` is. */
  readonly pairCosts?: DistanceTable;
  readonly sizes?: Sizes;
  readonly sources?: Sources;
  /** With them, `transport` is the cost of the tours' lengths. */
  readonly tours?: Tours;
  readonly depots: DepotRules;
  readonly service?: Service;
  /** Whichever one depot is lost, the others can serve this share of all demand. */
  readonly surviveShare?: number;
  readonly groups?: readonly Group[];
  readonly ties?: readonly Tie[];
  readonly pins?: readonly Pin[];
  readonly requirements?: readonly Requirement[];
  /** The blocks `cost` and `measure`. Labels are unique. */
  readonly measures?: readonly OwnMeasure[];
  /** Those that formulas use. */
  readonly columns?: OwnColumns;
  readonly costs: {
    readonly transport: "per_point" | "per_demand";
    readonly operating: OperatingCost;
    /** The price of a unit of demand that no depot serves. Never negative. */
    readonly unserved?: number;
    /** The cost of carrying a unit from a source for a unit of distance; 1 if left out. */
    readonly inbound?: number;
  };
  /** None is negative. One that is left out is 1. */
  readonly weights: Omit<CostParts, "unserved">;
}

export const NO_SITES: Sites = {
  names: [],
  x: new Float64Array(0),
  y: new Float64Array(0),
  setup: new Float64Array(0),
  maxLoad: new Float64Array(0),
};

export function totalDemand(points: Points): number {
  return summaryOf(points.demand).sum;
}

export function mayLeaveUnserved({ minimize, costs }: Problem): boolean {
  return minimize === "uncovered" || costs.unserved !== undefined;
}

export function isSameAnchor(a: Anchor | null | undefined, b: Anchor | null | undefined): boolean {
  return !!a && !!b && a.table === b.table && a.index === b.index;
}

export function isLost({ lost }: Problem, anchor: Anchor | undefined): boolean {
  return lost !== undefined && lost.some((each) => isSameAnchor(each, anchor));
}

export function operatingCost(cost: OperatingCost, capacity: number): number {
  return ((cost.cubic * capacity + cost.quadratic) * capacity + cost.linear) * capacity;
}

/** What a unit of distance to this point adds to the transport cost, before weights. */
export function transportRate(problem: Problem, point: number): number {
  return problem.costs.transport === "per_demand" ? problem.points.demand[point] : 1;
}
