import type { SwarmOutcome } from "../model/outcome.ts";
import type { Problem } from "../model/problem.ts";
import type { SwarmSearch } from "../model/run-plan.ts";

/** One run, counted from 1. It depends on its arguments alone. */
export function runSwarm(_problem: Problem, _search: SwarmSearch, _run: number): SwarmOutcome {
  throw new Error("The swarm kernel is not built yet");
}

/** The bytes that one run needs. */
export function swarmMemory(problem: Problem, _search: SwarmSearch): number {
  return 8 * 1024 * geneCount(problem);
}

/** A deterministic estimate of one run's time, in units of about a nanosecond. */
export function swarmWork(problem: Problem, search: SwarmSearch): number {
  return search.evaluations * geneCount(problem) * (search.algorithm === "ldes" ? 40 : 5);
}

/** A run lives in one 32-bit WebAssembly memory. */
export const SWARM_MEMORY_LIMIT = 2 * 1024 * 1024 * 1024;

function geneCount({ points, depots }: Problem): number {
  return 3 * depots.max + points.names.length + 1;
}
