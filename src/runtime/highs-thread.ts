import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { SolverThreads } from "../solver/index.ts";
import { threadChannel, type Channel } from "../solver/portfolio/channel.ts";
import type { Job, Step } from "../solver/portfolio/session.ts";
import { laneThreads } from "./lane-threads.ts";

/** All the threads that the solver may ask for. */
export function solverThreads(workers: number): SolverThreads {
  return { ...laneThreads(workers), startSession: (job) => startSession(job, workers === 1) };
}

/**
 * Even with one worker, this thread must stay free to see the clock and Ctrl-C while HiGHS runs. But
 * then a session works only while its next report is asked for, so that one core is busy at a time.
 */
function startSession(job: Job, takesTurns: boolean): Channel {
  const file = createRequire(import.meta.url).resolve("#dist/highs-worker.js");
  return threadChannel((onReport, onFailure) => {
    const asked = takesTurns ? new Int32Array(new SharedArrayBuffer(4)) : null;
    const early: Step[] = [];
    let worker: Worker | undefined;
    const started = (): Worker => {
      if (worker) return worker;
      // The caller's own flags, such as --input-type, can keep a thread from starting.
      worker = new Worker(file, { workerData: { job, asked }, execArgv: [] });
      worker.on("message", onReport).on("error", onFailure);
      worker.on("exit", (code) =>
        onFailure(new Error(`The solver's thread ended with code ${code}`)),
      );
      for (const step of early) worker.postMessage(step);
      return worker;
    };
    return {
      send: (step) => (takesTurns && !worker ? early.push(step) : started().postMessage(step)),
      ask() {
        if (asked) Atomics.add(asked, 0, 1);
        if (asked) Atomics.notify(asked, 0);
        started();
      },
      close: () => worker?.terminate(),
    };
  });
}
