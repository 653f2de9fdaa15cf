import { RADIANS_PER_DEGREE } from "../../../../model/distance.ts";
import { cos, sin } from "../../../../model/portable-math.ts";
import type { Places } from "../../../../model/problem.ts";

/** The `site` of a depot that stands on no named place. */
export const NO_SITE = -1;

/** A position on the unit sphere, from which great circles need no sine or cosine. */
export type Vector = readonly [number, number, number];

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

export function vectorAt(longitude: number, latitude: number): Vector {
  const east = longitude * RADIANS_PER_DEGREE;
  const north = latitude * RADIANS_PER_DEGREE;
  const ring = cos(north);
  return [ring * cos(east), ring * sin(east), sin(north)];
}

/** Three numbers for each place. */
export function vectorsOf({ x, y }: Places): Float64Array {
  const vectors = new Float64Array(3 * x.length);
  x.forEach((_, i) => vectors.set(vectorAt(x[i], y[i]), 3 * i));
  return vectors;
}
