import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { PlanDocument, PlanRecord } from "../../results/documents.ts";
import { planOf } from "../../results/records/stored-plan.ts";
import { onPage, type Item, type Section } from "../content.ts";
import { reachFigure } from "../figures/reach.ts";
import type { Scene } from "../maps/backdrop.ts";
import { planFigure, type HeadedPlan } from "../maps/plan-map.ts";
import { answerOf, verdictOf, type Baseline } from "../plan/answer.ts";
import { depotName } from "../plan/landmarks.ts";
import { scoredView, type PlanView, type Reading } from "../plan/view.ts";
import { casesTable } from "../tables/cases.ts";
import { readable } from "../tables/numbers.ts";
import { flowTables, planTable } from "../tables/plan.ts";
import { left, type TextTable } from "../tables/table.ts";

const MOST_LISTED_POINTS = 40;
const MOST_FOLDED_POINTS = 2000;

export async function planSection(
  scene: Scene,
  reading: Reading,
  document: PlanDocument,
  baselines: readonly Baseline[],
): Promise<Section> {
  const heading = "The plan";
  const verdict = verdictOf(document, reading);
  if (document.plan === null) return { heading, items: verdict };
  const { problem, units } = scene;
  const own = rescored(problem, document.plan, "this plan");
  const view = scoredView(reading, problem, own.plan);
  const cases = [
    ...baselines.map(({ name, plan }) => ({ name, plan, reading })),
    { name: "this plan", plan: view.plan, reading, status: document.status },
  ];
  const others = baselines.map(({ name, plan }) => rescored(problem, plan, name));
  return {
    heading,
    items: [
      answerOf(view, baselines),
      ...verdict,
      ...(await planFigure(scene, [{ ...own, heading: "" }], "The plan.")),
      ...planItems(view),
      ...(baselines.length > 0 ? [casesTable("Compared", cases)] : []),
      ...reachFigure([own, ...others], units),
    ],
  };
}

export function rescored(problem: Problem, record: PlanRecord, heading: string): HeadedPlan {
  return { heading, problem, plan: scorePlan(problem, planOf(problem, record)) };
}

/** The tables of one plan. Long lists of points are folded away. */
export function planItems(view: PlanView, name = ""): Item[] {
  const { depots, violations = [] } = view.plan;
  const points = depots.reduce((count, depot) => count + depot.points.length, 0);
  const table = planTable(view, { listPoints: points <= MOST_LISTED_POINTS });
  const faults: TextTable = {
    title: "Why the plan is infeasible",
    columns: [left("violation")],
    rows: violations.map(({ message }) => [readable(message)]),
  };
  const lists: TextTable = {
    title: "The points of each depot",
    columns: [left("depot"), left("serves")],
    rows: depots.map((depot, i) => [depotName(i, depot.site), depot.points.join(", ")]),
  };
  const isFolded = points > MOST_LISTED_POINTS && points <= MOST_FOLDED_POINTS;
  return [
    ...onPage(
      { ...table, title: name ? `${name}. ${table.title}` : table.title },
      faults,
      ...flowTables(view),
    ),
    ...(isFolded
      ? [{ heading: "Which depot serves each point", items: [lists], folded: true }]
      : []),
  ];
}
