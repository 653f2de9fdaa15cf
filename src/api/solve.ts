import { solveScenario } from "../core/solve.ts";
import { warning } from "../diagnostics/errors.ts";
import { besideScenario, withOutput } from "../files/output.ts";
import type { PlanDocument } from "../results/documents.ts";
import { figure } from "../report/tables/numbers.ts";
import { planSummary } from "../report/tables/summary.ts";
import { documentLines } from "../results/yaml/write.ts";
import type { SolverProgress } from "../solver/index.ts";
import { threadCount } from "../runtime/execute.ts";
import { solverThreads } from "../runtime/highs-thread.ts";
import { loadProblem, type ScenarioOptions } from "./load-scenario.ts";
import { baselineIn, baselinesFor } from "./report-baselines.ts";
import { betterAnswerIn } from "./stored-answer.ts";
import { deadlineOf } from "./time-limit.ts";

export type { SolverProgress };

export interface SolveOptions extends ScenarioOptions {
  /** By default `NAME.plan.yaml` beside the scenario; `-` is standard output. */
  readonly out?: string;
  /** A plan file, or a table of points and depots, to measure the best plan against, in the summary. */
  readonly against?: string;
  /** By default one for each core. The result does not depend on it. */
  readonly workers?: number;
  /** In seconds from the call. When they have passed, the best plan so far is written. */
  readonly timeLimit?: number;
  /** Ends the search as the time limit does: the promise still resolves. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: SolverProgress) => void;
}

export interface SolveResult {
  /** The path that was written. */
  readonly out: string;
  /** What the file holds. Having no plan is no error: `status` and `reasons` say why. */
  readonly solution: PlanDocument;
  /** The table and verdict that `clap solve` prints. */
  readonly summary: string;
  /** Whether the time limit or the signal ended the search. */
  readonly stopped: boolean;
  /** Whether the search was stopped, and the file was left as it was because it held a better answer. */
  readonly kept: boolean;
}

/** Finds the best plan for a scenario and a bound on its cost, and writes them. */
export async function solve(path: string, options: SolveOptions = {}): Promise<SolveResult> {
  const secondsLeft = deadlineOf(options.timeLimit);
  const { against, signal, onProgress } = options;
  const workers = threadCount(options.workers);

  const scenario = await loadProblem(path, options);
  const out = options.out ?? besideScenario(path, ".plan.yaml");
  // Read first, so that a bad file does not cost a whole search.
  const given = against === undefined ? [] : [await baselineIn(against, scenario.problem, options)];
  const inputs = against === undefined ? scenario.inputs : [...scenario.inputs, against];
  return withOutput(out, inputs, async (output) => {
    const threads = solverThreads(workers);
    const controls = { threads, signal, timeLimit: secondsLeft(), onProgress };
    const { solution: found, stopped } = await solveScenario(scenario, controls);
    const isDone = found.status === "optimal" || found.status === "infeasible";
    const better =
      output.file === null || isDone
        ? null
        : await betterAnswerIn(output.file, scenario.problem, found);
    const kept = stopped && better !== null;
    const solution = kept ? better : found;
    if (!kept) await output.write(documentLines(found));
    // A search that ran to its end gives the same file on every machine, whatever was there.
    if (!kept && better?.plan && better.plan.cost < (found.plan?.cost ?? Infinity)) {
      const message = `\`${out}\` held a better plan, at ${figure(better.plan.cost, 8)}, and is replaced`;
      options.onWarning?.(
        warning(
          "better-plan-replaced",
          message,
          "Solve with the earlier settings, or a higher `solver.effort`.",
        ),
      );
    }
    const baselines = [
      ...given,
      ...(await baselinesFor(path, scenario.problem, solution, scenario.display?.today)),
    ];
    return { out, solution, summary: planSummary(solution, baselines), stopped, kept };
  });
}
