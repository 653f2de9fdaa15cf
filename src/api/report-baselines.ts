import { basename } from "node:path";
import { storedBeside } from "../files/output.ts";
import type { Problem } from "../model/problem.ts";
import type { Today } from "../model/today.ts";
import type { Baseline } from "../report/plan/baselines.ts";
import { assumptionOf } from "../report/plan/completion.ts";
import { existingBaseline } from "../report/plan/existing.ts";
import type { PlanDocument } from "../results/documents.ts";
import { planRecord } from "../results/records/plan.ts";
import { readGivenPlan } from "./given-plan.ts";
import type { ScenarioOptions } from "./load-scenario.ts";
import { currentAnswerIn } from "./stored-answer.ts";

/** A plan file or a table of points and depots, scored for this problem. */
export async function baselineIn(
  file: string,
  problem: Problem,
  options: ScenarioOptions = {},
): Promise<Baseline> {
  const given = await readGivenPlan(file, problem, options);
  const assumption = assumptionOf(problem, given);
  return { name: basename(file), kind: "given", assumption, plan: planRecord(problem, given.plan) };
}

/**
 * What a plan is measured against without being asked: today's network and, if the plan is the
 * user's own, the solver's plan beside the scenario.
 */
export async function baselinesFor(
  scenarioFile: string,
  problem: Problem,
  document: PlanDocument,
  today?: Today,
): Promise<Baseline[]> {
  if (document.plan === null) return [];
  const existing = existingBaseline(problem, document, today);
  const [, file] = storedBeside(scenarioFile);
  const { status, plan } =
    (!document.status && (await currentAnswerIn(file, problem, document))) || {};
  return status && plan
    ? [...existing, { name: "the solver's plan", kind: "solver", plan }]
    : existing;
}
