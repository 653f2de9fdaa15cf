import { counted } from "../../diagnostics/wording.ts";
import type { Problem } from "../../model/problem.ts";
import type { Experiment } from "../../model/run-plan.ts";
import { axesLabel, axesWhere, groupBy } from "../../results/axes.ts";
import { experimentNamed, type CellRecord } from "../../results/documents.ts";
import { onPage, prefixed, type Item, type Section } from "../content.ts";
import { cheapestOf } from "../export/selection.ts";
import { convergenceFigure, convergenceOverview } from "../figures/convergence.ts";
import { costCurveFigure } from "../figures/cost-curve.ts";
import { depotsCurveFigure } from "../figures/depots-curve.ts";
import { boxFigure, gapFigure } from "../figures/distributions.ts";
import { instancesFigure, sweepFigure } from "../figures/heat-maps.ts";
import { improvementFigure } from "../figures/improvement.ts";
import { rankFigures } from "../figures/ranks.ts";
import { reachFigure } from "../figures/reach.ts";
import { sensitivityFigures } from "../figures/sensitivity.ts";
import { targetFigures } from "../figures/targets.ts";
import type { Scene } from "../maps/backdrop.ts";
import { instanceMaps } from "../maps/instance-maps.ts";
import { planFigure } from "../maps/plan-map.ts";
import { MOST_POINTS } from "../maps/point-sizes.ts";
import { answerOf, proofSentence } from "../plan/answer.ts";
import { existingBaseline } from "../plan/existing.ts";
import { readingOf, scoredView, type Reading } from "../plan/view.ts";
import {
  experimentView,
  type Choices,
  type Instance,
  type ExperimentView,
} from "../experiment-view.ts";
import { nameOf } from "../grouping.ts";
import { MOST_CASES } from "../tables/cases.ts";
import { costTable } from "../tables/costs.ts";
import { solverTable, statisticsTables, whatIfTables } from "../tables/experiment.ts";
import type { TextTable } from "../tables/table.ts";
import { planItems, rescored } from "./plan.ts";
import type { Findings } from "./report.ts";

// These keep the page of a huge study small enough for a browser.
const MOST_PAIRS = 120;
const MOST_PROBLEMS = 40;
const MOST_POINTS_IN_PLANS = 3 * MOST_POINTS;
/** With more problems than this, each one's own figures are folded. */
const MOST_UNFOLDED = 3;
const MOST_UNFOLDED_ROWS = 40;

/** An instance, with its compiled problem and how to show it. */
interface Staged extends Instance, Scene {
  readonly reading: Reading;
}

export async function experimentSection(
  { name, cells, settings }: Experiment,
  { results, plan, traces }: Findings,
  choices: Choices,
): Promise<Section> {
  // The scenario's settings may have newer labels than the file's.
  const record = { ...experimentNamed(results!, name)!, settings };
  const study = experimentView(name, record, choices, (problem) =>
    plan?.status && plan.fingerprint === problem
      ? { cost: plan.plan?.cost ?? null, bound: plan.bound ?? null }
      : undefined,
  );
  const compiled = new Map(study.record.cells.map((cell, i) => [cell, cells[i]]));
  const instances = study.instances.map((instance): Staged => {
    const reading = readingOf(settings, instance.at);
    const { problem, display } = compiled.get(instance.members[0])!;
    return { ...instance, problem, reading, units: reading.units, outline: display?.outline };
  });
  const byParts = depotsCurveFigure(
    study,
    () => existingBaseline(cells[0].problem, { plan: null, settings }, cells[0].display?.today)[0],
  );
  const overview = [
    ...onPage(...whatIfTables(study)),
    ...(byParts.length > 0 ? byParts : costCurveFigure(study)),
    ...onPage(solverTable(study), costTable(study)),
    ...(await caseFigures(study, instances)),
    ...instancesFigure(study),
    ...rankFigures(study),
    ...convergenceOverview(study),
    ...improvementFigure(study),
    ...sensitivityFigures(study),
    ...sweepFigure(study),
    ...targetFigures(study, traces),
  ];
  const statistics = onPage(...statisticsTables(study, MOST_PAIRS, traces)).map(foldedIfLong);
  const items =
    instances.length === 1
      ? [...overview, ...(await instanceItems(study, instances[0])), ...statistics]
      : [...overview, ...statistics, await eachProblem(study, instances)];
  return { heading: `Experiment ${name}`, items: prefixed(name, items) };
}

function foldedIfLong(table: TextTable): Item {
  const { title, rows } = table;
  return rows.length > MOST_UNFOLDED_ROWS
    ? { heading: `${title} (${counted(rows.length, "row")})`, items: [table], folded: true }
    : table;
}

