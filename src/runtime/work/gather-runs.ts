import type { SwarmOutcome } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import { betterRun, type BestRun } from "./best-run.ts";
import { rowOf, rowWidth } from "./run-rows.ts";
import type { RunSpan } from "./types.ts";

/** Makes a span's runs, in a thread or on the page, and keeps each one's figures and the best plan. */
export function gatherRuns(
  problem: Problem,
  { search, first, count, trace }: Omit<RunSpan, "cell">,
  outcomeOf: (run: number) => SwarmOutcome,
): { figures: Float64Array; traces?: Float64Array[]; best: BestRun } {
  const width = rowWidth(search);
  const figures = new Float64Array(count * width);
  const traces: Float64Array[] | undefined = trace ? [] : undefined;
  let best: BestRun | null = null;
  for (let run = first; run < first + count; run++) {
    const { plan, evaluations, convergence, improvements } = outcomeOf(run);
    figures.set(rowOf(plan, evaluations, convergence), (run - first) * width);
    traces?.push(Float64Array.from(improvements!.flat()));
    best = betterRun(problem, search, best, { run, plan });
  }
  return { figures, traces, best: best! };
}
