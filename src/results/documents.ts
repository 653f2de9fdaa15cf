// The stored files as data. Their schemas state each key once: its type, meaning and place.
//
// `records` makes documents from scored plans and runs, `statistics` adds what follows from the runs,
// and `yaml` writes and reads them. `verify` makes the records again from a file's own plans and runs
// and compares; `evaluate` completes and scores a plan that a person wrote.
import type { DEPOT, PLAN, PLAN_SCHEMA, VIOLATION } from "./schema/plan.ts";
import type * as Results from "./schema/results.ts";
import type { ValueOf } from "./schema/schema.ts";

/** Rises when a release adds keys or changes a rule, so that an older one says why it cannot read a file. */
export const FORMAT = 3;

export type DepotRecord = ValueOf<typeof DEPOT>;
export type ViolationRecord = ValueOf<typeof VIOLATION>;
export type PlanRecord = ValueOf<typeof PLAN>;
/** What `solve` writes and, without the proof, what `evaluate` does. */
export type PlanDocument = ValueOf<typeof PLAN_SCHEMA>;
export type DataRecord = PlanDocument["data"];
export type ProofRecord = Required<Pick<PlanDocument, "status" | "bound" | "gap" | "effort">> &
  Pick<PlanDocument, "goals" | "reasons">;

export const POINT_COLUMNS = ["name", "x", "y", "demand", "distance"] as const;

/** The distance is to the depot that serves most of the point; null without one, or without a route. */
export type PointRow = readonly [
  name: string,
  x: number,
  y: number,
  demand: number,
  distance: number | null,
];

/** Only a solver cell has the proof. */
export type CellRecord = ValueOf<typeof Results.CELL>;
/** Values of a matrix's axes, by path. */
export type Axes = CellRecord["at"];
export type RunRecord = CellRecord["runs"][number];
export type Summary = CellRecord["summary"];
export type ConvergenceRecord = CellRecord["convergence"][number];
export type Gain = ValueOf<typeof Results.GAIN>;
export type Gap = ValueOf<typeof Results.GAP>;
export type Comparison = ValueOf<typeof Results.COMPARISON>;
export type ProblemStatistics = ValueOf<typeof Results.WITHIN>;
export type Ranking = ValueOf<typeof Results.RANKING>;
export type ExperimentRecord = ValueOf<typeof Results.EXPERIMENT>;
export type AxisKind = NonNullable<ExperimentRecord["axes"]>[string];
export type ProblemRecord = ExperimentRecord["problems"][number];
export type Statistics = ExperimentRecord["statistics"];
/** What `run` writes. */
export type ResultsDocument = ValueOf<typeof Results.RESULTS_SCHEMA>;

/** Each fall of a run's best feasible cost. */
export type Trace = readonly (readonly [evaluation: number, cost: number])[];
/** By the fingerprint of a cell, the trace of each of its runs. */
export type Traces = ReadonlyMap<string, readonly Trace[]>;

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

export type SubplanRecord = NonNullable<PlanRecord["subplans"]>[number];
