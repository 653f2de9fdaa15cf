import { distancesFrom } from "../../model/distance.ts";
import type { SolverOutcome } from "../../model/outcome.ts";
import type { Plan, ScoredPlan } from "../../model/plan.ts";
import type { Places, Problem } from "../../model/problem.ts";
import { revisionOf } from "../../model/revisions.ts";
import type { Scenario, SettingsTree } from "../../model/run-plan.ts";
import { kindOfSetting } from "../axes.ts";
import { FORMAT, POINT_COLUMNS, type PlanDocument, type PointRow } from "../documents.ts";
import { writtenOrNull } from "../rounding.ts";
import { dataRecord, planFingerprint } from "./fingerprints.ts";
import { planRecord } from "./plan.ts";
import { proofRecord } from "./proof.ts";
import { leadingProblem, problemsOf } from "../../model/subproblems.ts";

export function solvedDocument(scenario: Scenario, outcome: SolverOutcome): PlanDocument {
  return {
    ...planDocument(scenario, outcome.plan),
    engine: revisionOf("solver"),
    ...proofRecord(outcome),
    ...(outcome.withoutTours && {
      without_tours: planRecord(scenario.problem, outcome.withoutTours),
    }),
  };
}

export function planDocument(scenario: Scenario, plan: ScoredPlan | null): PlanDocument {
  const { problem } = scenario;
  return {
    format: FORMAT,
    // No search has a part in scoring.
    engine: 1,
    scenario: scenario.title,
    fingerprint: planFingerprint(scenario),
    plan: plan && planRecord(problem, plan),
    settings: planSettings(scenario),
    data: dataRecord(problem),
    coordinates: problem.map.coordinates,
    ...(plan && placesOf(problem, plan)),
    ...(plan && { points: pointsOf(leadingProblem(problem), plan) }),
    ...(plan?.subplans && {
      subplan_points: problemsOf(problem).map((own, at) => pointsOf(own, plan.subplans![at])),
    }),
    complete: true,
  };
}

/** The effort is left out, so that a replay with `solver.effort` gives the same bytes. */
function planSettings({ settings }: Scenario): SettingsTree {
  const bearsOnPlan = (path: string): boolean =>
    kindOfSetting(path) === "problem" || /^(units\.|solver\.(?!effort$))/.test(path);
  const entries = Object.entries(settings).flatMap(([name, value]) => {
    if (bearsOnPlan(name)) return [[name, value]];
    const kept = Object.entries(value ?? {}).filter(([key, inner]) =>
      bearsOnPlan(
        `${name}.${key}${typeof inner === "object" && !Array.isArray(inner) && inner ? "." : ""}`,
      ),
    );
    return kept.length > 0 ? [[name, Object.fromEntries(kept)]] : [];
  });
  return Object.fromEntries(entries);
}

function placesOf(problem: Problem, { closed }: ScoredPlan): Pick<PlanDocument, "places"> {
  const { sources, existing, positionless } = problem;
  const rowsOf = ({ names, x, y }: Places, rows: readonly number[]): object[] =>
    rows.map((row) => ({ name: names[row], x: x[row], y: y[row] }));
  if (positionless || (!sources && closed.length === 0)) return {};
  const places = {
    ...(sources && { sources: rowsOf(sources, [...sources.names.keys()]) }),
    ...(closed.length > 0 && { closed: rowsOf(existing, closed) }),
  };
  return { places } as Pick<PlanDocument, "places">;
}

function pointsOf(problem: Problem, plan: Plan): NonNullable<PlanDocument["points"]> {
  return { columns: POINT_COLUMNS, rows: pointRows(problem, plan) };
}

function pointRows(problem: Problem, plan: Plan): PointRow[] {
  const { names, x, y, demand } = problem.points;
  const distances = new Float64Array(names.length).fill(Infinity);
  const largestShare = new Float64Array(names.length);
  for (const depot of plan.depots) {
    const distanceTo = distancesFrom(problem, depot);
    const amounts = new Map(depot.amounts);
    for (const point of depot.points) {
      const amount = amounts.get(point) ?? Infinity;
      if (amount <= largestShare[point]) continue;
      largestShare[point] = amount;
      distances[point] = distanceTo(point);
    }
  }
  const none = problem.positionless && NaN;
  return names.map((name, i) => [
    name,
    none ?? x[i],
    none ?? y[i],
    demand[i],
    writtenOrNull(distances[i]),
  ]);
}
