import type { Highs } from "highs";
import { Random } from "../../model/random.ts";
import { cutoffFor, roundedUp } from "../shared/proof.ts";
import { Work, type Pausable } from "../shared/work.ts";
import { Fixings } from "./fixings.ts";
import type { Programme, Solution } from "./programme.ts";

/** What every search of one solve shares. */
export interface Tools {
  readonly highs: Highs;
  readonly work: Work;
  readonly random: Random;
  /** Called while HiGHS runs, which cannot be paused. It may throw to end the solve. */
  readonly pulse: () => void;
  /** The engine: it offers solutions to the context and proves bounds there, and ends when it can do no more. */
  readonly search: ProgrammeSearch;
}

export type ProgrammeSearch = (context: Context) => Pausable;

/** Cleans the values into a plan and scores it. Null if it is not feasible. */
export type Judge = (values: Float64Array) => Solution | null;

/** One programme under search, with its best solution and its bound. */
export class Context {
  best: Solution | null = null;
  /** A bound this high rules out any better solution. It only falls. */
  cutoff: number;
  /** No solution that beats the best costs less. */
  proven = -Infinity;
  /** No solution costs less, whatever the rows say. */
  private readonly floor: number;
  private readonly wholeCosts: boolean;

  constructor(
    readonly programme: Programme,
    readonly tools: Tools,
    private readonly judge: Judge,
  ) {
    const { cost, upper, integer, pointOf, demand } = programme;
    const dearest = new Float64Array(demand.length);
    let [floor, ceiling, wholeCosts] = [0, 0, true];
    for (let column = 0; column < cost.length; column++) {
      const price = cost[column];
      const point = pointOf[column];
      floor += Math.min(0, price * upper[column]);
      if (point >= 0) dearest[point] = Math.max(dearest[point], price);
      else ceiling += Math.max(0, price * upper[column]);
      wholeCosts &&= price === 0 || (integer[column] === 1 && Number.isInteger(price));
    }
    this.floor = floor;
    this.wholeCosts = wholeCosts;
    this.cutoff = 1.001 * dearest.reduce((sum, price) => sum + price, ceiling) || 1;
  }

  /** No solution costs less: the best one's cost if it is optimal, and Infinity if there is none. */
  get bound(): number {
    return this.isClosed ? (this.best?.cost ?? Infinity) : this.sharpen(this.proven);
  }

  get isClosed(): boolean {
    return this.rulesOut(this.proven);
  }

  /** Whether no better solution can lie under this bound. */
  rulesOut(bound: number): boolean {
    return this.sharpen(bound) >= this.cutoff;
  }

  prove(bound: number): void {
    this.proven = Math.max(this.proven, bound);
  }

  /** The cleaned solution, whether or not it is the best; null if the scorer rejects it. */
  offer(values: Float64Array): Solution | null {
    const solution = this.judge(values);
    if (solution !== null) this.accept(solution);
    return solution;
  }

  accept(solution: Solution): void {
    if (solution.cost >= (this.best?.cost ?? Infinity)) return;
    this.best = solution;
    this.cutoff = Math.min(
      this.cutoff,
      cutoffFor(solution.cost, solution.magnitude, this.wholeCosts),
    );
  }

  /** Draws the fixings' consequences, and offers a plan that they settle. False if nothing is left to search. */
  propagate(fixings: Fixings): boolean {
    if (!fixings.propagate(this.tools.work)) return false;
    if (!fixings.isPlan()) return true;
    this.offer(fixings.ones());
    return false;
  }

  /** Rounds a bound up where every cost is whole. */
  sharpen(bound: number): number {
    const least = Math.max(bound, this.floor);
    return this.wholeCosts ? roundedUp(least) : least;
  }
}
