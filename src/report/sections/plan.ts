import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { PlanDocument, PlanRecord } from "../../results/documents.ts";
import { planOf } from "../../results/records/stored-plan.ts";
import { onPage, type Figure, type Item } from "../content.ts";
import { bridgeFigure } from "../figures/bridge.ts";
import { reachFigure } from "../figures/reach.ts";
import type { Scene } from "../maps/backdrop.ts";
import { planFigure, type HeadedPlan } from "../maps/plan-map.ts";
import { answerOf, verdictOf } from "../plan/answer.ts";
import { inOrder, type Baseline } from "../plan/baselines.ts";
import { capitalized } from "../plan/goals.ts";
import { depotName } from "../plan/landmarks.ts";
import { scoredView, type PlanView, type Reading } from "../plan/view.ts";
import { casesTable } from "../tables/cases.ts";
import { readable } from "../tables/numbers.ts";
import { flowTables, planTable } from "../tables/plan.ts";
import { left, type TextTable } from "../tables/table.ts";
import { timelineTables } from "../plan/timeline.ts";
import { leadingIndex, leadingProblem, subproblemLabel } from "../../model/subproblems.ts";
import type { ScoredPlan } from "../../model/plan.ts";

/** A board has no use for a file's name. */
const GIVEN = "the given plan";
const MOST_MAPS = 24;
const MOST_LISTED_POINTS = 40;
const MOST_FOLDED_POINTS = 2000;

/** The first screen, which a board reads, and the details for the appendix. */
export async function planPages(
  scene: Scene,
  reading: Reading,
  document: PlanDocument,
  given: readonly Baseline[],
): Promise<{ first: Item[]; details: Item[] }> {
  const verdict = verdictOf(document, reading);
  if (document.plan === null) return { first: verdict, details: [] };
  const { problem, units } = scene;
  const baselines = inOrder(given).map((each) =>
    each.kind === "given" ? { ...each, name: GIVEN } : each,
  );
  const own = rescored(problem, document.plan, "this plan");
  const view = scoredView(reading, problem, own.plan);
  const cases = [
    ...baselines.map(({ name, plan }) => ({ name, plan, reading })),
    { name: "this plan", plan: view.plan, reading, status: document.status },
  ];
  const others = baselines.map(({ name, plan }) => rescored(problem, plan, name));
  const [before] = baselines;
  const whole = (): Promise<Figure[]> => planFigure(scene, [{ ...own, heading: "" }], "The plan.");
  const beside = async (): Promise<Figure[]> => {
    const both = [others[0], own].map((each) => ({ ...each, heading: capitalized(each.heading) }));
    const figures = await planFigure(scene, both, `${both[0].heading} and the plan.`);
    return figures.map((figure) => ({ ...figure, name: "before-and-after" }));
  };
  return {
    first: [
      answerOf(view, baselines),
      ...verdict,
      ...(before
        ? [...(await beside()), ...bridgeFigure(view, before.name, before.plan)]
        : await whole()),
      ...onPage(...timelineTables(view)),
      ...(await subplanFigures(scene, own.plan)),
    ],
    details: [
      ...given.flatMap(({ kind, name }) =>
        kind === "given" ? [`${capitalized(GIVEN)} is that of ${name}.`] : [],
      ),
      ...(before ? await whole() : []),
      ...planItems(view),
      ...(before ? [casesTable("Compared", cases)] : []),
      ...reachFigure([own, ...others], units),
    ],
  };
}

export function rescored(problem: Problem, record: PlanRecord, heading: string): HeadedPlan {
  return {
    heading,
    problem: leadingProblem(problem),
    plan: scorePlan(problem, planOf(problem, record)),
  };
}

/** A map for each period of the likeliest future or, without periods, for each future. */
async function subplanFigures(scene: Scene, { subplans }: ScoredPlan): Promise<Figure[]> {
  const all = scene.problem.subproblems;
  if (all === undefined) return [];
  const { period, future } = all[leadingIndex(all)];
  const maps = all.flatMap((own, at) =>
    period !== undefined && own.future !== future
      ? []
      : [{ heading: subproblemLabel(own), problem: own.problem, plan: subplans![at] }],
  );
  const noun = period === undefined ? "future" : "period";
  const which = maps.length > MOST_MAPS ? `the first ${MOST_MAPS} ${noun}s` : `each ${noun}`;
  const figures = await planFigure(scene, maps.slice(0, MOST_MAPS), `The plan in ${which}.`);
  return figures.map((figure) => ({ ...figure, name: `${noun}s` }));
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
