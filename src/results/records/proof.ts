import { relativeGap, type SolverOutcome } from "../../model/outcome.ts";
import type { ProofRecord } from "../documents.ts";
import { writtenOrNull } from "../rounding.ts";

export function proofRecord({ status, plan, bound, effort, reasons }: SolverOutcome): ProofRecord {
  return {
    status,
    bound: writtenOrNull(bound),
    gap: writtenGap(writtenOrNull(plan?.cost ?? null), writtenOrNull(bound)),
    effort,
    ...(reasons.length > 0 && { reasons }),
  };
}

export function writtenGap(cost: number | null, bound: number | null): number | null {
  return cost === null ? null : writtenOrNull(relativeGap(cost, bound));
}
