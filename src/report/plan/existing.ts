import type { Problem } from "../../model/problem.ts";
import type { Today } from "../../model/today.ts";
import type { PlanDocument } from "../../results/documents.ts";
import { todaysPlan } from "../../results/evaluate/today.ts";
import { planRecord } from "../../results/records/plan.ts";
import type { Baseline } from "./baselines.ts";
import { assumptionOf } from "./completion.ts";
import { isExisting, readingOf } from "./view.ts";

/** What a plan is measured against without being asked: the network that stands, and the one chosen without tours. */
export function existingBaseline(
  problem: Problem,
  document: Pick<PlanDocument, "plan" | "settings" | "without_tours">,
  stated?: Today,
): Baseline[] {
  const { without_tours: plan } = document;
  const name = "the network chosen without tours";
  return [
    ...standing(problem, document, stated),
    ...(plan ? [{ name, kind: "tourless" as const, plan }] : []),
  ];
}

/**
 * Today's plan where the points state it. Else the existing depots with each point at its nearest,
 * unless `plan` opens and closes nothing.
 */
function standing(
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
