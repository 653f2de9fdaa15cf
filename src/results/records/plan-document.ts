import { distancesFrom } from "../../model/distance.ts";
import type { SolverOutcome } from "../../model/outcome.ts";
import type { Plan, ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { ENGINE, type Scenario, type SettingsTree } from "../../model/run-plan.ts";
import { isProblemAxis } from "../axes.ts";
import { FORMAT, POINT_COLUMNS, type PlanDocument, type PointRow } from "../documents.ts";
import { writtenOrNull } from "../rounding.ts";
import { dataRecord, planFingerprint } from "./fingerprints.ts";
import { planRecord } from "./plan.ts";
import { proofRecord } from "./proof.ts";

export function solvedDocument(scenario: Scenario, outcome: SolverOutcome): PlanDocument {
  return { ...planDocument(scenario, outcome.plan), ...proofRecord(outcome) };
}

export function planDocument(scenario: Scenario, plan: ScoredPlan | null): PlanDocument {
  const { problem } = scenario;
  return {
    format: FORMAT,
    engine: ENGINE,
    scenario: scenario.title,
    fingerprint: planFingerprint(scenario),
    plan: plan && planRecord(problem, plan),
    settings: planSettings(scenario),
    data: dataRecord(problem),
    coordinates: problem.map.coordinates,
    ...(plan && { points: { columns: POINT_COLUMNS, rows: pointRows(problem, plan) } }),
    complete: true,
  };
}

/** The effort is left out, so that a replay with `solver.effort` gives the same bytes. */
export function planSettings({ settings }: Scenario): SettingsTree {
  const bearsOnPlan = (path: string): boolean =>
    isProblemAxis(path) || (path.startsWith("solver.") && path !== "solver.effort");
  const blocks = Object.entries(settings).flatMap(([name, block]) => {
    const kept = Object.entries(block ?? {}).filter(([key]) => bearsOnPlan(`${name}.${key}`));
    return kept.length > 0 ? [[name, Object.fromEntries(kept)]] : [];
  });
  return Object.fromEntries(blocks);
}

export function pointRows(problem: Problem, plan: Plan): PointRow[] {
  const { names, x, y, demand } = problem.points;
  const distances = new Float64Array(names.length);
  for (const depot of plan.depots) {
    const distanceTo = distancesFrom(problem, depot);
    for (const point of depot.points) distances[point] = distanceTo(point);
  }
  return names.map((name, i) => [name, x[i], y[i], demand[i], writtenOrNull(distances[i])]);
}
