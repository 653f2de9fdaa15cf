// The two file formats as data. Keys are those of the files; schema.ts fixes their order.
import type { SolverStatus } from "../model/outcome.ts";
import type { Violation } from "../model/plan.ts";
import type { Coordinates, CostParts } from "../model/problem.ts";
import type { Scalar, SettingsTree } from "../model/run-plan.ts";

/** Rises when a release changes the layout of either file. */
export const FORMAT = 1;

/** Values of a matrix's axes, by path. */
export type Axes = Readonly<Record<string, Scalar>>;

export interface DepotRecord extends CostParts {
  readonly x: number;
  readonly y: number;
  /** The site, point or existing depot that it stands on. */
  readonly site?: string;
  readonly existing?: true;
  readonly load: number;
  readonly capacity: number;
  readonly max_load?: number;
  readonly mean_distance: number;
  readonly longest_distance: number;
  readonly points: readonly string[];
}

export interface ViolationRecord {
  readonly kind: Violation["kind"];
  /** Counted from 1. */
  readonly depot?: number;
  readonly point?: string;
  readonly value?: number;
  readonly limit?: number;
  readonly message: string;
}

export interface PlanRecord {
  readonly cost: number;
  readonly feasible: boolean;
  readonly violations?: readonly ViolationRecord[];
  /** Before weights. */
  readonly parts: CostParts;
  readonly depots: readonly DepotRecord[];
}

/** A fingerprint for each table that a problem has. */
export interface DataRecord {
  readonly points: string;
  readonly grid: string;
  readonly sites?: string;
  readonly existing?: string;
  readonly distances?: string;
}

export interface ProofRecord {
  readonly status: SolverStatus;
  readonly bound: number | null;
  readonly gap: number | null;
  readonly effort: number;
  /** Why there is no plan. */
  readonly reasons?: readonly string[];
}

export const POINT_COLUMNS = ["name", "x", "y", "demand", "distance"] as const;

/** The distance is to the point's depot; null where there is no route. */
export type PointRow = readonly [
  name: string,
  x: number,
  y: number,
  demand: number,
  distance: number | null,
];

/** What `solve` writes and, without the proof, what `evaluate` does. */
export interface PlanDocument extends Partial<ProofRecord> {
  readonly format: number;
  readonly engine: number;
  readonly scenario: string;
  readonly fingerprint: string;
  readonly plan: PlanRecord | null;
  readonly settings: SettingsTree;
  readonly data: DataRecord;
  readonly coordinates: Coordinates;
  /** Left out where there is no plan. */
  readonly points?: { readonly columns: readonly string[]; readonly rows: readonly PointRow[] };
  /** The last line, which a file that was cut short lacks. */
  readonly complete: true;
}

export interface RunRecord {
  readonly run: number;
  /** Null where the solver has no plan. */
  readonly cost: number | null;
  readonly depots: number;
  readonly feasible: boolean;
  readonly evaluations: number;
}

/** Of the feasible runs. The figures are null where there is none. */
export interface Summary {
  readonly runs: number;
  readonly feasible: number;
  readonly mean: number | null;
  readonly sd: number | null;
  readonly min: number | null;
  readonly median: number | null;
  readonly max: number | null;
}

/** The best costs so far of the `feasible` runs that had a feasible plan by then. */
export interface ConvergenceRecord {
  readonly evaluations: number;
  readonly feasible: number;
  readonly mean: number | null;
  readonly min: number | null;
  readonly max: number | null;
}

/** Only a solver cell has the proof. */
export interface CellRecord extends Partial<ProofRecord> {
  readonly at: Axes;
  /** Of the problem, the search, the number of runs and the engine. */
  readonly fingerprint: string;
  /** The problem's fingerprint. */
  readonly problem: string;
  readonly summary: Summary;
  readonly runs: readonly RunRecord[];
  readonly convergence: readonly ConvergenceRecord[];
  readonly best_run: number;
  readonly best: PlanRecord | null;
}

export interface ProblemRecord {
  readonly fingerprint: string;
  readonly points: number;
  readonly demand: number;
  readonly data: DataRecord;
}

export interface Comparison {
  readonly a: Axes;
  readonly b: Axes;
  /** Two-sided rank-sum test. */
  readonly p: number;
  readonly p_holm: number;
  /** Vargha–Delaney: the chance that a run of `a` costs more than one of `b`; a tie is half. */
  readonly a12: number;
}

export interface Improvement {
  readonly at: Axes;
  /** (TES's mean − this mean) / TES's mean. */
  readonly over_tes: number | null;
}

/** How far a cell's mean and best cost lie above the solver's, as shares of the solver's. */
export interface Gap {
  readonly at: Axes;
  readonly mean_to_plan: number | null;
  readonly best_to_plan: number | null;
  readonly mean_to_bound: number | null;
  readonly best_to_bound: number | null;
}

/** `at` holds the axes that make the problem; its entries hold the other axes. */
export interface ProblemStatistics {
  readonly at: Axes;
  readonly improvements?: readonly Improvement[];
  readonly gaps?: readonly Gap[];
  readonly comparisons?: readonly Comparison[];
}

export interface Ranking {
  readonly problems: number;
  readonly chi_square: number;
  readonly p: number;
  readonly ranks: readonly { readonly at: Axes; readonly mean_rank: number }[];
}

export interface Statistics {
  readonly within: readonly ProblemStatistics[];
  /** Friedman's test, where two or more searches ran on two or more problems. */
  readonly across?: Ranking;
}

export interface ExperimentRecord {
  readonly fingerprint: string;
  /** An experiment that `--experiment` left alone may be older than its file. */
  readonly engine: number;
  readonly settings: SettingsTree;
  readonly problems: readonly ProblemRecord[];
  readonly cells: readonly CellRecord[];
  readonly statistics: Statistics;
}

/** What `run` writes. */
export interface ResultsDocument {
  readonly format: number;
  readonly engine: number;
  readonly scenario: string;
  readonly experiments: Readonly<Record<string, ExperimentRecord>>;
  /** The last line, which a file that was cut short lacks. */
  readonly complete: true;
}

export type ClapDocument = ResultsDocument | PlanDocument;

export function isResults(document: ClapDocument): document is ResultsDocument {
  return "experiments" in document;
}

/** Looks at own keys only, as an experiment may be called `constructor`. */
export function experimentNamed(
  { experiments }: ResultsDocument,
  name: string,
): ExperimentRecord | undefined {
  return Object.hasOwn(experiments, name) ? experiments[name] : undefined;
}
