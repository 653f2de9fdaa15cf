import type { Problem } from "../../model/problem.ts";
import type { Today } from "../../model/today.ts";
import type { PlanDocument } from "../../results/documents.ts";
import { todaysPlan } from "../../results/evaluate/today.ts";
import { planRecord } from "../../results/records/plan.ts";
import type { Baseline } from "./baselines.ts";
import { assumptionOf } from "./completion.ts";
import { isExisting, readingOf } from "./view.ts";

/**
 * Today's plan where the points state it. Else the existing depots with each point at its nearest,
 * unless `plan` opens and closes nothing.
 */
export function existingBaseline(
  problem: Problem,
  { plan, settings }: Pick<PlanDocument, "plan" | "settings">,
  stated?: Today,
): Baseline[] {
  const reading = readingOf(settings);
  const isUnchanged =
    plan && !plan.closed && plan.depots.every((depot) => isExisting(reading, depot));
  const today = stated || !isUnchanged ? todaysPlan(problem, reading.planned, stated) : null;
  if (today === null) return [];
  return [
    {
      name: stated ? "today's network" : "the existing depots",
      kind: stated ? "today" : "existing",
      assumption: assumptionOf(problem, today),
      plan: planRecord(problem, today.plan),
    },
  ];
}
