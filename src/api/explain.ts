import { existsSync } from "node:fs";
import {
  askedOf,
  explainSolution,
  type ExplainProblemOptions,
  type ExplainProgress,
} from "../core/explain.ts";
import { solveScenario } from "../core/solve.ts";
import { ClapError, warning } from "../diagnostics/errors.ts";
import { besideScenario, storedBeside, withOutput, type Output } from "../files/output.ts";
import type { Scenario } from "../model/run-plan.ts";
import { explanationSummary } from "../report/explanation/summary.ts";
import { figure } from "../report/tables/numbers.ts";
import type { PlanDocument } from "../results/documents.ts";
import { EXPLANATION_SUFFIX, type ExplanationDocument } from "../results/explanation/document.ts";
import { explanationLines, parseIfExplanation } from "../results/explanation/file.ts";
import { planDocument } from "../results/records/plan-document.ts";
import { threadCount } from "../runtime/execute.ts";
import { solverThreads } from "../runtime/highs-thread.ts";
import { variantThreads } from "../runtime/variant-threads.ts";
import type { SolverProgress } from "../solver/index.ts";
import { loadProblem, type ScenarioOptions } from "./load-scenario.ts";
import { readSource } from "./read-source.ts";
import { currentAnswerIn } from "./stored-answer.ts";
import { deadlineOf } from "./time-limit.ts";

export type { ExplainProgress };

export interface ExplainOptions extends ScenarioOptions, ExplainProblemOptions {
  /** By default `NAME.explain.yaml` beside the scenario, or nowhere with `about`; `-` is standard output. */
  readonly out?: string;
  /** By default one for each core. The result does not depend on it. */
  readonly workers?: number;
  /** In seconds from the call. When they have passed, the answers so far are written. */
  readonly timeLimit?: number;
  /** Told of the search for the best plan, where none is stored beside the scenario. */
  readonly onSolving?: (progress: SolverProgress) => void;
}

export interface ExplainResult {
  /** Null if nothing was written: none was asked for, or a stop left fewer answers than the file had. */
  readonly out: string | null;
  readonly explanation: ExplanationDocument;
  /** What `clap explain` prints. */
  readonly summary: string;
}

/** Answers what a board asks of the best plan: what is next best, why this site, and what if. */
export async function explain(path: string, options: ExplainOptions = {}): Promise<ExplainResult> {
  const secondsLeft = deadlineOf(options.timeLimit);
  const workers = threadCount(options.workers);
  const scenario = await loadProblem(path, options);
  const asked = askedOf(scenario, options);
  const [, planFile] = storedBeside(path);
  const out = options.out ?? (asked.about ? null : besideScenario(path, EXPLANATION_SUFFIX));

  const work = async (output?: Output): Promise<ExplainResult> => {
    const stored = await currentAnswerIn(planFile, scenario.problem, planDocument(scenario, null));
    const controls = {
      threads: solverThreads(workers),
      signal: options.signal,
      onProgress: options.onSolving,
    };
    // Half of a time limit is kept for the questions.
    const solution =
      stored?.status && stored.status !== "unknown"
        ? stored
        : (await solveScenario(scenario, { ...controls, timeLimit: secondsLeft() / 2 })).solution;
    const explanation = await answers(scenario, solution, asked, {
      ...options,
      timeLimit: secondsLeft(),
    });
    const { cost } = explanation.best;
    if (cost !== null && cost < (solution.plan?.cost ?? Infinity)) {
      const message = `a better plan than the solver's turned up, at ${figure(cost, 8)}, and the answers are about that one`;
      const help =
        "Solve with a higher `solver.effort`, so that the plan file and the report agree with it.";
      options.onWarning?.(warning("better-plan-found", message, help));
    }
    const isKept = !output || (output.file !== null && hasMoreAnswers(output.file, explanation));
    if (!isKept) await output.write(explanationLines(explanation));
    return { out: isKept ? null : out, explanation, summary: explanationSummary(explanation) };
  };
  return out === null ? work() : withOutput(out, [...scenario.inputs, planFile], work);
}

/** Puts the questions about a solved plan to threads. */
export async function answers(
  scenario: Scenario,
  solution: PlanDocument,
  asked: ExplanationDocument["asked"],
  { workers, signal, timeLimit = Infinity, onProgress }: ExplainOptions,
): Promise<ExplanationDocument> {
  const lanes = threadCount(workers);
  const stop = new AbortController();
  const end = (): void => stop.abort();
  // A timer cannot hold more than 2³¹ milliseconds.
  const timer = setTimeout(end, Math.min(2 ** 31 - 1, Math.max(0, 1000 * timeLimit)));
  if (signal?.aborted) end();
  signal?.addEventListener("abort", end);
  const { solve, close } = variantThreads(lanes, stop.signal);
  try {
    return await explainSolution(scenario, solution, asked, { solve, lanes, onProgress });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", end);
    await close();
  }
}

function hasMoreAnswers(file: string, found: ExplanationDocument): boolean {
  if (!found.unanswered || !existsSync(file)) return false;
  try {
    const stored = parseIfExplanation(readSource(file));
    const isSame =
      stored?.fingerprint === found.fingerprint &&
      `${stored.asked.about}` === `${found.asked.about}`;
    return isSame && (stored.unanswered ?? 0) < found.unanswered;
  } catch (error) {
    if (error instanceof ClapError) return false;
    throw error;
  }
}
