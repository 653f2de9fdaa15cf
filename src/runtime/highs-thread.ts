import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { SolverThreads } from "../solver/index.ts";
import type { Channel } from "../solver/portfolio/programme-engine.ts";
import type { Job } from "../solver/portfolio/session.ts";
import { threadChannel } from "../solver/portfolio/thread-channel.ts";
import { laneThreads } from "./lane-threads.ts";

/** All the threads that the solver may ask for. */
export function solverThreads(workers: number): SolverThreads {
  return { ...laneThreads(workers), startMip };
}

/** Even with one worker: this thread must stay free to see the clock and Ctrl-C while HiGHS runs. */
function startMip(job: Job): Channel {
  const file = createRequire(import.meta.url).resolve("#dist/highs-worker.js");
  return threadChannel((onReport, onFailure) => {
    // The caller's own flags, such as --input-type, can keep a thread from starting.
    const worker = new Worker(file, { workerData: job, execArgv: [] });
    worker.on("message", onReport).on("error", onFailure);
    worker.on("exit", (code) =>
      onFailure(new Error(`The solver's thread ended with code ${code}`)),
    );
    return { send: (step) => worker.postMessage(step), close: () => worker.terminate() };
  });
}
