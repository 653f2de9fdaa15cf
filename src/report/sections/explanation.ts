import type { Problem } from "../../model/problem.ts";
import { waiversOf } from "../../model/questions/limits.ts";
import type { PlanRecord } from "../../results/documents.ts";
import type { ExplanationDocument } from "../../results/explanation/document.ts";
import { isSameCost } from "../../results/rounding.ts";
import { onPage, type Item, type Section } from "../content.ts";
import { growthSentences, stopSentences } from "../explanation/sentences.ts";
import { limitTable, lossTable, nextTable, siteTables } from "../explanation/tables.ts";
import { costText } from "../explanation/words.ts";
import type { Reading } from "../plan/view.ts";
import type { TextTable } from "../tables/table.ts";
import { wordingOf } from "./problem.ts";

/** A longer list of sites that were not chosen is folded away, but for its head. */
const NEAREST_RIVALS = 10;

/** The answers of `clap explain`, in the order in which a board asks. */
export function explanationSections(
  problem: Problem,
  reading: Reading,
  document: ExplanationDocument,
  plan: PlanRecord,
): Section[] {
  const { best, growth } = document;
  const shown = (table: TextTable): Item[] =>
    table.rows.length > 0 ? onPage(table) : table.note ? [table.note] : [];
  const [open, closed] = siteTables(document, reading);
  const rest = { ...closed, rows: closed.rows.slice(NEAREST_RIVALS), note: undefined };
  const sections = [
    { heading: "What is next best", items: shown(nextTable(document, reading)) },
    {
      heading: "Risks",
      items: [
        ...shown(lossTable(document, reading)),
        ...(growth ? [growthSentences(growth, false).join(" ")] : []),
      ],
    },
    {
      heading: "Why these sites",
      items: [
        ...onPage(open, { ...closed, rows: closed.rows.slice(0, NEAREST_RIVALS) }),
        ...(rest.rows.length > 0
          ? [{ heading: "The sites that are further off", items: onPage(rest), folded: true }]
          : []),
      ],
    },
    {
      heading: "What the limits cost",
      items: shown(limitTable(document, reading, limitWords(problem, reading))),
    },
  ].filter(({ items }) => items.length > 0);
  const isOther = best.cost !== null && !isSameCost(best.cost, plan.cost);
  const notes = [
    ...(isOther
      ? [
          `These answers are measured from another plan, with ${reading.goal.phrase(costText(best.cost, reading))}.`,
        ]
      : []),
    ...stopSentences(document),
  ];
  return sections.map((section, at) =>
    at === 0 ? { ...section, items: [...notes, ...section.items] } : section,
  );
}

/** A limit without the path of its setting. */
function limitWords(problem: Problem, reading: Reading): (name: string) => string {
  const rules = new Map(waiversOf(problem).map(({ name, rule }) => [name, rule]));
  return (name) => {
    const { label, phrase, limits } = rules.get(name)!;
    if (label !== undefined) return `“${label}”`;
    const isWholeRule = new Set(limits.map((limit) => limit.label)).size === 1;
    const plain = name.replace("max_load", "load limits").replace("min_load", "least loads");
    return (
      (isWholeRule && phrase?.(wordingOf(reading))) ||
      plain
        .replace(/^depots\.min =/, "at least")
        .replace(/^depots\.max =/, "at most")
        .replace(/^at \w+ [\d,]+$/, "$& depots")
    );
  };
}
