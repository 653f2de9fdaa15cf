import { printable } from "../../diagnostics/printable.ts";
import type { ExplanationDocument } from "../../results/explanation/document.ts";
import { readingOf } from "../plan/view.ts";
import { shortened, type TextTable } from "../tables/table.ts";
import { terminalTable } from "../tables/terminal.ts";
import { answerParagraphs, bestSentences, growthSentences } from "./sentences.ts";
import { limitTable, lossTable, nextTable, siteTables } from "./tables.ts";

const MOST_ROWS = 40;

/** What `explain` ends with: tables for all questions, and sentences for a few. */
export function explanationSummary(document: ExplanationDocument): string {
  const reading = readingOf(document.settings);
  const lines = (sentences: readonly string[]): string =>
    sentences.map((sentence) => `${printable(sentence)}\n`).join("");
  const shown = (table: TextTable): string =>
    table.rows.length > 0
      ? terminalTable(shortened(table, MOST_ROWS, "the file has them all"))
      : lines(table.note ? [table.note] : []);
  const answers = document.asked.about
    ? answerParagraphs(document).map(lines)
    : [
        ...siteTables(document, reading),
        limitTable(document, reading),
        lossTable(document, reading),
      ].map(shown);
  return [
    lines(bestSentences(document, reading)),
    shown(nextTable(document, reading)),
    ...answers,
    lines(document.growth ? growthSentences(document.growth, true) : []),
  ]
    .filter(Boolean)
    .join("\n");
}
