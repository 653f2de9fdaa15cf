import { availableParallelism } from "node:os";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { failure, UsageError, warning, type ClapError } from "../diagnostics/errors.ts";
import { counted, grouped } from "../diagnostics/wording.ts";
import { threadsInAddressSpace } from "./address-space.ts";
import { checkPermission } from "./own/permission.ts";
import type { Journal } from "./store/journal.ts";
import type { KeptThreads } from "./threads/executor.ts";
import type { Worklist } from "./work/worklist.ts";
import { memoryForResults, memoryForThreads, threadsThatFit } from "./work/memory.ts";
import type { Executor, SpanResult } from "./work/types.ts";

export interface RunProgress {
  /** The runs to make. Those of reused cells are not among them. */
  readonly runs: number;
  readonly done: number;
  /** How much of the estimated work is done, from 0 to 1. */
  readonly share: number;
}

export interface ExecutionOptions {
  /** Threads to use; by default, one for each core. The results do not depend on it. */
  readonly workers?: number;
  /** Lets the scenario's own optimizers run. Without it they are the error `code-not-allowed`. */
  readonly allowCode?: boolean;
  /** Stops the runs at once, with a `ClapError` whose code is `interrupted`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: RunProgress) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export interface Means {
  /** Local threads, if left out. */
  readonly executor?: Executor;
  readonly journal?: Journal;
  readonly kept?: KeptThreads;
  /** What to tell a user who interrupts. */
  readonly howToResume?: string;
}

/** Makes every run that the worklist lacks. */
export async function execute(
  worklist: Worklist,
  options: ExecutionOptions,
  { executor, journal, kept, howToResume }: Means = {},
): Promise<void> {
  const { signal = new AbortController().signal, onProgress, onWarning } = options;
  const report = (): void =>
    onProgress?.({ runs: worklist.runs, done: worklist.runsDone, share: worklist.share });
  const deliver = (results: readonly SpanResult[]): void => {
    const verdicts = results.map((result) => worklist.add(result));
    const taken = results.filter((_, index) => verdicts[index] === "taken");
    if (taken.length > 0) journal?.append(taken);
    if (verdicts.includes("invalid")) throw faultyWorker("a result that does not re-score");
    report();
  };
  try {
    signal.throwIfAborted();
    if (worklist.runsDone === worklist.runs) return;
    checkPermission(worklist.missing(), options.allowCode, executor !== undefined);
    const spare = memoryForThreads() - memoryForResults(worklist.tasks);
    // A run that no machine could hold is refused here, and not by each worker of a queue.
    const fit = threadsThatFit(worklist.missing(), executor ? Infinity : spare);
    const run =
      executor ?? (await localThreads(Math.min(fit, threadsInAddressSpace()), options, kept));
    report();
    await run({ batches: worklist.batches(), deliver, warn: onWarning ?? (() => {}), signal });
  } catch (error) {
    if (!signal.aborted) throw error;
    const message = `stopped after ${grouped(worklist.runsDone)} of ${counted(worklist.runs, "run")}`;
    throw failure("interrupted", message, howToResume);
  }
  if (worklist.runsDone < worklist.runs) throw faultyWorker("too few results");
}

export function threadCount(workers: number | undefined): number {
  if (workers === undefined) return Math.min(availableParallelism(), threadsInAddressSpace());
  if (Number.isSafeInteger(workers) && workers >= 1) return workers;
  throw new UsageError(`--workers is ${workers}`, "Give a whole number from 1.");
}

async function localThreads(
  fit: number,
  { workers, onWarning }: ExecutionOptions,
  kept: KeptThreads | undefined,
): Promise<Executor> {
  const wanted = threadCount(workers);
  if (fit < wanted && !kept?.pool) {
    const message = `using ${counted(fit, "thread")} instead of ${wanted}, as no more fit in memory`;
    onWarning?.(warning("fewer-workers", message));
  }
  const { threadExecutor } = await import("./threads/executor.ts");
  return threadExecutor(Math.min(fit, wanted), kept);
}

function faultyWorker(what: string): ClapError {
  const help = "Check that every machine has the same release of clap.";
  return failure("invalid-result", `a worker sent ${what}`, help);
}
