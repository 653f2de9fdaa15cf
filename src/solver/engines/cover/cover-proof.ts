import type { Highs } from "highs";
import type { Location } from "../../../model/plan.ts";
import type { Pausable } from "../../shared/work.ts";
import type { Coverage } from "./coverage.ts";
import { entriesOf, reduced, type Matrix } from "./matrix.ts";
import { raiseBound } from "./relaxation.ts";
import { Sample } from "./sample.ts";
import { explore } from "./tree.ts";

const MOST_ENTRIES = 6e6;
export const MOST_LP_ENTRIES = 6e5;
/** A point that the relaxation covers by less than this joins the sample. */
const WELL_COVERED = 0.85;

/** The fewest depots that a cover can have, where that is too many; a cover; or null for no answer. */
export type Verdict = number | readonly Location[] | null;

/** Decides whether a few new depots can reach every point. */
export class CoverProof {
  readonly sample: Sample;
  private readonly multipliers: Float64Array;

  constructor(
    private readonly coverage: Coverage,
    private readonly highs: Highs,
  ) {
    this.sample = new Sample(coverage);
    this.multipliers = new Float64Array(coverage.fromExisting.length);
  }

  /** It gives up once `goOn` says so. Showing that more than `enough` are needed is not worth any work. */
  *decide(limit: number, count: number, enough: number, goOn: () => boolean): Pausable<Verdict> {
    const { coverage, sample, multipliers } = this;
    const { work } = coverage;
    while (goOn()) {
      const whole = yield* coverage.matrix(sample.points, limit, MOST_ENTRIES);
      if (!whole.complete) return null;
      if (whole.columnsOf.some((columns) => columns.length === 0)) return Infinity;
      const matrix = yield* reduced(whole, work);
      const weights = Float64Array.from(matrix.points, () => enough + 2);
      const programme = { matrix, weights, price: 1, most: Infinity };
      const aim = {
        target: () => 1.02 * enough + 0.5,
        suffices: (bound: number) => bound > enough,
        stall: 0.01,
      };
      const { best, shares } = yield* raiseBound(programme, this.start(matrix), work, aim);
      multipliers.fill(0);
      matrix.points.forEach((point, row) => (multipliers[point] = best.multipliers[row]));
      if (best.bound > count) return Math.ceil(best.bound);
      if (sample.grow(this.shortfall(matrix, shares, limit), limit)) continue;
      if (entriesOf(matrix) > MOST_LP_ENTRIES) return null;

      let cover: Location[] | undefined;
      const offer = (columns: readonly number[]): void => {
        const covered = new Uint8Array(weights.length);
        const taken = columns.filter((column) =>
          matrix.rowsOf[column].reduce(
            (isNew, row) => (covered[row] ? isNew : (covered[row] = 1)),
            0,
          ),
        );
        if (taken.length <= count && !covered.includes(0))
          cover ??= taken.map((column) => matrix.sites[column]);
      };
      yield* explore(
        this.highs,
        programme,
        best,
        { cutoff: () => (cover || !goOn() ? -Infinity : count), offer },
        work,
      );
      if (cover === undefined) return goOn() ? count + 1 : null;
      if (!sample.growPast(cover, limit)) return cover;
    }
    return null;
  }

  /** The last multipliers, each scaled down until no column of its row is overpaid. */
  private start({ points, rowsOf, columnsOf }: Matrix): Float64Array {
    const guess = Float64Array.from(points, (point) => this.multipliers[point] + 1e-3);
    const paid = rowsOf.map((rows) => rows.reduce((sum, row) => sum + guess[row], 0));
    return guess.map(
      (value, row) =>
        value / columnsOf[row].reduce((most, column) => Math.max(most, paid[column]), 0),
    );
  }

  private shortfall({ sites }: Matrix, shares: Float64Array, limit: number): Float64Array {
    const { everyPoint, fromExisting } = this.coverage;
    const shortfall = fromExisting.map((distance) => (distance > limit ? WELL_COVERED : 0));
    shares.forEach((share, column) => {
      if (share > 0.004)
        everyPoint.within(sites[column], limit, (point) => (shortfall[point] -= share));
    });
    return shortfall;
  }
}
