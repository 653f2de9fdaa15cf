import { EARTH_RADIUS_KM, planeScale, RADIANS_PER_DEGREE } from "../../../../../model/distance.ts";
import { asin, cos, sin } from "../../../../../model/portable-math.ts";
import type { Problem } from "../../../../../model/problem.ts";
import { clamp, width, type Box } from "../../../../shared/geometry/box.ts";
import { vectorsOf } from "../../../../shared/geometry/sphere.ts";

/** Two functions that stay below the direct distance to a point all over a box. */
export interface Tangent {
  /** A constant. */
  nearest: number;
  /** A plane: its height at the centre, and its rise from there to the east and north edges. */
  centre: number;
  east: number;
  north: number;
}

export type Tangents = (box: Box) => (point: number, out: Tangent) => void;

/** Distance is convex, so it lies above its tangent planes. */
export function tangentsOf(problem: Problem): Tangents {
  const { distance } = problem.map;
  if (distance === "great_circle") return sphereTangents(problem);
  return distance === "manhattan" ? manhattanTangents(problem) : euclideanTangents(problem);
}

function manhattanTangents({ map, points }: Problem): Tangents {
  const scale = planeScale(map);
  return ({ x, y }) =>
    (point, out) => {
      const west = (x.min - points.x[point]) * scale.x;
      const east = (x.max - points.x[point]) * scale.x;
      const south = (y.min - points.y[point]) * scale.y;
      const north = (y.max - points.y[point]) * scale.y;
      const slopeX = secantSlope(west, east);
      const slopeY = secantSlope(south, north);
      out.nearest = Math.max(0, west, -east) + Math.max(0, south, -north);
      out.centre = (slopeX * (west + east) + slopeY * (south + north)) / 2;
      out.east = (slopeX * (east - west)) / 2;
      out.north = (slopeY * (north - south)) / 2;
    };
}

/** A line through 0 with any slope from −1 to 1 stays below |t|. This one errs least. */
function secantSlope(from: number, to: number): number {
  return from >= 0 ? 1 : to <= 0 ? -1 : (to + from) / (to - from);
}

function euclideanTangents({ map, points }: Problem): Tangents {
  const scale = planeScale(map);
  return ({ x, y }) => {
    const halfX = (width(x) * scale.x) / 2;
    const halfY = (width(y) * scale.y) / 2;
    return (point, out) => {
      const east = (x.min - points.x[point]) * scale.x + halfX;
      const north = (y.min - points.y[point]) * scale.y + halfY;
      const gapX = (clamp(points.x[point], x) - points.x[point]) * scale.x;
      const gapY = (clamp(points.y[point], y) - points.y[point]) * scale.y;
      out.nearest = Math.sqrt(gapX * gapX + gapY * gapY);
      out.centre = Math.sqrt(east * east + north * north);
      out.east = out.centre > 0 ? (halfX * east) / out.centre : 0;
      out.north = out.centre > 0 ? (halfY * north) / out.centre : 0;
    };
  };
}

/** In radians: more than the floating-point error of a unit vector, and under a micrometre. */
const ANGLE_ERROR = 2e-15;

/**
 * The arc is a convex function of the depot's position in space. That position strays from a
 * linear function of longitude and latitude by at most half the square of their summed steps.
 */
function sphereTangents({ points }: Problem): Tangents {
  const radians = (degrees: number): number => degrees * RADIANS_PER_DEGREE;
  const vectors = vectorsOf(points);
  return ({ x, y }) => {
    const halfX = radians(width(x)) / 2;
    const halfY = radians(width(y)) / 2;
    const [sinLon, cosLon] = [sin, cos].map((f) => f(radians(x.min) + halfX));
    const [sinLat, cosLat] = [sin, cos].map((f) => f(radians(y.min) + halfY));
    const widest = halfX * cos(radians(clamp(0, y)));
    const radius = Math.sqrt(widest * widest + halfY * halfY);
    const bend = ((halfX + halfY) * (halfX + halfY)) / 2 + ANGLE_ERROR;
    return (point, out) => {
      const dx = cosLat * cosLon - vectors[3 * point];
      const dy = cosLat * sinLon - vectors[3 * point + 1];
      const dz = sinLat - vectors[3 * point + 2];
      const chord = Math.sqrt(dx * dx + dy * dy + dz * dz);
      // Next to the antipode the arc is too steep in the chord, so a shorter chord stands in.
      const halfChord = Math.min(chord / 2, 1 - 1e-9);
      const arc = 2 * asin(halfChord);
      const steepness = 1 / Math.sqrt(1 - halfChord * halfChord);
      const pull = chord > 0 ? (EARTH_RADIUS_KM * steepness) / chord : 0;
      out.nearest = EARTH_RADIUS_KM * Math.max(0, arc - radius - steepness * ANGLE_ERROR);
      out.centre = EARTH_RADIUS_KM * (arc - steepness * bend);
      out.east = pull * halfX * cosLat * (dy * cosLon - dx * sinLon);
      out.north = pull * halfY * (dz * cosLat - sinLat * (dx * cosLon + dy * sinLon));
    };
  };
}
