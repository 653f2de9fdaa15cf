import type { Anchor, CostParts } from "./problem.ts";
import type { TotalKind } from "./score/totals.ts";
import type { Route, ScoredRoute } from "./tours.ts";

export type { Anchor };

export interface Location {
  readonly x: number;
  readonly y: number;
  /** With an anchor, x and y are the anchor's. */
  readonly anchor?: Anchor;
}

/** Quantities of demand, each for a row of the problem's points or sources. */
export type Amounts = readonly (readonly [index: number, amount: number])[];

export interface Depot extends Location {
  /** The load, if left out. */
  readonly capacity?: number;
  /** A row of the problem's sizes. If left out, the cheapest that holds the load. */
  readonly size?: number;
  /** Indices into the problem's points, whether served whole or in part. */
  readonly points: readonly number[];
  /** Of those points that this depot does not serve whole. */
  readonly amounts?: Amounts;
  /** What it draws from each source. If left out, all from the cheapest, whatever its supply. */
  readonly supplies?: Amounts;
  /** Where the problem has tours. Each of its points is on one. */
  readonly routes?: readonly Route[];
}

/** Demand that no depot serves is unserved, and an existing depot that is left out is closed. */
export interface Plan {
  readonly depots: readonly Depot[];
  /** One for each subproblem. They are then the plan, and `depots` are those of the leading one. */
  readonly subplans?: readonly Plan[];
}

export interface Breach {
  readonly value: number;
  readonly limit: number;
}

/** With `subplan`, the other indices are into that one. */
type Of<Kind extends string, Details> = {
  readonly kind: Kind;
  readonly subplan?: number;
} & Readonly<Details>;

/**
 * `depot` and `other` index the scored plan's depots; `point`, `existing` and `source` those tables
 * of the problem; `rule` its groups, ties, pins, requirements or measures; and `tour` a depot's routes.
 */
export type Violation =
  | Of<"depot-count" | "survive" | TotalKind, Breach>
  | Of<"existing-left-out", { existing: number }>
  | Of<
      "off-map" | "forbidden-cell" | "not-on-candidate" | "shared-place" | "wrong-size",
      { depot: number }
    >
  | Of<"capacity" | "max-load" | "min-load" | "unsupplied", { depot: number } & Breach>
  | Of<"max-distance", { depot: number; point: number } & Breach>
  | Of<"tour-load" | "tour-duration" | "late-return", { depot: number; tour: number } & Breach>
  | Of<"late", { depot: number; tour: number; point: number } & Breach>
  | Of<"no-leg", { depot: number; tour: number; leg: number }>
  | Of<"vehicle-count", { depot: number; vehicle: number } & Breach>
  | Of<"no-route", { depot: number; point: number }>
  | Of<"unrouted", { depot: number; point: number }>
  | Of<"unserved" | "split", { point: number }>
  | Of<"supply", { source: number } & Breach>
  | Of<"no-supply-route", { depot: number; source: number }>
  | Of<"spacing", { depot: number; other: number } & Breach>
  | Of<"group", { rule: number } & Breach>
  | Of<"tie", { rule: number; open: Anchor; closed: Anchor }>
  | Of<"pin", { rule: number; depot: number; point: number }>
  | Of<"require", { rule: number; depot: number } & ({ point: number } | object)>
  | Of<"measure", { rule: number } & Breach & ({ depot: number } | { point: number } | object)>
  | Of<"no-value", { rule: number }>
  | Of<
      "network-change",
      { change: "left" | "added" | "resized"; place: Location; against: number }
    >;

export interface ScoredDepot extends Depot, Omit<CostParts, "unserved"> {
  readonly capacity: number;
  readonly load: number;
  readonly routes?: readonly ScoredRoute[];
  /** Each point counts once. */
  readonly meanDistance: number;
  /** Each unit of demand counts once. */
  readonly meanDistanceByDemand: number;
  readonly longestDistance: number;
  /** The load within `service.within` and beyond it. Where that is not set, all is within. */
  readonly covered: number;
  readonly uncovered: number;
}

export interface ServiceLevel {
  readonly demand: number;
  readonly served: number;
  /** Where `service.within` is set. */
  readonly covered?: number;
  /** Of served demand, weighted by demand. */
  readonly meanDistance: number;
  readonly longestDistance: number;
}

/** The share of all demand that can still be served without one of the plan's depots. */
export interface Survival {
  /** −1 if the plan has none. */
  readonly lost: number;
  readonly share: number;
}

/** A forbidden cell and a missing route add nothing to the cost: they are violations. */
export interface Figures extends Plan {
  /** The value of the problem's goal, negated if that is maximized. */
  readonly cost: number;
  /** The weighted sum of the parts and the user's own costs. Without `minimize`, it is the cost. */
  readonly money: number;
  /** Before weights. */
  readonly parts: CostParts;
  /** One for each of the problem's `measures`. */
  readonly measures?: readonly number[];
  readonly service: ServiceLevel;
  /** Under `survive.share`: the worst loss. */
  readonly survival?: Survival;
  /** Rows of the existing depots. */
  readonly closed: readonly number[];
  /** A point without demand is listed, with 0, if no depot has it. */
  readonly unserved: Amounts;
  readonly depots: readonly ScoredDepot[];
  /** With them, money and measures are totals, a depot's too, and the rest is the leading one's. */
  readonly subplans?: readonly ScoredPlan[];
}

export interface ScoredPlan extends Figures {
  readonly feasible: boolean;
  readonly violations: readonly Violation[];
}
