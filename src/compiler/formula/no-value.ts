// Why a formula has no value at some row.
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { quoted, rounded } from "../../diagnostics/wording.ts";
import { evaluate, type Lookup } from "../../model/formula/evaluate.ts";
import {
  isOperation,
  type Cell,
  type Formula,
  type Operation,
} from "../../model/formula/formula.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { FormulaValue } from "../settings/layer.ts";
import { originOf } from "./check.ts";

/** The rows at which a formula is worked out. */
export interface Whereabouts {
  readonly diagnostics: Diagnostics;
  /** As in " for the point `Ash`". */
  readonly words?: string;
  /** The rows, to show beside the formula. */
  readonly rows?: readonly SourceRange[];
  /** The empty cell, or why there is none. */
  readonly placeOf?: (cell: Cell) => SourceRange | string;
}

/** The innermost part that has no finite value, of those that the formula does not skip. */
function culpritOf(formula: Formula, lookUp: Lookup): Formula {
  if (!isOperation(formula)) return formula;
  const { operator, operands } = formula;
  const first = evaluate(operands[0], lookUp);
  const read =
    operator === "default"
      ? operands.slice(Number(Number.isNaN(first)))
      : operator === "if"
        ? [operands[0], operands[first === 0 ? 2 : 1]]
        : operands;
  const values = read.map((operand) => evaluate(operand, lookUp));
  const lacking = values.some(Number.isNaN)
    ? Number.isNaN
    : (value: number) => !Number.isFinite(value);
  const at = values.findIndex(lacking);
  return at < 0 ? formula : culpritOf(read[at], lookUp);
}

export function refuseNoValue(
  { diagnostics, words = "", rows = [], placeOf }: Whereabouts,
  written: FormulaValue,
  formula: Formula,
  lookUp: Lookup,
): never {
  const culprit = culpritOf(formula, lookUp);
  const { source, node } = originOf(culprit) ?? {
    source: written.source,
    node: written.expression,
  };
  const [range, text] = [source.range(node), source.text.slice(node.start, node.end)];
  const related = rows.map((row) => ({ range: row, message: "the row is here" }));
  if (typeof culprit === "object" && "row" in culprit && originOf(culprit)) {
    const place = placeOf!(culprit);
    const value = culprit.column.startsWith("text") ? '"none"' : "0";
    const remedy = `say what an empty cell stands for: \`default(${text}, ${value})\`.`;
    return diagnostics.refuse("empty-cell", {
      message: `${quoted(text)} is empty${words}`,
      ...(typeof place === "string"
        ? { range, help: `${place} To go on, ${remedy}` }
        : {
            range: place,
            related: [{ range, message: "used here" }],
            help: `Fill it in, or ${remedy}`,
          }),
    });
  }
  const [fault, help] = isOperation(culprit)
    ? faultOf(culprit, lookUp)
    : ["uses `max_load`, which is unlimited", "Give every depot a load limit."];
  return diagnostics.refuse("no-value", {
    message: `${quoted(text)} ${fault}${words}`,
    range,
    related,
    help,
  });
}

function faultOf({ operator, operands }: Operation, lookUp: Lookup): [fault: string, help: string] {
  const [a, b] = operands.map((operand) => evaluate(operand, lookUp));
  const guard = "Keep it from that with `max` or `if`";
  if ((operator === "/" && b === 0) || (operator === "^" && a === 0))
    return ["divides by zero", `${guard}, as in \`1 / max(x, 0.1)\`.`];
  if (operator === "sqrt" || (operator === "^" && a < 0))
    return [`takes a root of ${rounded(a)}`, `${guard}, as in \`sqrt(max(x, 0))\`.`];
  if (operator === "ln")
    return [`takes the logarithm of ${rounded(a)}`, `${guard}, or write \`ln(1 + x)\`.`];
  return ["is too large to compute", "No number may pass 1e308."];
}
