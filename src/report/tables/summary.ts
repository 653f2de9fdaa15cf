import { printable } from "../../diagnostics/printable.ts";
import type { PlanDocument, ResultsDocument } from "../../results/documents.ts";
import { answerOf, creditOf, factLine, verdictOf } from "../plan/answer.ts";
import type { Baseline } from "../plan/baselines.ts";
import { documentView, readingOf } from "../plan/view.ts";
import { experimentView } from "../experiment-view.ts";
import { experimentTables } from "./experiment.ts";
import { flowTables, planTable } from "./plan.ts";
import { shortened, type TextTable } from "./table.ts";
import { terminalTable } from "./terminal.ts";
import { timelineTables } from "../plan/timeline.ts";

const MOST_ROWS = 250;
const MOST_FLOWS = 20;
const MOST_PAIRS = 6;

/** What `run` ends with, for `names` or all experiments. Costs come last, to stay on the screen. */
export function resultsSummary(document: ResultsDocument, names?: readonly string[]): string {
  const studies = Object.entries(document.experiments)
    .filter(([name]) => names?.includes(name) ?? true)
    .map(([name, record]) => experimentView(name, record));
  const tables = studies.flatMap((study) => experimentTables(study, MOST_PAIRS).reverse());
  const credits = [...new Set(studies.flatMap(({ reading }) => creditOf(reading)))];
  return [...tables.map((table) => onScreen(table, MOST_ROWS)), linesOf(credits)]
    .filter(Boolean)
    .join("\n");
}

/** What `solve` and `evaluate` end with: the answer, what is proven, and the planner's tables. */
export function planSummary(
  document: PlanDocument,
  baselines: readonly Baseline[] = [],
  notes: readonly string[] = [],
): string {
  const reading = readingOf(document.settings);
  const [verdict, ...reasons] = verdictOf(document, reading);
  const proof = [...(verdict ? [verdict] : []), ...reasons.map((reason) => `  ${reason}`)];
  if (document.plan === null) return linesOf(proof);
  const view = documentView(document, document.plan);
  const { caveats, decision, facts } = answerOf(view, baselines);
  return [
    linesOf([
      ...caveats,
      decision,
      ...facts.map((fact) => `  ${factLine(fact)}`),
      ...proof,
      ...notes,
    ]),
    ...[...timelineTables(view), planTable(view)].map((table) => onScreen(table, MOST_ROWS)),
    ...flowTables(view).map((table) => onScreen(table, MOST_FLOWS)),
    ...creditOf(view).map((credit) => linesOf([credit])),
  ].join("\n");
}

function linesOf(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join("");
}

function onScreen(table: TextTable, rows: number): string {
  return terminalTable(shortened(table, rows, "`clap export` has them all"));
}
