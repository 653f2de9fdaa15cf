import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import type { Piscina } from "piscina";
import type { Problem } from "../../model/problem.ts";
import { runLane, type LaneResult, type LaneTask } from "./search/lane.ts";
import type { Instance } from "./space/instance.ts";

/** Threads take about this many steps to start, so shorter rounds are run in place. */
const STEPS_WORTH_THREADS = 25e6;

/** Runs the lanes of a round, on threads where that pays. Where they run changes no result. */
export class LaneRunner {
  private readonly instance: Instance;
  private readonly workers: number;
  private pool: Piscina | undefined;

  constructor(instance: Instance, workers: number) {
    this.instance = instance;
    this.workers = workers;
  }

  /**
   * Does `alongside` on this thread meanwhile. Gives null, and leaves the round unfinished, once
   * `isStopped` says so.
   */
  async run<Side>(
    tasks: readonly LaneTask[],
    alongside: () => Side,
    isStopped: () => boolean,
  ): Promise<[LaneResult[], Side] | null> {
    const steps = tasks.reduce((sum, task) => sum + task.steps, 0);
    if (this.workers > 1 && steps >= STEPS_WORTH_THREADS) this.pool ??= await this.startPool();
    const { pool } = this;
    if (pool === undefined) {
      const results: LaneResult[] = [];
      for (const task of tasks) {
        results.push(runLane(this.instance, task));
        await setImmediate();
        if (isStopped()) return null;
      }
      return [results, alongside()];
    }
    const running = tasks.map((task): Promise<LaneResult> => pool.run(task));
    // Closing the pool rejects the lanes of an unfinished round.
    for (const lane of running) lane.catch(() => {});
    const side = alongside();
    const results: LaneResult[] = [];
    for (const lane of running) {
      results.push(await lane);
      if (isStopped()) return null;
    }
    return [results, side];
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }

  private async startPool(): Promise<Piscina> {
    const { Piscina } = await import("piscina");
    const threads = Math.min(this.workers, 32);
    return new Piscina({
      filename: createRequire(import.meta.url).resolve("#dist/lane-worker.js"),
      workerData: sharingTables(this.instance.territory.problem),
      minThreads: Math.min(threads, 8),
      maxThreads: threads,
      idleTimeout: 60_000,
      // A thread holds its lanes from the start, as this one is too busy to hand out more.
      concurrentTasksPerWorker: Math.ceil(8 / threads),
    });
  }
}

/** The problem with its largest arrays in memory that all threads share. */
function sharingTables(problem: Problem): Problem {
  const shared = (values: Float64Array): Float64Array => {
    const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
    copy.set(values);
    return copy;
  };
  const { map, distances } = problem;
  return {
    ...problem,
    map: { ...map, grid: { ...map.grid, setup: shared(map.grid.setup) } },
    distances: distances && { ...distances, fromCandidates: shared(distances.fromCandidates) },
  };
}
