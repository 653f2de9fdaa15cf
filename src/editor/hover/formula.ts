import { FUNCTIONS, ROW_MEANINGS, VARIABLE_MEANINGS } from "../../compiler/formula/vocabulary.ts";
import type { Span } from "../../diagnostics/source.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { printFormula } from "../../grammar/formula/print.ts";
import { partsOf, type Expression } from "../../grammar/formula/tree.ts";
import type { Analysis } from "../analysis.ts";
import { letNameIn } from "../formulas.ts";
import { touches } from "../positions.ts";

/** Nothing for a value that a row or a decision changes. */
export function describeValue({ formulas, source }: Analysis, expression: Expression): string[] {
  const value = expression.kind === "number" ? undefined : formulas.valueOf({ expression, source });
  return value === undefined
    ? []
    : [`${quoted(printFormula(expression))} is ${Number(value.toPrecision(12))}.`];
}

/** The innermost part at the offset, with the value of the widest part around it that has one. */
export function describeFormula(
  analysis: Analysis,
  formula: Expression,
  offset: number,
): { span: Span; paragraphs: string[] } | undefined {
  const around = [...partsOf(formula)].filter((part) => touches(part, offset));
  const part = around.at(-1);
  if (part === undefined) return undefined;
  const widest = around.flatMap((each) => describeValue(analysis, each)).slice(0, 1);
  const own = [...meaningOf(analysis, part), ...describeValue(analysis, part)];
  const paragraphs = [...new Set([...own, ...widest])];
  return paragraphs.length > 0 ? { span: part, paragraphs } : undefined;
}

function meaningOf({ formulas }: Analysis, part: Expression): string[] {
  const entry = <Value>(table: Record<string, Value>, name: string): Value[] =>
    Object.hasOwn(table, name) ? [table[name]] : [];
  if (formulas.lets.includes(letNameIn(part)?.text ?? "")) return ["A `let` value."];
  if (part.kind === "name")
    return entry(VARIABLE_MEANINGS, part.text).flatMap((text) => [quoted(part.text), text]);
  if (part.kind === "call")
    return entry(FUNCTIONS, part.name.text).flatMap((own) => [quoted(own.usage), own.meaning]);
  if (part.kind !== "column") return [];
  const column = `The column ${quoted(part.column.text)} of ${quoted(part.row.text)}`;
  return entry(ROW_MEANINGS, part.row.text).flatMap((text) => [column, text]);
}
