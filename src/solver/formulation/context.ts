import type { Highs } from "highs";
import type { Random } from "../../model/random.ts";
import type { Work } from "../shared/work.ts";
import type { Programme, Solution } from "./programme.ts";

/** A plan is optimal when no other can be cheaper by this share of its cost's terms. */
export const OPTIMALITY_TOLERANCE = 1e-9;

/** What every search of one solve shares. */
export interface Tools {
  readonly highs: Highs;
  readonly work: Work;
  readonly random: Random;
  /** Called while HiGHS runs, which cannot be paused. It may throw to end the solve. */
  readonly pulse: () => void;
}

/** Cleans the values into a plan and scores it. Null if it is not feasible. */
export type Judge = (values: Float64Array) => Solution | null;

/** One programme under search, with its best solution. */
export class Context {
  best: Solution | null = null;
  /** A bound this high rules out any better solution. It only falls. */
  cutoff: number;
  /** No solution costs less, whatever the rows say. */
  readonly floor: number;
  private readonly wholeCosts: boolean;

  constructor(
    readonly programme: Programme,
    readonly tools: Tools,
    private readonly judge: Judge,
  ) {
    const { cost, upper, integer, pointOf, demand } = programme;
    const dearest = new Float64Array(demand.length);
    let [floor, ceiling, wholeCosts] = [0, 0, true];
    cost.forEach((price, column) => {
      const point = pointOf[column];
      floor += Math.min(0, price * upper[column]);
      if (point >= 0) dearest[point] = Math.max(dearest[point], price);
      else ceiling += Math.max(0, price * upper[column]);
      wholeCosts &&= price === 0 || (integer[column] === 1 && Number.isInteger(price));
    });
    this.floor = floor;
    this.wholeCosts = wholeCosts;
    this.cutoff = 1.001 * dearest.reduce((sum, price) => sum + price, ceiling) || 1;
  }

  /** The cleaned solution, whether or not it is the best; null if the scorer rejects it. */
  offer(values: Float64Array): Solution | null {
    const solution = this.judge(values);
    if (solution !== null) this.accept(solution);
    return solution;
  }

  accept(solution: Solution): void {
    if (solution.cost >= (this.best?.cost ?? Infinity)) return;
    // Half the tolerance, so that the rounding of a plan's own sums cannot reopen the gap.
    const slack = (OPTIMALITY_TOLERANCE / 2) * solution.magnitude;
    const saving = this.wholeCosts ? Math.max(slack, 1 - 4 * slack - 1e-6) : slack;
    this.best = solution;
    this.cutoff = Math.min(this.cutoff, solution.cost - saving);
  }

  /** Rounds a bound up where every cost is whole. */
  sharpen(bound: number): number {
    const least = Math.max(bound, this.floor);
    return this.wholeCosts ? Math.ceil(least * (1 - 1e-9 * Math.sign(least))) + 0 : least;
  }
}
