import { evaluate } from "../../model/formula/evaluate.ts";
import type { Formula } from "../../model/formula/formula.ts";
import { partsOf } from "../../grammar/formula/tree.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { SettingInfo } from "../settings/catalog.ts";
import type { FormulaValue } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import { checkFormula } from "./check.ts";
import { refuseNoValue } from "./no-value.ts";
import { letNamed } from "./names.ts";

/** The number that a setting's formula of `let` values comes to. Undefined if it uses the columns that it may. */
export function constantOf(
  diagnostics: Diagnostics,
  settings: Settings,
  value: FormulaValue,
  { path, schema }: SettingInfo,
): number | undefined {
  if (schema["x-knows"] && usesColumns(settings, value)) return undefined;
  const formula = checkFormula({ diagnostics, settings, site: { name: path, knows: [] } }, value);
  return numberOf(diagnostics, formula, value);
}

/** Of a formula that names no row or decision. */
export function numberOf(
  diagnostics: Diagnostics,
  formula: Formula,
  written: FormulaValue,
): number {
  const number = evaluate(formula, () => NaN);
  if (!Number.isFinite(number)) refuseNoValue({ diagnostics }, written, formula, () => NaN);
  // 0.1 * 30 is a whole number, as on paper.
  const short = Number(number.toPrecision(14));
  return Math.abs(short - number) <= 4 * Number.EPSILON * Math.abs(number) ? short + 0 : number;
}

function usesColumns(
  settings: Settings,
  { expression }: FormulaValue,
  seen = new Set<string>(),
): boolean {
  return [...partsOf(expression)].some((part) => {
    if (part.kind === "column" && part.row.text !== "let") return true;
    const name = part.kind === "column" ? part.column.text : part.kind === "name" && part.text;
    if (!name || seen.has(name)) return false;
    const value = letNamed(settings, name)?.value;
    return typeof value === "object" && usesColumns(settings, value, seen.add(name));
  });
}
