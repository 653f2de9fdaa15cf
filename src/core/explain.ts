import { UsageError } from "../diagnostics/errors.ts";
import type { SolverOutcome } from "../model/outcome.ts";
import type { Scenario } from "../model/run-plan.ts";
import { scorePlan } from "../model/score.ts";
import type { PlanDocument } from "../results/documents.ts";
import type { ExplanationDocument } from "../results/explanation/document.ts";
import { explanationDocument } from "../results/explanation/record.ts";
import { planOf } from "../results/records/stored-plan.ts";
import { explainPlan, type ExplainControls } from "../solver/sensitivity/index.ts";
import { questionsAbout } from "../solver/sensitivity/questions.ts";
import { solveVariant } from "../solver/sensitivity/variant.ts";
import { scenarioOf, type CompiledProblem } from "./problem.ts";
import { solveScenario } from "./solve.ts";

const USUAL_TOP = 3;

export interface ExplainProgress {
  readonly answered: number;
  readonly questions: number;
}

export interface ExplainProblemOptions {
  /** Sites, rules' labels and settings to ask about, or `next`, `losses` and `growth`. By default, everything. */
  readonly about?: readonly string[];
  /** How many networks after the best; 3 unless given. */
  readonly top?: number;
  /** Ends the questions. The promise still resolves, with the answers so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ExplainProgress) => void;
}

/** The answers that an explain file holds. It works on the calling thread. */
export async function explainProblem(
  problem: CompiledProblem | null,
  options: ExplainProblemOptions = {},
): Promise<ExplanationDocument> {
  const scenario = scenarioOf(problem);
  const asked = askedOf(scenario, options);
  const { solution } = await solveScenario(scenario, { signal: options.signal });
  return explainSolution(scenario, solution, asked, inPlace(options));
}

/** One question at a time, on the calling thread. */
export function inPlace({ signal, onProgress }: ExplainProblemOptions): ExplainControls {
  return { solve: (variant) => solveVariant(variant, signal), lanes: 1, onProgress };
}

/** Throws for a question that the scenario does not have, before any work is done. */
export function askedOf(
  { problem }: Scenario,
  { about = [], top = USUAL_TOP }: ExplainProblemOptions,
): ExplanationDocument["asked"] {
  if (problem.subproblems) {
    const help = "Compare cases with a `matrix`, or ask without the `period` and `future` blocks.";
    throw new UsageError("a plan for several periods or futures cannot be explained", help);
  }
  if (!Number.isSafeInteger(top) || top < 0)
    throw new UsageError(`--top is ${top}`, "Give a whole number from 0.");
  questionsAbout(problem, about, top);
  return { top, ...(about.length > 0 && { about }) };
}

/** It starts from the plan as its file holds it, so that a stored plan and a fresh one give the same answers. */
export async function explainSolution(
  scenario: Scenario,
  { status, plan: record, bound = null, effort = 0, reasons = [] }: PlanDocument,
  asked: ExplanationDocument["asked"],
  controls: ExplainControls,
): Promise<ExplanationDocument> {
  const { problem, solver } = scenario;
  const plan = record && scorePlan(problem, planOf(problem, record));
  const solved: SolverOutcome = {
    status: status!,
    plan,
    bound: status === "optimal" ? plan!.cost : bound,
    effort,
    reasons,
  };
  const questions = questionsAbout(problem, asked.about ?? [], asked.top);
  return explanationDocument(
    scenario,
    asked,
    await explainPlan(problem, solver, solved, questions, controls),
  );
}
