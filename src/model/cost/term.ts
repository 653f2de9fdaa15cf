import type { Field } from "../fields.ts";
import type { CostPart } from "../parts.ts";
import type { OperatingCost, Problem } from "../problem.ts";

/**
 * A price that depends on where a depot stands. A site's or an existing depot's own value counts
 * first, unless it is NaN. A new depot without one pays for its cell, and an existing one nothing.
 */
export interface PlacePrices {
  /** By cell of the map's grid, with FORBIDDEN where the grid has it; or one price for all. */
  readonly cells?: Float64Array | number;
  readonly sites?: Float64Array;
  readonly existing?: Float64Array;
}

/** The places in the cost to which a term can add: see the formula in index.ts. Before weights. */
export interface Slots {
  /** By point, or one value for all. Never negative. */
  readonly rate: Float64Array | number;
  readonly unit: PlacePrices;
  readonly open: PlacePrices;
  readonly load: OperatingCost;
  /** By existing depot; NaN for one that must stay open. */
  readonly close: Float64Array;
  readonly sizeOpen: Float64Array;
  readonly sizeUnit: Float64Array;
  /** By source. */
  readonly sourceUnit: Float64Array;
  /** Never negative. */
  readonly haul: number;
  /** Never negative. */
  readonly unserved: number;
}

export type Slot = keyof Slots;

export interface CostTerm {
  /** The setting or column that brings it into a scenario, for messages. */
  readonly setting: string;
  /** The fields of the problem that it accounts for. */
  readonly fields: readonly Field[];
  /** The problem without it, for a relaxation. By default, its fields are taken out. */
  readonly without?: (problem: Problem) => Problem;
  /** The part in which it is reported, and whose weight it takes. */
  readonly part: CostPart;
  /** It hands on the problem's own columns, so that this costs nothing however large they are. */
  readonly adds: (problem: Problem) => Partial<Slots>;
}
