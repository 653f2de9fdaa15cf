// What threads, shards and the queue have in common.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SolverOutcome } from "../../model/outcome.ts";
import type { Plan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { OwnOptimizer, Search } from "../../model/run-plan.ts";

/** Consecutive runs of one cell, counted from 1. */
export interface RunSpan {
  /** The cell's fingerprint. It covers the search's revision, so work from elsewhere matches no cell. */
  readonly cell: string;
  readonly search: Search;
  readonly first: number;
  readonly count: number;
  /** Given exactly where the search is the user's own. */
  readonly optimizer?: OwnOptimizer;
  /** Each run's improvements are wanted. */
  readonly trace?: boolean;
  /** In seconds, for the solver. */
  readonly timeLimit?: number;
}

/** The runs of a cell that a command has to deliver: all of them, or a shard's share. */
export interface Task extends RunSpan {
  readonly problem: Problem;
}

/** What a thread does in one go. */
export interface Batch {
  readonly problem: Problem;
  readonly spans: readonly RunSpan[];
}

export interface SpanResult {
  readonly cell: string;
  readonly first: number;
  /** A row for each run; see run-rows.ts. */
  readonly figures: Float64Array;
  /** Null only where the solver found no plan. */
  readonly best: { readonly run: number; readonly plan: Plan } | null;
  /** Where asked for, each run's improvements: evaluation, cost, evaluation, cost, … */
  readonly traces?: readonly Float64Array[];
  /** Only from the solver. */
  readonly proof?: Omit<SolverOutcome, "plan"> & { readonly stopped?: true };
}

export interface Workload {
  /** Made on demand, so runs that were delivered in the meantime are left out. */
  readonly batches: IterableIterator<Batch>;
  /** Results may come in any order, and more than once. */
  deliver(results: readonly SpanResult[]): void;
  warn(warning: Diagnostic): void;
  readonly signal: AbortSignal;
}

/** Settles once every batch is delivered, or rejects; either way it leaves nothing running. */
export type Executor = (workload: Workload) => Promise<void>;
