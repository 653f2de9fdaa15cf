import { setMaxListeners } from "node:events";
import { createRequire } from "node:module";
import { Piscina } from "piscina";
import type { SolveVariant } from "../solver/sensitivity/variant.ts";

/** Even one worker is a thread, so that a stop need not wait for HiGHS. A stop ends the threads at once. */
export function variantThreads(
  workers: number,
  signal: AbortSignal,
): { solve: SolveVariant; close(): Promise<void> } {
  const pool = new Piscina({
    filename: createRequire(import.meta.url).resolve("#dist/variant-worker.js"),
    minThreads: 1,
    maxThreads: workers,
    idleTimeout: Infinity,
    // The caller's own flags, such as --input-type, can keep a thread from starting.
    execArgv: [],
  });
  setMaxListeners(0, signal);
  return {
    solve: (variant) =>
      pool.run(variant, { signal }).catch((error: unknown) => {
        if (signal.aborted) return null;
        throw error;
      }),
    close: () => pool.destroy(),
  };
}
