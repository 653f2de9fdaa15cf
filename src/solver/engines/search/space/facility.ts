import type { Vector } from "../../../shared/geometry/sphere.ts";

/** The `site` of a depot that stands on no named place. */
export const NO_SITE = -1;

/** A place for a depot, with what holds there. */
export interface Facility {
  readonly x: number;
  readonly y: number;
  /** Null unless distances are great circles. */
  readonly vector: Vector | null;
  /** Existing depots are numbered first, then the candidates. */
  readonly site: number;
  /** Weighted; Infinity where no depot may stand. */
  readonly setup: number;
  /** With the model's tolerance. */
  readonly minLoad: number;
  readonly maxLoad: number;
}
