import { locationOf } from "../../model/location.ts";
import type { Problem } from "../../model/problem.ts";
import type { PlanDocument } from "../../results/documents.ts";
import { completePlan } from "../../results/evaluate/complete.ts";
import { planRecord } from "../../results/records/plan.ts";
import type { Baseline } from "./answer.ts";
import { isExisting, readingOf } from "./view.ts";

/** The existing depots, as `evaluate` would complete them; none if the plan opens and closes nothing. */
export function existingBaseline(problem: Problem, { plan, settings }: PlanDocument): Baseline[] {
  if (plan === null) return [];
  const reading = readingOf(settings);
  const isUnchanged = !plan.closed && plan.depots.every((depot) => isExisting(reading, depot));
  const depots = problem.existing.names.flatMap((name, index) =>
    reading.planned.includes(name)
      ? []
      : [{ ...locationOf(problem, { table: "existing", index }), points: [] }],
  );
  if (depots.length === 0 || isUnchanged) return [];
  const scored = completePlan(problem, { depots });
  // It is no fault of today's depots that the planned ones are not among them.
  const violations = scored.violations.filter(({ kind }) => kind !== "existing-left-out");
  const today = planRecord(problem, { ...scored, violations, feasible: violations.length === 0 });
  return [
    { name: "the existing depots", assumption: "with each point at its nearest", plan: today },
  ];
}
