import type { CostParts } from "./problem.ts";

/** The named place that a depot stands on, as a row of the problem's table of that name. */
export interface Anchor {
  readonly table: "existing" | "sites" | "points";
  readonly index: number;
}

export interface Location {
  readonly x: number;
  readonly y: number;
  /** With an anchor, x and y are the anchor's. */
  readonly anchor?: Anchor;
}

export interface Depot extends Location {
  /** The load, if left out. */
  readonly capacity?: number;
  /** Indices into the problem's points. */
  readonly points: readonly number[];
}

/** Every point belongs to exactly one depot. */
export interface Plan {
  readonly depots: readonly Depot[];
}

/** `depot` indexes the scored plan's depots, `point` the points and `existing` that table. */
export type Violation =
  | { readonly kind: "depot-count"; readonly value: number; readonly limit: number }
  | { readonly kind: "existing-left-out"; readonly existing: number }
  | {
      readonly kind: "off-map" | "forbidden-cell" | "not-on-candidate" | "shared-place";
      readonly depot: number;
    }
  | {
      readonly kind: "capacity" | "max-load" | "min-load";
      readonly depot: number;
      readonly value: number;
      readonly limit: number;
    }
  | {
      readonly kind: "max-distance";
      readonly depot: number;
      readonly point: number;
      readonly value: number;
      readonly limit: number;
    }
  | { readonly kind: "no-route"; readonly depot: number; readonly point: number };

export interface ScoredDepot extends Depot, CostParts {
  readonly capacity: number;
  readonly load: number;
  readonly meanDistance: number;
  readonly longestDistance: number;
}

/** A forbidden cell and a missing route add nothing to the cost: they are violations. */
export interface ScoredPlan extends Plan {
  readonly cost: number;
  readonly feasible: boolean;
  /** Before weights. */
  readonly parts: CostParts;
  readonly depots: readonly ScoredDepot[];
  readonly violations: readonly Violation[];
}
