import { externalCost, externalViolations } from "./host";
import { pairOf } from "./lanes";
import { Vector } from "./vector";

/**
 * A pair: what a search minimises, penalties included, and a measure of the violations, which is 0 only
 * where there are none. The scores of a plan's parts add up to the plan's.
 */
export type Score = v128;

/** A pair: the cost above which a feasible point is of no use, and that for an infeasible one. */
export type Bars = v128;

/** The share by which bars are raised, so that a bound on a cost may be summed in any order. */
export const DOUBT = 1e-9;

/** The score of genes that are sure to cost more than their bar. */
export function lost(): Score {
  return f64x2.splat(Infinity);
}

/** Turns genes into a score, or into `lost` if it can tell early that they fail their bar. */
export abstract class Scorer {
  abstract score(genes: Vector, bars: Bars): Score;

  /** The score, with the working kept for `rescore`. */
  remember(genes: Vector): Score {
    return this.score(genes, f64x2.splat(Infinity));
  }

  /**
   * As `score`, to the bit, for genes that differ from the remembered ones in one place, which held
   * `previous`. They become the remembered ones if they cost less. The same plan may be `lost`.
   */
  abstract rescore(genes: Vector, gene: i32, previous: f64, bars: Bars): Score;

  /** A scorer of the same function with a memory of its own. */
  abstract another(): Scorer;
}

/** Any function that JavaScript supplies. */
export class ExternalScorer extends Scorer {
  score(genes: Vector, _bars: Bars): Score {
    const cost = externalCost(changetype<usize>(genes));
    return pairOf(cost, externalViolations());
  }

  rescore(genes: Vector, _gene: i32, _previous: f64, bars: Bars): Score {
    return this.score(genes, bars);
  }

  another(): Scorer {
    return this;
  }
}
