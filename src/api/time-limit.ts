import { UsageError } from "../diagnostics/errors.ts";

export function checkTimeLimit(timeLimit = Infinity): void {
  if (!(timeLimit > 0)) {
    throw new UsageError(`--time-limit is ${timeLimit}`, "Give a number of seconds above 0.");
  }
}

/** Starts the clock of a `--time-limit`, and gives the seconds that are left. */
export function deadlineOf(timeLimit = Infinity): () => number {
  checkTimeLimit(timeLimit);
  const started = performance.now();
  return () => timeLimit - (performance.now() - started) / 1000;
}
