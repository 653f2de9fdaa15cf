import { batchesOf, inRunningOrder } from "./batches.ts";
import { runWork } from "./estimates.ts";
import { TaskRuns, type TaskResult } from "./task-runs.ts";
import type { Batch, SpanResult, Task } from "./types.ts";

/** `unwanted`: its cell is finished or is no part of this command, or it was run without a trace. */
export type Verdict = "taken" | "unwanted" | "invalid";

/** Knows which runs are done. It hands each task on once finished, and then forgets its runs. */
export class Worklist {
  readonly tasks: readonly Task[];
  readonly runs: number;
  runsDone = 0;
  private readonly work: number;
  private workDone = 0;
  private readonly unfinished: Map<string, { readonly task: Task; runs?: TaskRuns }>;
  private readonly onFinished: (result: TaskResult) => void;
  private readonly batchWork: number | undefined;

  /** `tasks` are of different cells. */
  constructor(
    tasks: readonly Task[],
    onFinished: (result: TaskResult) => void,
    batchWork?: number,
  ) {
    this.batchWork = batchWork;
    this.tasks = tasks;
    this.unfinished = new Map(inRunningOrder(tasks).map((task) => [task.cell, { task }]));
    this.runs = tasks.reduce((sum, { count }) => sum + count, 0);
    this.work = tasks.reduce((sum, task) => sum + task.count * workOf(task), 0);
    this.onFinished = onFinished;
  }

  /** How much of the estimated work is done, from 0 to 1. */
  get share(): number {
    return this.runsDone === this.runs ? 1 : this.workDone / this.work;
  }

  add(result: SpanResult): Verdict {
    const entry = this.unfinished.get(result.cell);
    if (entry === undefined || (entry.task.trace && !result.traces)) return "unwanted";
    const runs = (entry.runs ??= new TaskRuns(entry.task));
    const before = runs.remaining;
    if (!runs.add(result)) return "invalid";
    this.runsDone += before - runs.remaining;
    this.workDone += (before - runs.remaining) * workOf(entry.task);
    if (runs.remaining === 0) {
      this.unfinished.delete(result.cell);
      this.onFinished(runs.result());
    }
    return "taken";
  }

  /** The runs that are not done, looked up as the caller goes along. */
  *missing(): Generator<Task> {
    for (const { task, runs } of this.unfinished.values()) yield* runs?.gaps() ?? [task];
  }

  batches(): Generator<Batch> {
    return batchesOf(this.missing(), this.batchWork);
  }
}

function workOf({ problem, search }: Task): number {
  return runWork(problem, search);
}
