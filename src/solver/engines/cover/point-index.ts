import Flatbush from "flatbush";
import {
  distancesFrom,
  EARTH_RADIUS_KM,
  planeScale,
  RADIANS_PER_DEGREE,
} from "../../../model/distance.ts";
import type { Location } from "../../../model/plan.ts";
import { asin, cos, sin } from "../../../model/portable-math.ts";
import type { Problem } from "../../../model/problem.ts";
import { distanceWork, positionError } from "../../shared/priced-site.ts";
import type { Work } from "../../shared/work.ts";
import { beforeRounding } from "../../shared/geometry/rounding.ts";

/** With fewer points, measuring them all is quicker than asking a tree. */
const FEW_POINTS = 24;

/** Finds those of some points that are near a place, by the scorer's own distances. */
export class PointIndex {
  private readonly tree: Flatbush | null = null;
  private readonly rows: number[];
  private readonly scale: { readonly x: number; readonly y: number };
  private readonly blur: number;

  constructor(
    private readonly problem: Problem,
    readonly points: readonly number[],
    private readonly work: Work,
  ) {
    this.rows = [...points.keys()];
    this.scale = planeScale(problem.map);
    this.blur = positionError(problem.map);
    if (problem.distances !== null || points.length <= FEW_POINTS) return;
    this.tree = new Flatbush(points.length);
    for (const point of points) this.tree.add(problem.points.x[point], problem.points.y[point]);
    this.tree.finish();
    work.add(20_000 + 300 * points.length);
  }

  /** Visits each point at most `limit` away, by its place in `points`. A missing pair is never visited. */
  within(place: Location, limit: number, visit: (row: number, distance: number) => void): void {
    const { problem, points, tree } = this;
    const distanceTo = distancesFrom(problem, place);
    const most = Math.min(limit, Number.MAX_VALUE);
    const rows = tree && most < Number.MAX_VALUE ? this.inBox(tree, place, limit) : this.rows;
    for (const row of rows) {
      const distance = distanceTo(points[row]);
      if (distance <= most) visit(row, distance);
    }
    this.work.add(
      tree ? 1500 + rows.length * (distanceWork(problem) + 30) : 200 + rows.length * 12,
    );
  }

  rowsWithin(place: Location, limit: number): number[] {
    const rows: number[] = [];
    this.within(place, limit, (row) => rows.push(row));
    return rows;
  }

  private inBox(tree: Flatbush, { x, y }: Location, limit: number): number[] {
    const { map } = this.problem;
    const radius = ((beforeRounding(map.rounding, limit) + this.blur) * (1 + 1e-9)) / map.detour;
    const north = radius / this.scale.y;
    const box = (middle: number, east: number): number[] =>
      tree.search(middle - east, y - north, middle + east, y + north);
    if (map.distance !== "great_circle") return box(x, radius / this.scale.x);
    if (Math.abs(y) + north >= 89) return box(x, Infinity);
    const east =
      asin(sin(radius / EARTH_RADIUS_KM) / cos(y * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;
    // Longitudes may run from 0 to 360, or past the date line.
    return box(x, east).concat(box(x - 360, east), box(x + 360, east));
  }
}
