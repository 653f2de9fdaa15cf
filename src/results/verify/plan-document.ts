import type { SolverOutcome } from "../../model/outcome.ts";
import { revisionOf } from "../../model/revisions.ts";
import type { Scenario } from "../../model/run-plan.ts";
import { causePhrases } from "../causes/causes.ts";
import { planCauses } from "../causes/plans.ts";
import type { PlanDocument } from "../documents.ts";
import { planDocument, solvedDocument } from "../records/plan-document.ts";
import { mismatches, REPLAY_GIVES, SCENARIO_GIVES } from "./mismatch.ts";
import { proofMismatches, rescore, comparable } from "./plan.ts";
import { some, type Audit } from "./audit.ts";

const SUBJECT = "the plan";

/** Checks that the file is for the scenario's problem, and that its figures recompute. */
export function verifyPlan(scenario: Scenario, document: PlanDocument, audit: Audit): void {
  const current = planDocument(scenario, null);
  if (document.fingerprint !== current.fingerprint) {
    const phrases = causePhrases({ ...planCauses(document, current), engine: null });
    const why = phrases.length > 0 ? ` (${some(phrases)})` : "";
    return audit.stale(["fingerprint"], `the plan is stale${why}: it is for another problem`);
  }
  for (const key of ["data", "coordinates"] as const) {
    audit.wrong([], SUBJECT, mismatches(document[key], current[key], [key], SCENARIO_GIVES));
  }
  const { problem } = scenario;
  const { plan, faults } = document.plan ? rescore(problem, document.plan, "plan") : { faults: [] };
  audit.wrong([], SUBJECT, faults);
  if (document.without_tours)
    audit.wrong([], SUBJECT, rescore(problem, document.without_tours, "without_tours").faults);
  if (faults.length === 0) {
    const tables = ({ places, points, subplan_points }: PlanDocument): object => ({
      places,
      points,
      subplan_points,
    });
    const expected = plan ? planDocument(scenario, plan) : current;
    audit.wrong([], SUBJECT, mismatches(tables(document), tables(expected), []));
  }
  const solved = document.status !== undefined;
  if (solved) audit.wrong([], SUBJECT, proofMismatches(document, document.plan, problem));
  else if (document.plan === null)
    audit.incomplete(["plan"], "the file holds no plan and no status");

  const unused = (path: string): boolean => !solved && path.startsWith("solver.");
  audit.compareSettings([], SUBJECT, [document.settings, current.settings], unused);
  if (solved && !isReplayable(document)) {
    audit.otherRevision(SUBJECT, "the solver", document.engine, revisionOf("solver"));
  }
}

export function isReplayable({ status, engine }: PlanDocument): boolean {
  return status !== undefined && engine === revisionOf("solver");
}

export function comparePlanReplay(
  scenario: Scenario,
  recorded: PlanDocument,
  outcome: SolverOutcome,
  audit: Audit,
): void {
  const figures = ({ status, bound, gap, goals, effort, plan }: PlanDocument): object => ({
    status,
    bound,
    gap,
    goals,
    effort,
    plan: comparable(plan, recorded.plan),
  });
  const replayed = solvedDocument(scenario, outcome);
  audit.replayDiffers(
    [],
    SUBJECT,
    mismatches(figures(recorded), figures(replayed), [], REPLAY_GIVES),
  );
}
