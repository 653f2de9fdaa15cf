// What `diff` finds, as data. Keys are those of `--format json`.
import type { CostParts } from "../model/problem.ts";
import type { Causes, Change } from "../results/causes/causes.ts";
import type { Axes, PlanRecord, ProofRecord, Summary } from "../results/documents.ts";
import type { TourChanges } from "./tours.ts";

/** `unclear` is for runs that all moved one way, but are too few for the test. */
export type Verdict = "better" | "worse" | "noise" | "unclear" | "same" | "added" | "removed";

export interface CellDifference extends Change<Summary> {
  readonly at: Axes;
  /** The goal, where more is better. Its figures are negated, as in the files. */
  readonly maximize?: string;
  /** Of the mean, as a share of the old one. */
  readonly change: number | null;
  /** Null where there is nothing to test, as the solver has no noise. */
  readonly p: number | null;
  readonly p_holm: number | null;
  /** The chance that a new run costs more than an old one. */
  readonly a12: number | null;
  readonly verdict: Verdict;
  /** For a solver cell whose proof changed. */
  readonly proof?: Change<Proof>;
}

export type Proof = Pick<ProofRecord, "status" | "bound" | "gap" | "effort">;

export interface ExperimentDifference {
  readonly name: string;
  readonly change: "added" | "removed" | "changed";
  readonly causes: Causes;
  /** Whether some cell's problem is another, so that its costs measure something else. */
  readonly problem_changed: boolean;
  /** Only those that changed. */
  readonly cells: readonly CellDifference[];
  readonly unchanged: number;
}

interface AnyDifference {
  /** The two sides' names. */
  readonly files: Change<string>;
  readonly changed: boolean;
  /** Whether anything got worse by more than noise. */
  readonly regression: boolean;
  readonly title: Change<string> | null;
}

export interface ResultsDifference extends AnyDifference {
  readonly kind: "results";
  /** Only those that changed. */
  readonly experiments: readonly ExperimentDifference[];
}

/** A hand-written plan may lack any figure. */
export interface DepotState {
  /** Its place in its own plan, counted from 1. */
  readonly depot: number;
  readonly site?: string;
  readonly x?: number;
  readonly y?: number;
  readonly load?: number;
  readonly capacity?: number;
  readonly size?: string;
  readonly supplies?: Readonly<Record<string, number>>;
  readonly points: number;
}

export interface Share {
  /** Null for what is unserved. */
  readonly depot: DepotState | null;
  /** Null for all of the point's demand. */
  readonly amount: number | null;
}

export interface Redivision {
  readonly point: string;
  readonly old: readonly Share[];
  readonly new: readonly Share[];
}

export interface Reassignment {
  readonly from: DepotState;
  readonly to: DepotState;
  readonly points: readonly string[];
}

/** The parts of the cost and the figures of `service`, among others. */
export interface PlanFigures
  extends
    Partial<Proof & CostParts & NonNullable<PlanRecord["service"]>>,
    Pick<PlanRecord, "minimize" | "maximize" | "money" | "measures"> {
  /** The user's own parts, by label. */
  readonly costs?: Readonly<Record<string, number>>;
  readonly cost?: number;
  readonly feasible?: boolean;
  /** The parts whose weight is not 1, times that weight. */
  readonly weighted?: Partial<CostParts>;
  readonly depots: number;
}

export interface PlanDifference extends AnyDifference, Change<PlanFigures>, TourChanges {
  readonly kind: "plan";
  readonly causes: Causes;
  readonly opened: readonly DepotState[];
  readonly closed: readonly DepotState[];
  readonly moved: readonly { readonly old: DepotState; readonly new: DepotState }[];
  /** Depots that stay where they were, with another load, capacity or size. */
  readonly resized: readonly { readonly old: DepotState; readonly new: DepotState }[];
  /** Depots that draw other amounts from the sources. */
  readonly resupplied: readonly { readonly old: DepotState; readonly new: DepotState }[];
  /** Points that one depot serves whole, on both sides. */
  readonly reassigned: readonly Reassignment[];
  /** The other points, which are split or unserved on a side, where their shares changed. */
  readonly redivided: readonly Redivision[];
  /** The periods and futures that differ, each with its goal. The lists above are of the leading one. */
  readonly subplans?: readonly (Change<number> &
    Pick<PlanDifference, "opened" | "closed" | "resized"> & { readonly label: string })[];
  /** Points that only one side lists. */
  readonly points_added: readonly string[];
  readonly points_removed: readonly string[];
}

export interface AnswerChange extends Change<number | string | boolean | readonly string[]> {
  /** As in "best", "rank 2", "site Gotha", "without depots.max = 3", "loss of Jena" or "growth". */
  readonly question: string;
  /** Its key in the file. */
  readonly figure: string;
}

export interface ExplanationDifference extends AnyDifference {
  readonly kind: "explanation";
  readonly causes: Causes;
  /** Only those that changed. */
  readonly answers: readonly AnswerChange[];
}

export type Difference = ResultsDifference | PlanDifference | ExplanationDifference;
