import { RADIANS_PER_DEGREE } from "../../../model/distance.ts";
import { cos, sin } from "../../../model/portable-math.ts";
import type { Places } from "../../../model/problem.ts";

/** A position on the unit sphere, from which great circles need no sine or cosine. */
export type Vector = readonly [number, number, number];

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
