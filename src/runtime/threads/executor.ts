import { addAbortListener } from "node:events";
import { ClapError, failure, messageOf, warning } from "../../diagnostics/errors.ts";
import { describeRun, takeUpTo } from "../work/batches.ts";
import { ThreadPool } from "./pool.ts";
import type { Workload, Batch, Executor, SpanResult } from "../work/types.ts";

const ATTEMPTS = 3;

/** Holds threads from one workload to the next. Its owner must destroy them. */
export interface KeptThreads {
  pool?: ThreadPool;
}

/** Runs batches on this machine. */
export function threadExecutor(threads: number, kept?: KeptThreads): Executor {
  return async ({ batches, deliver, warn, signal }: Workload) => {
    const opening = takeUpTo(threads, batches);
    if (opening.length === 0) return;
    const pool = kept ? (kept.pool ??= new ThreadPool(threads)) : new ThreadPool(opening.length);
    let ended = false;

    const runWithRetries = async (batch: Batch): Promise<SpanResult[]> => {
      for (let attempt = 1; ; attempt++) {
        try {
          return await pool.run(batch);
        } catch (error) {
          if (ended || error instanceof ClapError) throw error;
          const message = `a worker thread crashed in ${describeRun(batch.spans[0])}: ${messageOf(error)}`;
          if (attempt === ATTEMPTS) throw failure("worker-crashed", message, CRASH_HELP);
          warn(warning("worker-crashed", message, "Another thread takes over."));
        }
      }
    };
    const keepBusy = async (first: Batch): Promise<void> => {
      for (let batch: Batch | undefined = first; batch; batch = batches.next().value) {
        const results = await runWithRetries(batch);
        if (ended) return;
        deliver(results);
      }
    };

    let listener: Disposable | undefined;
    try {
      await new Promise((resolve, reject) => {
        listener = addAbortListener(signal, () => reject(signal.reason));
        Promise.all(opening.map(keepBusy)).then(resolve, reject);
      });
    } finally {
      ended = true;
      listener?.[Symbol.dispose]();
      if (!kept) await pool.destroy();
    }
  };
}

const CRASH_HELP =
  `It was tried ${ATTEMPTS} times. If memory ran out, use fewer --workers; ` +
  "otherwise this is a fault in clap.";
