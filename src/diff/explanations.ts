// Two explanations differ by their answers, which are paired by name.
import { readingOf } from "../report/plan/view.ts";
import { figure, NO_FIGURE } from "../report/tables/numbers.ts";
import { left, right, shortened } from "../report/tables/table.ts";
import {
  causePhrases,
  causesOf,
  changeOf,
  dataChanges,
  NO_CAUSES,
  type Change,
} from "../results/causes/causes.ts";
import type { ExplanationDocument } from "../results/explanation/document.ts";
import { isSame } from "../results/verify/mismatch.ts";
import { exactVerdict } from "./cells.ts";
import type { AnswerChange, ExplanationDifference } from "./difference.ts";
import { bulleted, MOST_LINES, WHERE_ELSE, type Passage } from "./passages.ts";

/** Bounds and gaps are left out: they move with every change, and say nothing of the network. */
const FIGURES = [
  "open",
  "cost",
  "second",
  "status",
  "break_even",
  "short",
  "factor",
  "unlimited",
  "fills",
];

export function diffExplanations(
  files: Change<string>,
  old: ExplanationDocument | undefined,
  now: ExplanationDocument | undefined,
): ExplanationDifference {
  const [before, after] = [old, now].map(answersOf);
  const answers = [...new Set([...after.keys(), ...before.keys()])].flatMap((question) =>
    FIGURES.flatMap((key): AnswerChange[] => {
      const [was, is] = [before, after].map((side) => side.get(question)?.[key] ?? null);
      return isSame(was, is) ? [] : [{ question, figure: key, old: was, new: is }];
    }),
  );
  const isSameGoal = old && now && readingOf(old.settings).goal === readingOf(now.settings).goal;
  return {
    kind: "explanation",
    files,
    changed: !isSame(old, now),
    regression: !!isSameGoal && exactVerdict(old.best.cost, now.best.cost) === "worse",
    title: changeOf(old?.scenario, now?.scenario),
    causes: old && now ? causesOf(old, now, dataChanges(old.data, now.data), null) : NO_CAUSES,
    answers,
  };
}

function answersOf(
  document: ExplanationDocument | undefined,
): Map<string, Record<string, AnswerChange["old"]>> {
  const { best, next = [], sites = {}, limits = {}, losses = {}, growth } = document ?? {};
  const each = (lead: string, entries: object): [string, object][] =>
    Object.entries(entries).map(([name, entry]) => [`${lead} ${name}`, entry]);
  return new Map([
    ["best", best],
    ...next.map((entry, rank) => [`rank ${rank + 2}`, entry]),
    ...each("site", sites),
    ...each("without", limits),
    ...each("loss of", losses),
    ["growth", growth],
  ] as [string, never][]);
}

export function tellExplanations({ causes, answers }: ExplanationDifference): Passage[] {
  const shown = (value: AnswerChange["old"]): string =>
    typeof value === "number" ? figure(value, 10) : [value ?? NO_FIGURE].flat().join(", ");
  const table = {
    title: "Answers that changed",
    columns: [left("question"), left("figure"), right("old"), right("new")],
    rows: answers.map((each) => [
      each.question,
      each.figure.replace("_", "-"),
      shown(each.old),
      shown(each.new),
    ]),
  };
  return [
    ...bulleted("Causes", causePhrases(causes)),
    answers.length > 0
      ? { table: shortened(table, MOST_LINES, WHERE_ELSE) }
      : { sentence: "No answer changed, but for bounds and the details of plans." },
  ];
}
