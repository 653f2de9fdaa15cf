import type { reassigned } from "../core/reassign.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { counted } from "../diagnostics/wording.ts";
import { writeOutput } from "../files/output.ts";
import { LIMITS } from "../limits.ts";
import type { ScoredPlan } from "../model/plan.ts";
import type { Scenario } from "../model/run-plan.ts";
import { flowsSentence, leftOutSentences } from "../report/plan/completion.ts";
import { planSummary } from "../report/tables/summary.ts";
import type { PlanDocument, ViolationRecord } from "../results/documents.ts";
import { planDocument } from "../results/records/plan-document.ts";
import { documentLines } from "../results/yaml/write.ts";
import { readGivenPlan } from "./given-plan.ts";
import { loadProblem, type ScenarioOptions } from "./load-scenario.ts";
import { baselinesFor } from "./report-baselines.ts";
import { deadlineOf } from "./time-limit.ts";

export interface EvaluateOptions extends ScenarioOptions {
  /** Where to write the scored plan; `-` is standard output. Without it, nothing is written. */
  readonly out?: string;
  /** Keeps only the plan's depots and their sizes, and finds the best flows for them. */
  readonly reassign?: boolean;
  /** With `reassign`, in seconds. When they have passed, the best flows so far are taken. */
  readonly timeLimit?: number;
}

/** Scores a plan, or a table of points and their depots. An infeasible plan is no error: its `violations` say why. */
export async function evaluate(
  scenarioFile: string,
  planFile: string,
  options: EvaluateOptions = {},
): Promise<PlanDocument> {
  return (await evaluateAndTell(scenarioFile, planFile, options)).document;
}

/** With what the command prints, worked out only on request as it scores other plans too. */
export async function evaluateAndTell(
  scenarioFile: string,
  planFile: string,
  options: EvaluateOptions,
): Promise<{ document: PlanDocument; summary(): Promise<string> }> {
  const scenario = await loadProblem(scenarioFile, options);
  const { problem, inputs } = scenario;
  const given = await readGivenPlan(planFile, problem, options);
  const flows = options.reassign && (await bestFlowsFor(scenario, given.plan, options));
  const plan = flows ? flows.plan : given.plan;
  const document = planDocument(scenario, plan);
  if (options.out !== undefined) {
    await writeOutput(options.out, [...inputs, planFile], documentLines(document));
  }
  const summary = async (): Promise<string> => {
    const notes = flows ? [flowsSentence(flows)] : leftOutSentences(problem, given);
    return planSummary(
      document,
      await baselinesFor(scenarioFile, problem, document, scenario.display?.today),
      notes,
    );
  };
  return { document, summary };
}

/** Most calls never need the solver, which is large. */
async function bestFlowsFor(
  scenario: Scenario,
  plan: ScoredPlan,
  { timeLimit }: EvaluateOptions,
): ReturnType<typeof reassigned> {
  const secondsLeft = deadlineOf(timeLimit);
  const [core, { solverThreads }, { threadCount }] = await Promise.all([
    import("../core/reassign.ts"),
    import("../runtime/highs-thread.ts"),
    import("../runtime/execute.ts"),
  ]);
  return core.reassigned(scenario, plan, {
    threads: solverThreads(threadCount(undefined)),
    timeLimit: secondsLeft(),
  });
}

/** For the violations that come of how a plan is written. */
const HELP: Partial<Record<ViolationRecord["kind"], string>> = {
  capacity: "Raise `capacity`, or leave it out to match the load.",
  unsupplied: "`supplies` must add up to the load. Where it is left out, the sources ran short.",
  unserved: "Give the rest of its demand to a depot, under `amounts`.",
};

/** An error for each of the first violations, and a count of the rest. */
export function violationDiagnostics({ plan }: PlanDocument): Diagnostic[] {
  const violations = plan?.violations ?? [];
  const more = violations.length - LIMITS.repeatedDiagnostics;
  const shown = violations.slice(0, LIMITS.repeatedDiagnostics).map(({ kind, message }) => ({
    message,
    ...(kind in HELP && { help: HELP[kind] }),
  }));
  const rest = { message: `and ${counted(more, "more violation")}, listed under \`violations\`` };
  return [...shown, ...(more > 0 ? [rest] : [])].map((finding) => ({
    severity: "error",
    code: "infeasible-plan",
    ...finding,
  }));
}
