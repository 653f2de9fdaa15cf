import type { Problem } from "../../model/problem.ts";
import { breathe } from "./engine.ts";

/** Threads that the runtime lends. Without them, all work is done in place. */
export interface Threads {
  readonly workers: number;
  startLanes(problem: Problem): Promise<LanePool>;
}

export interface LanePool {
  /** On so many threads. The results are in the tasks' order, or none once `isStopped` says so. */
  run<Task, Result>(
    tasks: readonly Task[],
    threads: number,
    isStopped: () => boolean,
  ): Promise<Result[]>;
  close(): Promise<void>;
}

/** An engine's lanes. A thread for the problem must run a task just as `run` does. */
export interface Lanes<Task, Result> {
  readonly problem: Problem;
  run(task: Task): Result;
  /** Whether these take longer than threads take to start. */
  areWorthThreads(tasks: readonly Task[]): boolean;
}

/** Runs the lanes of a round, on threads where that pays. Where they run changes no result. */
export class LaneRunner<Task, Result> {
  private pool: LanePool | undefined;

  constructor(
    private readonly lanes: Lanes<Task, Result>,
    private readonly threads: Threads | undefined,
  ) {}

  /**
   * Does `alongside` on this thread, which then counts as one of the workers. Gives null, and leaves
   * the round unfinished, once `isStopped` says so.
   */
  async run(
    tasks: readonly Task[],
    alongside: (() => Promise<void>) | null,
    isStopped: () => boolean,
  ): Promise<Result[] | null> {
    const workers = this.threads?.workers ?? 1;
    if (workers > 1 && this.lanes.areWorthThreads(tasks)) {
      this.pool ??= await this.threads?.startLanes(this.lanes.problem);
    }
    const lanes =
      this.pool?.run<Task, Result>(tasks, workers - (alongside ? 1 : 0), isStopped) ??
      this.inPlace(tasks, isStopped);
    const [results] = await Promise.all([lanes, alongside?.()]);
    return isStopped() ? null : results;
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private async inPlace(tasks: readonly Task[], isStopped: () => boolean): Promise<Result[]> {
    const results: Result[] = [];
    for (const task of tasks) {
      if (isStopped()) break;
      results.push(this.lanes.run(task));
      await breathe();
    }
    return results;
  }
}
