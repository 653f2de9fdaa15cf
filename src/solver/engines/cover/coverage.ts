import { distancesFrom, farthest } from "../../../model/distance.ts";
import { locationOf } from "../../../model/location.ts";
import type { Location } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { longestDistance } from "../../../model/tolerance.ts";
import { usableSites } from "../../shared/priced-site.ts";
import type { Pausable, Work } from "../../shared/work.ts";
import { CROSSING_MARGIN, Crossings } from "./crossings.ts";
import { transposed, type Matrix } from "./matrix.ts";
import { PointIndex } from "./point-index.ts";

const SAMPLE = 48;

/** Which places reach which points. It is the only part that knows of distances and placement. */
export class Coverage {
  readonly everyPoint: PointIndex;
  readonly existing: readonly Location[];
  /** Each point's distance to the nearest existing depot. */
  readonly fromExisting: Float64Array;
  /** Cheapest first, which so stands for its twins. Empty where depots may stand anywhere. */
  readonly sites: readonly Location[];
  /** The most new depots that a plan can have. */
  readonly most: number;
  private readonly crossings: Crossings | null;

  constructor(
    readonly problem: Problem,
    readonly work: Work,
  ) {
    const { points, existing, depots } = problem;
    const { placement } = depots;
    this.everyPoint = new PointIndex(problem, [...points.names.keys()], work);
    this.existing = existing.names.map((_, index) =>
      locationOf(problem, { table: "existing", index }),
    );
    this.fromExisting = this.nearest(
      this.existing,
      Infinity,
      points.x.map(() => Infinity),
    );
    this.sites =
      placement === "anywhere"
        ? []
        : usableSites(problem, placement)
            .sort((a, b) => a.setup - b.setup)
            .map(({ location }) => location);
    this.crossings = placement === "anywhere" ? new Crossings(problem, work) : null;
    this.most = Math.min(
      depots.max - this.existing.length,
      this.crossings ? Infinity : this.sites.length,
    );
  }

  /** The longest distance that counts as within a setting's value. It is finite. */
  limitFor(setting: number): number {
    const { map, points, distances } = this.problem;
    // A depot that may stand anywhere is not put where only the scorer's tolerance would allow it.
    const limit = this.crossings ? setting * (1 + CROSSING_MARGIN) : longestDistance(setting);
    return Math.min(limit, 2 * farthest(map, points, distances) + 1);
  }

  /** Lowers each point's entry to its distance from the nearest of these depots, up to `horizon`. */
  nearest(
    depots: readonly Location[],
    horizon: number,
    nearest = this.fromExisting.slice(),
  ): Float64Array {
    for (const depot of depots) {
      this.everyPoint.within(depot, horizon, (point, distance) => {
        if (distance < nearest[point]) nearest[point] = distance;
      });
    }
    return nearest;
  }

  /** The site nearest to a point. For depots anywhere, its own place if that is allowed. */
  placeFor(point: number): Location | undefined {
    const { problem, sites, crossings, work } = this;
    if (crossings) return crossings.ofPoint(point, 0)[0];
    const away = sites.map((site) => distancesFrom(problem, site)(point));
    work.add(100 * sites.length);
    return sites[away.reduce((best, distance, at) => (distance < away[best] ? at : best), 0)];
  }

  /**
   * A row for each of these points that no existing depot reaches, and a column for each place.
   * Beyond `mostEntries` it takes a sample of the places, with one at least for each row that has any.
   */
  *matrix(wanted: readonly number[], limit: number, mostEntries: number): Pausable<Matrix> {
    const { problem, work, crossings } = this;
    const points = wanted.filter((point) => this.fromExisting[point] > limit);
    const index = new PointIndex(problem, points, work);
    const stride = this.strideFor(index, limit, mostEntries);
    const sites: Location[] = [];
    const rowsOf: Int32Array[] = [];
    const isReached = new Uint8Array(points.length);
    const take = (place: Location): void => {
      const rows = index.rowsWithin(place, limit);
      if (rows.length === 0) return;
      for (const row of rows) isReached[row] = 1;
      sites.push(place);
      rowsOf.push(Int32Array.from(rows));
      work.add(500 + 30 * rows.length);
    };
    for (const place of crossings?.of(every(stride, points), limit) ?? every(stride, this.sites)) {
      take(place);
      yield;
    }
    if (stride > 1) {
      const missed = [...points.keys()].filter((row) => isReached[row] === 0);
      const rest = new PointIndex(
        problem,
        missed.map((row) => points[row]),
        work,
      );
      const spare = crossings
        ? rest.points.flatMap((point) => crossings.ofPoint(point, limit))
        : this.sites;
      for (const place of missed.length > 0 ? spare : []) {
        if (rest.rowsWithin(place, limit).some((at) => isReached[missed[at]] === 0)) take(place);
        yield;
      }
    }
    const complete = stride === 1 && (crossings?.areExact(limit) ?? true);
    return { points, sites, rowsOf, columnsOf: transposed(rowsOf, points.length, work), complete };
  }

  /** The least step through the sites, or the points whose circles cross, at which the matrix fits. */
  private strideFor(index: PointIndex, limit: number, mostEntries: number): number {
    const { x, y } = this.problem.points;
    const places = this.crossings
      ? index.points.map((point) => ({ x: x[point], y: y[point] }))
      : this.sites;
    const sample = every(Math.ceil(places.length / SAMPLE), places);
    const sizes = sample.map((place) => index.rowsWithin(place, limit).length);
    const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
    // A circle crosses about four times as many others as it holds points, and a pair gives one place.
    const crossed = this.crossings ? 2 * mean(sizes.map((size) => size * size)) : 0;
    let stride = 1;
    while ((places.length / stride) * (mean(sizes) + crossed / stride) > mostEntries) stride++;
    return stride;
  }
}

function every<Item>(stride: number, items: readonly Item[]): Item[] {
  return items.filter((_, at) => at % stride === 0);
}
