// Depots anywhere. The places that reach a set of points are the common part of their circles. If
// it meets the border of the allowed ground, it holds a corner of that border or a circle's crossing
// with it. If not, it holds a crossing of two circles, or is one whole circle (Church 1984).
import Flatbush from "flatbush";
import {
  EARTH_RADIUS_KM,
  mapMeasure,
  planeScale,
  RADIANS_PER_DEGREE,
} from "../../../model/distance.ts";
import { cellBox, cellCostAt } from "../../../model/grid.ts";
import type { Location } from "../../../model/plan.ts";
import { asin, cos, sin } from "../../../model/portable-math.ts";
import { FORBIDDEN, type DepotMap, type Problem } from "../../../model/problem.ts";
import { clamp, contains, type Box } from "../../shared/geometry/box.ts";
import { beforeRounding } from "../../shared/geometry/rounding.ts";
import { vectorAt } from "../../shared/geometry/sphere.ts";
import { positionError } from "../../shared/priced-site.ts";
import type { Work } from "../../shared/work.ts";
import { PointIndex } from "./point-index.ts";

/** Circles are drawn this much inside the limit, so that a crossing counts as within both. */
const INSET = 3e-10;
/** Crossings for a limit hold a best plan for any limit that is lower by this share. */
export const CROSSING_MARGIN = 4e-10;
const BISECTIONS = 60;

export class Crossings {
  private readonly map: DepotMap;
  private readonly borders: Box[];
  private readonly tree: Flatbush;

  constructor(
    private readonly problem: Problem,
    private readonly work: Work,
  ) {
    this.map = { ...problem.map, rounding: "none" };
    this.borders = bordersOf(problem.map);
    this.tree = new Flatbush(Math.max(1, this.borders.length));
    for (const { x, y } of this.borders.length > 0 ? this.borders : [problem.map])
      this.tree.add(x.min, y.min, x.max, y.max);
    this.tree.finish();
  }

  /** False where floating point cannot place them well enough, or a circle is over half the globe. */
  areExact(limit: number): boolean {
    const radius = this.radius(limit);
    const isConvex =
      this.map.distance !== "great_circle" || radius < 1.57 * EARTH_RADIUS_KM * this.map.detour;
    return radius === 0 || (isConvex && positionError(this.map) < INSET * radius);
  }

  /** The places that one point calls for: its own, and those on the borders. */
  ofPoint(point: number, limit: number): Location[] {
    const { points } = this.problem;
    const [x, y] = [points.x[point], points.y[point]];
    const radius = this.radius(limit);
    const scale = planeScale(this.map);
    const north = radius / this.map.detour / scale.y;
    const east = this.map.distance === "great_circle" ? Infinity : (north * scale.y) / scale.x;
    const near =
      this.borders.length > 0 ? this.tree.search(x - east, y - north, x + east, y + north) : [];
    const own =
      this.map.distance === "manhattan"
        ? [{ x, y }, this.crossing(point, point, radius)!]
        : [{ x, y }];
    return own
      .filter((place) => this.isAllowed(place))
      .concat(near.flatMap((at) => this.onBorder(this.borders[at], x, y, radius)));
  }

  /** The places for all of these points, alone and in pairs. */
  of(points: readonly number[], limit: number): Location[] {
    const radius = this.radius(limit);
    const { x, y } = this.problem.points;
    const index = new PointIndex({ ...this.problem, map: this.map }, points, this.work);
    const places = points.flatMap((point) => this.ofPoint(point, limit));
    points.forEach((point, row) => {
      index.within({ x: x[point], y: y[point] }, 2 * radius, (other, distance) => {
        const place = other > row && distance > 0 && this.crossing(point, points[other], radius);
        if (place && this.isAllowed(place)) places.push(place);
      });
    });
    this.work.add(400 * places.length);
    return places;
  }

  private radius(limit: number): number {
    return beforeRounding(this.problem.map.rounding, limit) * (1 - INSET);
  }

  private isAllowed({ x, y }: Location): boolean {
    return contains(this.map, x, y) && cellCostAt(this.map, x, y) !== FORBIDDEN;
  }

  /**
   * One of the two crossings will do. Around a common part, some circle is followed by one that is
   * later in the list, and the corner between them lies on the same side of each such pair.
   */
  private crossing(a: number, b: number, reach: number): Location | null {
    const { x, y } = this.problem.points;
    const radius = reach / this.map.detour;
    if (this.map.distance === "great_circle")
      return onSphere(this.map, x[a], y[a], x[b], y[b], radius);
    const scale = planeScale(this.map);
    const [east, north] = [(x[b] - x[a]) * scale.x, (y[b] - y[a]) * scale.y];
    const at = (u: number, v: number): Location => ({
      x: x[a] + u / scale.x,
      y: y[a] + v / scale.y,
    });
    if (this.map.distance === "manhattan") {
      // Turned by 45°, the circles are squares, and this is the lowest corner of their common part.
      const [sum, difference] = [
        Math.max(0, east + north) - radius,
        Math.max(0, east - north) - radius,
      ];
      return at((sum + difference) / 2, (sum - difference) / 2);
    }
    const aside = Math.sqrt(Math.max(0, (radius * radius) / (east * east + north * north) - 0.25));
    return at(east / 2 - aside * north, north / 2 + aside * east);
  }

