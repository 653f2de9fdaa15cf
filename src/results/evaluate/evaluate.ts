// Scores a plan that a person wrote: reads it (written-plan.ts), looks its names up in the problem
// (locations.ts, draft.ts), and fills in what it leaves open (complete.ts).
import type { Source } from "../../diagnostics/source.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { FileErrors } from "../yaml/file-errors.ts";
import { completePlan } from "./complete.ts";
import { draftOf } from "./draft.ts";
import { rescaled } from "./rescale.ts";
import { pointsLeftOut, type Completed } from "./today.ts";
import { readWrittenPlan } from "./written-plan.ts";

/** Scores the plan in a file, whether a person or clap wrote it. */
export function evaluatePlan(problem: Problem, source: Source): ScoredPlan {
  return completeWritten(problem, source).plan;
}

export function completeWritten(problem: Problem, source: Source): Completed {
  const errors = new FileErrors(source);
  const written = readWrittenPlan(source, errors);
  const draft = draftOf(problem, rescaled(problem, written), errors);
  const plan = completePlan(problem, draft);
  if (!Number.isFinite(plan.money) || overflows(problem, plan)) {
    const help = "Look for a position or capacity that is far too large.";
    const path = [...written.path, "depots"];
    errors.fail("invalid-plan", path, "the plan's cost is too large to compute", help);
  }
  return { plan, leftOut: pointsLeftOut(problem, draft) };
}

/** Without a table of distances, a route can be missing only because its length overflows. */
function overflows({ distances }: Problem, { violations }: ScoredPlan): boolean {
  return distances === null && violations.some(({ kind }) => kind === "no-route");
}
