import { existsSync } from "node:fs";
import { ClapError } from "../diagnostics/errors.ts";
import type { Problem } from "../model/problem.ts";
import type { PlanDocument } from "../results/documents.ts";
import { rescore, withService } from "../results/verify/plan.ts";
import { readPlan } from "./read-document.ts";

/** The plan file at a path, if it is for the problem of `other` and its plan recomputes; else null. */
export async function currentAnswerIn(
  file: string,
  problem: Problem,
  other: PlanDocument,
): Promise<PlanDocument | null> {
  if (!existsSync(file)) return null;
  try {
    const stored = await readPlan(file);
    if (stored.fingerprint !== other.fingerprint) return null;
    if (stored.plan && rescore(problem, stored.plan, "plan").faults.length > 0) return null;
    return { ...stored, plan: withService(problem, stored.plan) };
  } catch (error) {
    // Nobody asked for that file, so its faults are not this command's.
    if (error instanceof ClapError) return null;
    throw error;
  }
}

/** The same, if it has the better plan or, with one as good, proves more. */
export async function betterAnswerIn(
  file: string,
  problem: Problem,
  found: PlanDocument,
): Promise<PlanDocument | null> {
  const stored = await currentAnswerIn(file, problem, found);
  if (stored === null) return null;
  const [theirs, ours] = [stored, found].map(({ plan, status, bound, goals }) => [
    // With slack, the plan's own first goal may be worse than the best.
    plan?.feasible ? (goals?.[0].best ?? plan.cost) : Infinity,
    goals?.[1].best ?? 0,
    -(goals?.[1].bound ?? -Infinity),
    status === "infeasible" ? -Infinity : -(bound ?? -Infinity),
    plan?.money ?? 0,
  ]);
  const differs = theirs.findIndex((value, at) => value !== ours[at]);
  return theirs[differs] < ours[differs] ? stored : null;
}
