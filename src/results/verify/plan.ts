import { ClapError } from "../../diagnostics/errors.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { PlanRecord, ProofRecord } from "../documents.ts";
import { planRecord } from "../records/plan.ts";
import { planOf } from "../records/stored-plan.ts";
import { PROVEN_GAP, writtenGap } from "../records/proof.ts";
import { mismatches, type Mismatch } from "./mismatch.ts";
import { goalMismatches } from "./goals.ts";

/** Scores a plan afresh, and lists each figure that differs. A plan that misfits has no score. */
export function rescore(
  problem: Problem,
  record: PlanRecord,
  key: string,
): { plan?: ScoredPlan; faults: Mismatch[] } {
  try {
    const plan = scorePlan(problem, planOf(problem, record));
    const faults = mismatches(comparable(record), comparable(planRecord(problem, plan), record), [
      key,
    ]);
    return { plan, faults: [...faults] };
  } catch (error) {
    if (!(error instanceof ClapError)) throw error;
    return { faults: [{ path: [key], message: error.message }] };
  }
}

/** A plan that recomputes, with the figures that format 1 lacked. */
export function withService(problem: Problem, record: PlanRecord | null): PlanRecord | null {
  if (record === null || record.service) return record;
  return planRecord(problem, scorePlan(problem, planOf(problem, record)));
}

/**
 * What of a plan can be held against `other`: not the wording of a violation, which a later release
 * may improve, and not `service` where the other was written without it.
 */
export function comparable(plan: PlanRecord | null, other = plan): object | null {
  const violations = plan?.violations?.map((violation) => ({ ...violation, message: "" }));
  return plan && { ...plan, violations, service: other?.service && plan.service };
}

/** Whether the status, bound and gap agree with the plan. Only a replay can check the bound itself. */
export function* proofMismatches(
  { status, bound = null, gap, goals }: Partial<ProofRecord>,
  plan: PlanRecord | null,
  problem?: Problem,
): Generator<Mismatch> {
  const claimsPlan = status === "optimal" || status === "feasible";
  if (claimsPlan ? !plan?.feasible : plan !== null) {
    const found = claimsPlan ? "no feasible plan" : "a plan";
    yield { path: ["status"], message: `\`status\` is ${status}, but there is ${found}` };
  }
  const expected = writtenGap(goals?.[0]?.best ?? plan?.cost ?? null, bound);
  yield* mismatches(gap, expected, ["gap"]);
  if (plan === null) return;
  if (bound !== null && bound > plan.cost) {
    yield { path: ["bound"], message: `\`bound\` is ${bound}, above the plan's cost ${plan.cost}` };
  }
  if (problem && (goals || problem.secondGoal))
    return yield* goalMismatches({ status, bound, goals }, plan, problem);
  if (status === "optimal" && (bound === null || (expected ?? -bound) > PROVEN_GAP)) {
    const message = `\`status\` is optimal, but the bound ${bound} does not reach the cost ${plan.cost}`;
    yield { path: ["status"], message };
  }
}
