import type { Span } from "../../diagnostics/source.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { itemsOf, type Range, type Value } from "../../grammar/tree.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import type { Scalar } from "../../model/run-plan.ts";
import { stepCount, stepsUp } from "../../model/steps.ts";
import { replacement } from "../fixes.ts";
import type { SettingInfo } from "../settings/catalog.ts";
import { readFormula } from "./formulas.ts";
import { isFormulaValue, Layer, type Entry, type FormulaValue } from "../settings/layer.ts";
import { checkDirection, checkValue, plainValue, rebased, type Binding } from "./values.ts";

/** A value of an axis, and what it sets. */
export interface Choice {
  /** A setting's value, or a named value's label. */
  readonly value: Scalar;
  readonly layer: Layer;
}

export interface Axis {
  /** A setting's path, or the user's own word. */
  readonly path: string;
  readonly named: boolean;
  /** Never empty. */
  readonly choices: readonly Choice[];
}

export function choiceOf(entry: Entry): Choice {
  const layer = new Layer();
  layer.entries.set(entry.path, entry);
  const { value } = entry;
  return { value: isFormulaValue(value) ? value.text : (value as Scalar), layer };
}

/** The sound values of an axis. Faults are reported, so there may be none. */
export function readAxis(
  reader: Binding,
  setting: SettingInfo,
  name: Span,
  node: Value,
  takesFormulas = true,
): Entry<Scalar | FormulaValue>[] {
  const { source, diagnostics } = reader;
  const { path } = setting;
  const items = itemsOf(node);
  const counts = items.map((item) => (item.kind === "range" ? countRange(reader, item) : 1));
  if (!checkLength(reader, path, node, counts)) return [];

  const nameRange: Entry["nameRange"] = () => source.range(name);
  const entries = new Map<unknown, Entry<Scalar | FormulaValue>>();
  items.forEach((item, index) => {
    const valueRange: Entry["valueRange"] = () => source.range(item);
    const formula = takesFormulas ? readFormula(reader, setting, item) : undefined;
    if (formula) entries.set(formula.text, { path, value: formula, nameRange, valueRange });
    if (formula !== undefined) return;
    for (const value of item.kind === "range" ? expand(item, counts[index]) : [plainValue(item)]) {
      if (!checkValue(reader, setting, value, item)) return;
      if (typeof value === "object") return reportNested(reader, path, item);
      const first = entries.get(value);
      if (!first) {
        entries.set(value, { path, value: rebased(reader, setting, value), nameRange, valueRange });
        continue;
      }
      const withComma = { start: items[Math.max(0, index - 1)].end, end: item.end };
      const removable =
        item.kind !== "range" && !/#/.test(source.text.slice(withComma.start, item.start));
      diagnostics.warning("repeated-axis-value", {
        message: `the axis \`${path}\` has ${quoted(String(value))} twice, and runs it once`,
        range: valueRange(),
        related: [{ range: first.valueRange(), message: "first given here" }],
        help: "Remove one, or change it to the value that you meant.",
        fix: removable ? replacement(source.range(withComma), "", "Remove the repeat") : undefined,
      });
    }
  });
  return [...entries.values()];
}

function checkLength(
  { source, diagnostics }: Binding,
  path: string,
  node: Value,
  counts: number[],
): boolean {
  const range = source.range(node);
  const count = counts.reduce((sum, each) => sum + each, 0);
  if (counts.length === 0) {
    const help = "Give it at least one value, or remove it.";
    diagnostics.error("empty-axis", { message: `the axis \`${path}\` has no values`, range, help });
  } else if (count > LIMITS.axisValues) {
    diagnostics.add(
      pastLimit({
        subject: `the axis \`${path}\``,
        count: Number.isSafeInteger(count) ? count : undefined,
        limit: LIMITS.axisValues,
        unit: "values",
        help: "Shorten the range, or give it a larger `step`.",
        range,
      }),
    );
  }
  return count <= LIMITS.axisValues;
}

function reportNested({ source, diagnostics }: Binding, path: string, item: Value): void {
  diagnostics.error("invalid-value", {
    message: `each value of the axis \`${path}\` must be a single one`,
    range: source.range(item),
    help: "Remove the inner brackets.",
  });
}

export function checkStep({ source, diagnostics }: Binding, node: Range): boolean {
  const { step } = node;
  if (!step || (step.value > 0 && step.value < Infinity)) return true;
  diagnostics.error("invalid-step", {
    message: `the range ${quoted(source.text.slice(node.start, node.end))} cannot have a step of ${step.text}`,
    range: source.range(step),
    help: "A step is a number above 0.",
  });
  return false;
}

/** 0 if the range is at fault. */
function countRange(reader: Binding, node: Range): number {
  const { source, diagnostics } = reader;
  const { from, to, step } = node;
  if (!checkDirection(reader, node) || !checkStep(reader, node)) return 0;
  if (!step && (from.value % 1 || to.value % 1)) {
    diagnostics.error("invalid-step", {
      message: `the range ${quoted(source.text.slice(node.start, node.end))} needs a step, as its ends are not whole numbers`,
      range: source.range(node),
      help: "Write it as in `0.1..0.5 step 0.1`.",
    });
    return 0;
  }
  return stepCount(from.value, to.value, step?.value ?? 1) || Infinity;
}

function expand({ from, step }: Range, count: number): number[] {
  return Array.from({ length: count }, (_, index) => stepsUp(from.value, index, step?.value ?? 1));
}
