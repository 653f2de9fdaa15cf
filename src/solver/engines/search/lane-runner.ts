import type { Problem } from "../../../model/problem.ts";
import { breathe } from "../../shared/engine.ts";
import { runLane, type LaneResult, type LaneTask } from "./lane.ts";
import type { Instance } from "./space/instance.ts";

/** Threads take about this many steps to start, so shorter rounds are run in place. */
const STEPS_WORTH_THREADS = 25e6;

/** Threads that the runtime lends. Without them, all work is done in place. */
export interface Threads {
  readonly workers: number;
  startLanes(problem: Problem): Promise<LanePool>;
}

export interface LanePool {
  /** On so many threads. The results are in the tasks' order, or none once `isStopped` says so. */
  run(tasks: readonly LaneTask[], threads: number, isStopped: () => boolean): Promise<LaneResult[]>;
  close(): Promise<void>;
}

/** Runs the lanes of a round, on threads where that pays. Where they run changes no result. */
export class LaneRunner {
  private pool: LanePool | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly threads: Threads | undefined,
  ) {}

  /**
   * Does `alongside` on this thread, which then counts as one of the workers. Gives null, and leaves
   * the round unfinished, once `isStopped` says so.
   */
  async run(
    tasks: readonly LaneTask[],
    alongside: (() => Promise<void>) | null,
    isStopped: () => boolean,
  ): Promise<LaneResult[] | null> {
    const workers = this.threads?.workers ?? 1;
    if (workers > 1 && tasks.reduce((sum, task) => sum + task.steps, 0) >= STEPS_WORTH_THREADS) {
      this.pool ??= await this.threads?.startLanes(this.instance.space.problem);
    }
    const lanes =
      this.pool?.run(tasks, workers - (alongside ? 1 : 0), isStopped) ??
      this.inPlace(tasks, isStopped);
    const [results] = await Promise.all([lanes, alongside?.()]);
    return isStopped() ? null : results;
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private async inPlace(
    tasks: readonly LaneTask[],
    isStopped: () => boolean,
  ): Promise<LaneResult[]> {
    const results: LaneResult[] = [];
    for (const task of tasks) {
      if (isStopped()) break;
      results.push(runLane(this.instance, task));
      await breathe();
    }
    return results;
  }
}