  /** The ends of the stretches of a border that are within reach of a position. */
  private onBorder(border: Box, x: number, y: number, radius: number): Location[] {
    const measure = mapMeasure(this.map);
    const runsEast = border.x.min < border.x.max;
    const span = runsEast ? border.x : border.y;
    const at = (t: number): Location =>
      runsEast ? { x: t, y: border.y.min } : { x: border.x.min, y: t };
    const reaches = (t: number): boolean => {
      this.work.add(150);
      const place = at(t);
      return measure(place.x, place.y, x, y) <= radius;
    };
    // Between these, the distance only rises or only falls.
    const turns =
      this.map.distance !== "great_circle"
        ? [runsEast ? x : y]
        : runsEast
          ? [-360, -180, 0, 180, 360].map((turn) => x + turn)
          : [footOnMeridian(border.x.min, x, y)];
    const stops = [...new Set([span.min, ...turns.map((turn) => clamp(turn, span)), span.max])];
    const isNear = stops.map(reaches);
    const found = [span.min, span.max].filter((end) => isNear[stops.indexOf(end)]);
    for (let k = 1; k < stops.length; k++) {
      if (isNear[k - 1] === isNear[k]) continue;
      let [inside, outside] = isNear[k] ? [stops[k], stops[k - 1]] : [stops[k - 1], stops[k]];
      for (let step = 0; step < BISECTIONS; step++) {
        const middle = (inside + outside) / 2;
        if (reaches(middle)) inside = middle;
        else outside = middle;
      }
      found.push(inside);
    }
    return found.map(at);
  }
}

/** The straight stretches of the border of the allowed ground. */
function bordersOf(map: DepotMap): Box[] {
  const { rows, columns, setup } = map.grid;
  const isOpen = (row: number, column: number): boolean =>
    row >= 0 &&
    row < rows &&
    column >= 0 &&
    column < columns &&
    setup[row * columns + column] !== FORBIDDEN;
  const borders: Box[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (!isOpen(row, column)) continue;
      for (const [down, right] of [
        [-1, 0],
        [1, 0],
        [0, -1],
        [0, 1],
      ]) {
        const isEdge = (step: number): boolean => {
          const [r, c] = down === 0 ? [row + step, column] : [row, column + step];
          return isOpen(r, c) && !isOpen(r + down, c + right);
        };
        if (!isEdge(0) || isEdge(-1)) continue;
        let length = 1;
        while (isEdge(length)) length++;
        const first = cellBox(map, row, column);
        const last =
          down === 0
            ? cellBox(map, row + length - 1, column)
            : cellBox(map, row, column + length - 1);
        const line = (at: number): Box["x"] => ({ min: at, max: at });
        borders.push(
          down === 0
            ? {
                x: line(right < 0 ? first.x.min : first.x.max),
                y: { min: last.y.min, max: first.y.max },
              }
            : {
                x: { min: first.x.min, max: last.x.max },
                y: line(down < 0 ? first.y.max : first.y.min),
              },
        );
      }
    }
  }
  return borders;
}

/** The latitude at which a meridian is nearest to a position, or farthest from it. */
function footOnMeridian(meridian: number, lon: number, lat: number): number {
  const across = cos(lat * RADIANS_PER_DEGREE) * cos((meridian - lon) * RADIANS_PER_DEGREE);
  return degreesOf(Math.abs(across), (across < 0 ? -1 : 1) * sin(lat * RADIANS_PER_DEGREE));
}

function onSphere(
  map: DepotMap,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  radius: number,
): Location | null {
  const [a, b] = [vectorAt(x1, y1), vectorAt(x2, y2)];
  const middle = a.map((value, k) => (value + b[k]) / 2);
  const half = a.map((value, k) => (b[k] - value) / 2);
  const normal = [0, 1, 2].map(
    (k) => middle[(k + 1) % 3] * half[(k + 2) % 3] - middle[(k + 2) % 3] * half[(k + 1) % 3],
  );
  const [cosHalf, sinHalf, size] = [middle, half, normal].map(([u, v, w]) =>
    Math.sqrt(u * u + v * v + w * w),
  );
  if (size === 0) return null;
  const sinRadius = sin(Math.min(radius / EARTH_RADIUS_KM, Math.PI / 2));
  const aside = Math.min(
    1,
    Math.sqrt(Math.max(0, (sinRadius - sinHalf) * (sinRadius + sinHalf))) / cosHalf,
  );
  const along = Math.sqrt(1 - aside * aside);
  const [u, v, w] = middle.map(
    (value, k) => (along * value) / cosHalf + (aside * normal[k]) / size,
  );
  const lon = degreesOf(u, v);
  const x = [lon, lon + 360, lon - 360].find((turned) => clamp(turned, map.x) === turned);
  return x === undefined ? null : { x, y: degreesOf(Math.sqrt(u * u + v * v), w) };
}

/** The direction of a vector, from −180 to 180, by whichever arcsine is well conditioned. */
function degreesOf(u: number, v: number): number {
  const length = Math.sqrt(u * u + v * v) || 1;
  const side = v < 0 ? -1 : 1;
  if (Math.abs(v) > Math.abs(u)) return side * (90 - asin(u / length) / RADIANS_PER_DEGREE);
  const angle = asin(v / length) / RADIANS_PER_DEGREE;
  return u < 0 ? 180 * side - angle : angle;
}