/** Whether two problems would have the same picture of their points. */
export function hasSamePlaces(
  { points: a, map }: Problem,
  { points: b, map: other }: Problem,
): boolean {
  const isSame = (first: Float64Array, second: Float64Array): boolean =>
    first === second ||
    (first.length === second.length && first.every((value, i) => value === second[i]));
  return (
    map.coordinates === other.coordinates &&
    isSame(a.x, b.x) &&
    isSame(a.y, b.y) &&
    isSame(map.grid.setup, other.grid.setup)
  );
}

/** What-if cases on one map: their plans side by side, and how near each brings the demand. */
async function caseFigures(
  { swarms }: ExperimentView,
  instances: readonly Staged[],
): Promise<Item[]> {
  const [first] = instances;
  if (swarms.length > 0 || instances.length < 2) return [];
  if (!instances.every(({ problem }) => hasSamePlaces(problem, first.problem))) return [];
  const solved = instances.flatMap((instance) => {
    const best = cheapestOf(instance.members)?.best;
    return best ? [{ instance, best }] : [];
  });
  const shown = withinBudget(solved.slice(0, MOST_CASES + 1), ({ instance }) => instance.problem);
  const plans = shown.map(({ instance, best }) => rescored(instance.problem, best, instance.name));
  const some =
    shown.length < solved.length
      ? ` Only the first ${shown.length} of ${solved.length} are drawn.`
      : "";
  const figures = [
    ...(await planFigure(first, plans, "The plan of each case.")),
    ...reachFigure(plans, first.units),
  ];
  return figures.map((figure) => ({ ...figure, caption: figure.caption + some }));
}

async function eachProblem(study: ExperimentView, instances: readonly Staged[]): Promise<Section> {
  const detailed = withinBudget(instances.slice(0, MOST_PROBLEMS), ({ problem }) => problem);
  const folded = instances.length > MOST_UNFOLDED;
  const details = detailed.map(async (instance) => ({
    heading: instance.name,
    items: prefixed(axesLabel(instance.at), await instanceItems(study, instance)),
    folded,
  }));
  const distinct = instances.filter(
    ({ problem }, i) => instances.findIndex((other) => hasSamePlaces(other.problem, problem)) === i,
  );
  return {
    heading:
      detailed.length < instances.length
        ? `The first ${detailed.length} of ${counted(instances.length, "problem")}`
        : "Each problem",
    items: [
      ...(await instanceMaps(distinct)),
      ...(folded ? ["Open a heading to see or print that problem's own figures."] : []),
      ...(await Promise.all(details)),
    ],
  };
}

async function instanceItems(study: ExperimentView, instance: Staged): Promise<Item[]> {
  const { problem, reading, members, swarms } = instance;
  const planned = members.filter(({ best }) => best !== null);
  const winners = groupBy(
    planned,
    ({ at, status }) => `${at.encoding} ${status === undefined}`,
  ).map((rivals) => {
    const cell = cheapestOf(rivals)!;
    const name =
      swarms.length > 0
        ? nameOf(axesWhere(cell.at, (axis) => study.kindOf(axis) !== "problem"))
        : "";
    const facts = `${counted(cell.best.depots.length, "depot")}, ${reading.goal.phrase(reading.goal.text(cell.best.cost, reading.units))}`;
    const headed = rescored(
      problem,
      cell.best,
      name && `${name}: ${facts}${cell.best.feasible ? "" : ", infeasible"}`,
    );
    return { ...headed, cell, name, view: scoredView(reading, problem, headed.plan) };
  });
  const proof = (cell: CellRecord): string[] =>
    [proofSentence(cell, reading) ?? [], cell.reasons ?? []].flat();
  const lead = swarms.length > 0 ? "The best plan under each encoding." : "The solver's plan.";
  return [
    ...(swarms.length > 0
      ? []
      : [...winners.map(({ view }) => answerOf(view)), ...proof(winners[0]?.cell ?? members[0])]),
    ...boxFigure(study, instance),
    ...convergenceFigure(study, instance),
    ...gapFigure(study, instance),
    ...(await planFigure(instance, winners, lead)),
    ...winners.flatMap(({ view, name }) => planItems(view, winners.length > 1 ? name : "")),
  ];
}

function withinBudget<Each>(all: readonly Each[], problemOf: (each: Each) => Problem): Each[] {
  let points = 0;
  return all.filter((each) => {
    points += Math.min(MOST_POINTS, problemOf(each).points.names.length);
    return points <= MOST_POINTS_IN_PLANS;
  });
}
