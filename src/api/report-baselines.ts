import { basename } from "node:path";
import { storedBeside } from "../files/output.ts";
import type { Problem } from "../model/problem.ts";
import type { Baseline } from "../report/plan/answer.ts";
import { existingBaseline } from "../report/plan/existing.ts";
import type { PlanDocument } from "../results/documents.ts";
import { evaluatePlan } from "../results/evaluate/evaluate.ts";
import { planRecord } from "../results/records/plan.ts";
import { readSourceOrRevision } from "./read-source.ts";
import { currentAnswerIn } from "./stored-answer.ts";

/** A plan file of any kind, scored for this problem. */
export async function baselineIn(file: string, problem: Problem): Promise<Baseline> {
  const plan = evaluatePlan(problem, await readSourceOrRevision(file));
  return { name: basename(file), plan: planRecord(problem, plan) };
}

/**
 * What a plan is measured against without being asked: the existing depots and, if the plan is the
 * user's own, the solver's plan beside the scenario.
 */
export async function baselinesFor(
  scenarioFile: string,
  problem: Problem,
  document: PlanDocument,
): Promise<Baseline[]> {
  if (document.plan === null) return [];
  const existing = existingBaseline(problem, document);
  const [, file] = storedBeside(scenarioFile);
  const { status, plan } =
    (!document.status && (await currentAnswerIn(file, problem, document))) || {};
  return status && plan ? [...existing, { name: "the solver's plan", plan }] : existing;
}
