import { axesLabel } from "../../results/axes.ts";
import type { PlanDocument, Traces } from "../../results/documents.ts";
import { creditOf, verdictOf } from "../plan/answer.ts";
import { readingOf, type PlanView } from "../plan/view.ts";
import { experimentView, type Choices } from "../experiment-view.ts";
import { experimentTables } from "../tables/experiment.ts";
import { flowTables, planTable } from "../tables/plan.ts";
import { named, type TextTable } from "../tables/table.ts";
import { cheapestCell, cheapestOf, type ChosenCell, type NamedExperiment } from "./selection.ts";

/** Past this many points, a list of them no longer suits a printed table. */
const MOST_POINTS_LISTED = 100;

/** Each experiment's tables and, where it has one problem, the best plan found for it. */
export function resultsTables(
  experiments: readonly NamedExperiment[],
  traces?: Traces,
  choices?: Choices,
): TextTable[] {
  return experiments.flatMap(([name, record]) => {
    const hasBest = record.problems.length === 1 && cheapestOf(record.cells);
    return [
      ...experimentTables(experimentView(name, record, choices), Infinity, traces),
      ...(hasBest ? bestPlanTables(cheapestCell([[name, record]], {}), name) : []),
    ];
  });
}

export function bestPlanTables(
  { cell: { at, best, best_run: run }, settings }: ChosenCell,
  experiment = "",
): TextTable[] {
  const [table, ...flows] = printedTables({ ...readingOf(settings, at), plan: best });
  const title = `${table.title} (${axesLabel(at)}, run ${run})`;
  return named(`${experiment} best plan`, { ...table, title }, ...flows);
}

export function planDocumentTables(document: PlanDocument, view: PlanView): TextTable[] {
  const [table, ...flows] = printedTables(view, verdictOf(document, view));
  return named("plan", { ...table, title: `${document.scenario}: ${table.title}` }, ...flows);
}

function printedTables(view: PlanView, verdict: readonly string[] = []): TextTable[] {
  const points = view.plan.depots.reduce((count, depot) => count + depot.points.length, 0);
  const table = planTable(view, { listPoints: points <= MOST_POINTS_LISTED, whole: true });
  return [
    { ...table, note: [table.note, ...verdict, ...creditOf(view)].join(" ") },
    ...flowTables(view),
  ];
}
