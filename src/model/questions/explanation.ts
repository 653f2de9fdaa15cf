// What `clap explain` finds. Each answer is the outcome of a changed problem.
import type { SolverOutcome } from "../outcome.ts";
import type { Anchor } from "../problem.ts";

export type Answer = Pick<SolverOutcome, "status" | "plan" | "bound">;

/** The best plan in which the site is open if the best plan has it closed, and the other way. */
export interface SiteAnswer extends Answer {
  readonly site: Anchor;
}

export interface LimitAnswer extends Answer {
  /** Of its `Waiver`. */
  readonly name: string;
}

/** The bound is on the goal, among the plans that leave no more demand short. */
export interface LossAnswer extends Answer {
  /** Its index in the best plan. */
  readonly depot: number;
  /** Where demand has no price for going short: no plan leaves less. */
  readonly leastShort?: number;
}

/** The plan serves all demand times `factor`, and none serves more than `bound` times. */
export interface GrowthAnswer extends Answer {
  /** Infinity where there is no limit, and 0 where no demand at all could be served in full. */
  readonly factor: number;
  /** The index in the best plan of the depot whose load limit ends the growth. */
  readonly fills?: number;
}

export interface Explanation {
  /** The effort is that of the first solve, which each question's share of work follows from. */
  readonly best: SolverOutcome;
  /** The bound of each is on the cost at its rank. One without a plan ends the list. */
  readonly next?: readonly Answer[];
  readonly sites: readonly SiteAnswer[];
  readonly limits: readonly LimitAnswer[];
  readonly losses: readonly LossAnswer[];
  readonly growth?: GrowthAnswer;
  /** The questions that a stop left open. */
  readonly unanswered: number;
}
