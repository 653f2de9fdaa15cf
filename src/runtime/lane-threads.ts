import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";
import type { Problem } from "../model/problem.ts";
import { LANES } from "../solver/engines/search/population.ts";
import type { LanePool, Threads } from "../solver/shared/lane-runner.ts";

const POLL_MS = 50;

/** Threads for the solver's lanes. None is started until a round is long enough to need it. */
export function laneThreads(workers: number): Threads {
  return { workers, startLanes: (problem) => startPool(problem, workers) };
}

async function startPool(problem: Problem, workers: number): Promise<LanePool> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: createRequire(import.meta.url).resolve("#dist/lane-worker.js"),
    workerData: sharingTables(problem),
    minThreads: Math.min(workers, LANES.fewest),
    maxThreads: Math.min(workers, LANES.most),
    idleTimeout: Infinity,
    // The caller's own flags, such as --input-type, can keep a thread from starting.
    execArgv: [],
  });
  return {
    close: () => pool.destroy(),
    async run<Task, Result>(
      tasks: readonly Task[],
      threads: number,
      isStopped: () => boolean,
    ): Promise<Result[]> {
      // A thread gets all its lanes at once, as this one may be too busy to hand out more.
      const shares = Array.from({ length: Math.min(threads, tasks.length) }, (_, thread) =>
        tasks.filter((_task, lane) => lane % threads === thread),
      );
      const finished = Promise.all(shares.map((share): Promise<Result[]> => pool.run(share)));
      for (;;) {
        const done = await Promise.race([finished, setTimeout(POLL_MS, null, { ref: false })]);
        if (done) return tasks.map((_, lane) => done[lane % threads][Math.floor(lane / threads)]);
        if (isStopped()) return [];
      }
    },
  };
}

/** The problem with its largest arrays in memory that all threads share. */
function sharingTables(problem: Problem): Problem {
  const shared = (values: Float64Array): Float64Array => {
    const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
    copy.set(values);
    return copy;
  };
  const { map, distances, tours } = problem;
  return {
    ...problem,
    map: { ...map, grid: { ...map.grid, setup: shared(map.grid.setup) } },
    distances: distances && { ...distances, fromCandidates: shared(distances.fromCandidates) },
    ...(tours?.lengths && {
      tours: { ...tours, lengths: { ...tours.lengths, between: shared(tours.lengths.between) } },
    }),
  };
}
