import { relativeGap, type SolverOutcome } from "../../model/outcome.ts";
import type { ProofRecord } from "../documents.ts";
import { written, writtenOrNull } from "../rounding.ts";
import type { NamedGoal } from "../../model/problem.ts";

/** Rounding error that a proof of optimality may leave between cost and bound. */
export const PROVEN_GAP = 1e-6;

export function proofRecord(outcome: SolverOutcome): ProofRecord {
  const { status, plan, bound, goals, effort, reasons } = outcome;
  return {
    status,
    bound: writtenOrNull(bound),
    // What slack gives up of the first goal is no gap.
    gap: writtenGap(writtenOrNull(goals?.[0].best ?? plan?.cost ?? null), writtenOrNull(bound)),
    ...(goals && {
      goals: goals.map((each) => ({
        ...goalRecord(each.goal),
        best: written(each.best),
        bound: writtenOrNull(each.bound),
      })),
    }),
    effort,
    ...(reasons.length > 0 && { reasons }),
  };
}

export function writtenGap(cost: number | null, bound: number | null): number | null {
  return cost === null ? null : writtenOrNull(relativeGap(cost, bound));
}

export function goalRecord({ name, maximize }: NamedGoal): {
  minimize?: string;
  maximize?: string;
} {
  return maximize ? { maximize: name } : { minimize: name };
}
