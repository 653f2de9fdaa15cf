import type { Location } from "../../../model/plan.ts";
import type { Coverage } from "./coverage.ts";

/** How far past the limit an uncovered point's distance is measured, to take the farthest first. */
const HORIZON = 1.5;

/**
 * The points that a cover is sought for. A few hundred usually decide a problem: if they cannot be
 * covered then not all can, and a cover of them that misses others says which to add.
 */
export class Sample {
  readonly points: number[] = [];
  private readonly isTaken: Uint8Array;

  constructor(private readonly coverage: Coverage) {
    this.isTaken = new Uint8Array(coverage.fromExisting.length);
  }

  add(points: readonly number[]): void {
    for (const point of points) {
      if (this.isTaken[point] === 0) this.points.push(point);
      this.isTaken[point] = 1;
    }
  }

  /** Adds points that these depots miss, and says whether there were any. */
  growPast(depots: readonly Location[], limit: number): boolean {
    const nearest = this.coverage.nearest(depots, HORIZON * limit);
    const shortfall = nearest.map((distance) =>
      distance > limit ? Math.min(distance, Number.MAX_VALUE) : 0,
    );
    return this.grow(shortfall, limit);
  }

  /** Adds the points with the largest shortfalls above 0, but only one from each neighbourhood. */
  grow(shortfall: Float64Array, limit: number): boolean {
    const { problem, everyPoint, work } = this.coverage;
    const { points, distances } = problem;
    const wanted = everyPoint.points.filter(
      (point) => shortfall[point] > 0 && this.isTaken[point] === 0,
    );
    work.add(20 * shortfall.length + 200 * wanted.length);
    for (const point of wanted.sort((a, b) => shortfall[b] - shortfall[a])) {
      if (shortfall[point] === 0) continue;
      this.add([point]);
      const place = distances
        ? this.coverage.placeFor(point)
        : { x: points.x[point], y: points.y[point] };
      if (place) everyPoint.within(place, limit, (other) => (shortfall[other] = 0));
    }
    return wanted.length > 0;
  }
}
