import type { Location } from "../../../model/plan.ts";
import type { Random } from "../../../model/random.ts";
import type { Pausable } from "../../shared/work.ts";
import type { Coverage } from "./coverage.ts";
import { reduced, type Matrix } from "./matrix.ts";
import { PointIndex } from "./point-index.ts";
import { Sample } from "./sample.ts";
import { Selection } from "./selection.ts";
import { coverByWeighting } from "./weighting.ts";

const MOST_ENTRIES = 1.5e6;

/** Looks for a few new depots that reach every point. Each search starts where the last one ended. */
export class CoverSearch {
  readonly sample: Sample;
  depots: readonly Location[] = [];
  private weights: Float64Array;
  private last: { limit: number; count: number; points: number; matrix: Matrix } | undefined;

  constructor(
    private readonly coverage: Coverage,
    private readonly random: Random,
  ) {
    this.sample = new Sample(coverage);
    this.weights = coverage.fromExisting.map(() => 1);
  }

  /** At most `count` depots with every point within `limit`; null once `goOn` says no more. */
  *find(limit: number, count: number, goOn: () => boolean): Pausable<readonly Location[] | null> {
    const { coverage, sample, weights } = this;
    if (limit !== this.last?.limit || count !== this.last.count) weights.fill(1);
    do {
      const matrix = yield* this.matrixFor(limit, count);
      if (matrix.columnsOf.some((columns) => columns.length === 0)) return null;
      const selection = new Selection(
        matrix,
        Float64Array.from(matrix.points, (point) => weights[point]),
        coverage.work,
      );
      this.resume(selection, limit);
      selection.resize(count);
      const isCover = yield* coverByWeighting(selection, this.random, goOn);
      matrix.points.forEach((point, row) => (weights[point] = selection.weights[row]));
      this.depots = selection.chosen.map((column) => matrix.sites[column]);
      if (!isCover) return null;
    } while (sample.growPast(this.depots, limit));
    return this.depots;
  }

  private *matrixFor(limit: number, count: number): Pausable<Matrix> {
    const { coverage, last } = this;
    const { points } = this.sample;
    const matrix =
      last?.limit === limit && last.points === points.length
        ? last.matrix
        : yield* reduced(yield* coverage.matrix(points, limit, MOST_ENTRIES), coverage.work);
    this.last = { limit, count, points: points.length, matrix };
    return matrix;
  }

  /** Chooses, for each depot, the column that has most of the uncovered rows that it reaches. */
  private resume(selection: Selection, limit: number): void {
    const { problem, work } = this.coverage;
    const { matrix, covers } = selection;
    const index = new PointIndex(problem, matrix.points, work);
    const shared = new Int32Array(matrix.sites.length);
    for (const depot of this.depots) {
      const lists = index
        .rowsWithin(depot, limit)
        .filter((row) => covers[row] === 0)
        .map((row) => matrix.columnsOf[row]);
      let best = -1;
      for (const columns of lists)
        for (const column of columns) if (++shared[column] > (shared[best] ?? 0)) best = column;
      for (const columns of lists) {
        for (const column of columns) shared[column] = 0;
        work.add(12 * columns.length);
      }
      if (best >= 0) selection.add(best);
    }
  }
}
