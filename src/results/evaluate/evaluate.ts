// Scores a plan that a person wrote: reads it (written-plan.ts), looks its names up in the problem
// (locations.ts, draft.ts), and fills in what it leaves open (complete.ts).
import type { Source } from "../../diagnostics/source.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { FileErrors } from "../yaml/file-errors.ts";
import { completePlan, type Draft } from "./complete.ts";
import { draftOf } from "./draft.ts";
import { rescaled } from "./rescale.ts";
import { pointsLeftOut, type Completed } from "./today.ts";
import { readWrittenPlan, type WrittenPlan } from "./written-plan.ts";
import { leadingProblem, subproblemName, type Subproblem } from "../../model/subproblems.ts";

/** Scores the plan in a file, whether a person or clap wrote it. */
export function evaluatePlan(problem: Problem, source: Source): ScoredPlan {
  return completeWritten(problem, source).plan;
}

export function completeWritten(problem: Problem, source: Source): Completed {
  const errors = new FileErrors(source);
  const written = readWrittenPlan(source, errors);
  const draft = draftFor(problem, written, errors);
  const plan = completePlan(problem, draft);
  if (!Number.isFinite(plan.money) || overflows(problem, plan)) {
    const help = "Look for a position or capacity that is far too large.";
    const path = [...written.path, "depots"];
    errors.fail("invalid-plan", path, "the plan's cost is too large to compute", help);
  }
  return {
    plan,
    leftOut: Math.max(...(draft.subplans ?? [draft]).map((own) => pointsLeftOut(problem, own))),
  };
}

/** A subplan that names no future holds in every one, and likewise for periods. */
function draftFor(problem: Problem, written: WrittenPlan, errors: FileErrors): Draft {
  const { subplans, path } = written;
  const drafted = (own: Problem, plan: WrittenPlan): Draft =>
    draftOf(own, rescaled(own, plan), errors);
  if (subplans === undefined) return drafted(leadingProblem(problem), written);
  const all = problem.subproblems ?? [];
  const fits = (own: Subproblem, { period, future }: (typeof subplans)[number]): boolean =>
    own.period === (period ?? own.period) && own.future === (future ?? own.future);
  const help = "Give each subplan the `period` and the `future` that it is for, once.";
  for (const subplan of subplans.filter((each) => !all.some((own) => fits(own, each))))
    errors.add(
      "invalid-plan",
      subplan.path,
      `the scenario has no ${subproblemName(subplan).slice(4) || "periods or futures"}`,
      help,
    );
  errors.throwIfAny();
  const drafts = all.map((own) => {
    const [plan, second] = subplans.filter((each) => fits(own, each));
    const message = `${second ? "two subplans are" : "no subplan is"} for ${subproblemName(own)}`;
    if (!plan || second)
      errors.fail("invalid-plan", second?.path ?? [...path, "subplans"], message, help);
    return drafted(own.problem, plan);
  });
  return { depots: [], subplans: drafts };
}

/** Without a table of distances, a route can be missing only because its length overflows. */
function overflows({ distances, subproblems }: Problem, { violations }: ScoredPlan): boolean {
  return distances === null && !subproblems && violations.some(({ kind }) => kind === "no-route");
}
