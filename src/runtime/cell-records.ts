import { UsageError } from "../diagnostics/errors.ts";
import { closest } from "../diagnostics/suggest.ts";
import { listed, quoted } from "../diagnostics/wording.ts";
import type { Cell, Experiment } from "../model/run-plan.ts";
import type {
  CellRecord,
  ExperimentRecord,
  ResultsDocument,
  Trace,
  Traces,
} from "../results/documents.ts";
import { solverCellRecord, swarmCellRecord } from "../results/records/cell.ts";
import { experimentRecord } from "../results/records/experiment.ts";
import { cellFingerprint, storedRevision } from "../results/records/fingerprints.ts";
import { reusedRecord } from "../results/verify/cell.ts";
import { fitsRuns } from "../results/verify/traces.ts";
import { eachRun } from "./work/run-rows.ts";
import type { TaskResult } from "./work/task-runs.ts";
import type { Task } from "./work/types.ts";

export type NamedRecord = [name: string, record: ExperimentRecord];

export interface Reuse {
  runs: number;
  /** Cells that are current, but do not recompute. */
  unsound: number;
  /** Cells that another revision of their search made, for each search. */
  readonly revised: Map<string, { algorithm: string; cells: number; stored: number }>;
}

/** The records of some experiments' cells, as they are reused or finished. Equal cells share one. */
export class CellRecords {
  /** Of the cells that keep their improvements. */
  readonly traces = new Map<string, readonly Trace[]>();
  private readonly experiments: readonly Experiment[];
  private readonly cells = new Map<string, Cell>();
  private readonly records = new Map<string, CellRecord>();

  constructor(experiments: readonly Experiment[]) {
    this.experiments = experiments;
    for (const { cells } of experiments) {
      for (const cell of cells) {
        const fingerprint = cellFingerprint(cell);
        if (!this.cells.get(fingerprint)?.trace) this.cells.set(fingerprint, cell);
      }
    }
  }

  has(fingerprint: string): boolean {
    return this.cells.has(fingerprint);
  }

  get isTraced(): boolean {
    return [...this.cells.values()].some(({ trace }) => trace);
  }

  /** Takes each stored cell that is current, was not cut short, recomputes, and has its traces if they are wanted. */
  reuse(document: ResultsDocument | null, traces: Traces | undefined): Reuse {
    const reuse: Reuse = { runs: 0, unsound: 0, revised: new Map() };
    const stored = Object.values(document?.experiments ?? {}).flatMap(({ cells }) => cells);
    for (const earlier of stored) {
      const { fingerprint } = earlier;
      const cell = this.cells.get(fingerprint);
      if (cell === undefined || this.records.has(fingerprint) || earlier.stopped) continue;
      const record = reusedRecord(cell, earlier);
      const own = cell.trace ? traces?.get(fingerprint) : undefined;
      if (!record) reuse.unsound++;
      if (!record || (cell.trace && !(own && fitsRuns(record, own)))) continue;
      this.records.set(fingerprint, record);
      if (own) this.traces.set(fingerprint, own);
      reuse.runs += cell.runs;
    }
    this.countRevised(stored, reuse);
    return reuse;
  }

  private countRevised(stored: readonly CellRecord[], { revised }: Reuse): void {
    const fingerprints = new Set(stored.map(({ fingerprint }) => fingerprint));
    const revisions = [...new Set(stored.map(storedRevision))];
    for (const [current, cell] of this.cells) {
      if (fingerprints.has(current)) continue;
      const revision = revisions.find((other) => fingerprints.has(cellFingerprint(cell, other)));
      if (revision === undefined) continue;
      const { algorithm } = cell.search;
      revised.set(algorithm, {
        algorithm,
        cells: (revised.get(algorithm)?.cells ?? 0) + 1,
        stored: revision,
      });
    }
  }

  /** The cells that have no record yet. `timeLimit` is for each of the solver's. */
  tasks(timeLimit?: number): Task[] {
    return [...this.cells]
      .filter(([cell]) => !this.records.has(cell))
      .map(([cell, { problem, search, runs, optimizer, trace }]) => ({
        cell,
        problem,
        search,
        first: 1,
        count: runs,
        optimizer,
        trace,
        ...(timeLimit !== undefined && search.algorithm === "solver" && { timeLimit }),
      }));
  }

  finish({ cell: fingerprint, figures, best, traces, proof }: TaskResult): void {
    const cell = this.cells.get(fingerprint)!;
    const record =
      cell.search.algorithm === "solver"
        ? {
            ...solverCellRecord(cell, { ...proof!, plan: best?.plan ?? null }),
            ...(proof!.stopped && { stopped: proof!.stopped }),
          }
        : swarmCellRecord(cell, eachRun(figures, cell.search), best!);
    this.records.set(fingerprint, record);
    if (traces) this.traces.set(fingerprint, traces.map(pairsOf));
  }

  /** Every cell must have its record. */
  experimentRecords(): NamedRecord[] {
    return this.experiments.map((experiment) => {
      const records = experiment.cells.map((cell) => this.records.get(cellFingerprint(cell))!);
      return [experiment.name, experimentRecord(experiment, records)];
    });
  }
}

function pairsOf(flat: Float64Array): Trace {
  return Array.from({ length: flat.length >> 1 }, (_, index) => [
    flat[2 * index],
    flat[2 * index + 1],
  ]);
}

/** The named experiments in the scenario's order; all of them for null. */
export function chooseExperiments(
  experiments: readonly Experiment[],
  names: readonly string[] | null,
): readonly Experiment[] {
  if (experiments.length > 0) return chooseNamed(experiments, names, "experiment");
  const help = "Add one, with other instances than the tuning trains on.";
  throw new UsageError("the scenario has only `tune` blocks, and no experiment", help);
}

export function chooseNamed<Block extends { readonly name: string }>(
  blocks: readonly Block[],
  names: readonly string[] | null,
  noun: string,
): readonly Block[] {
  const known = blocks.map(({ name }) => name);
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const guess = closest(unknown, known);
    throw new UsageError(
      `the scenario has no ${noun} ${quoted(unknown)}`,
      guess ? `Did you mean ${quoted(guess)}?` : `It has ${listed(known.map(quoted))}.`,
    );
  }
  return blocks.filter(({ name }) => names?.includes(name) ?? true);
}
