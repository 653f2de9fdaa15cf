// In the `space` of a `tune` block, `de.scale = 0.1..1.2` gives the values to try.
import type { Span } from "../../diagnostics/source.ts";
import type { Range, Value } from "../../grammar/tree.ts";
import { stepCount, stepsUp } from "../../model/steps.ts";
import type { Parameter } from "../../model/tuning.ts";
import type { SettingInfo } from "../settings/catalog.ts";
import type { Entry } from "../settings/layer.ts";
import { checkStep, readAxis } from "./axis.ts";
import { checkDirection, checkValue, plainValue, type Binding } from "./values.ts";
import type { Scalar } from "../../model/run-plan.ts";

export interface BoundParameter extends Entry {
  readonly parameter: Parameter;
}

/** Undefined if it is at fault, which has been reported. */
export function readParameter(
  reader: Binding,
  setting: SettingInfo,
  name: Span,
  node: Value,
): BoundParameter | undefined {
  const { source } = reader;
  const parameter =
    node.kind === "range"
      ? readRange(reader, setting, node)
      : readList(reader, setting, name, node);
  return (
    parameter && {
      path: setting.path,
      value: plainValue(node),
      nameRange: () => source.range(name),
      valueRange: () => source.range(node),
      parameter,
    }
  );
}

function readList(
  reader: Binding,
  setting: SettingInfo,
  name: Span,
  node: Value,
): Parameter | undefined {
  // The tuned scenario is written with plain values, so a formula is refused like any other misfit.
  const values = readAxis(reader, setting, name, node, false).map(({ value }) => value as Scalar);
  return values.length > 0 ? { name: setting.name, values } : undefined;
}

function readRange(reader: Binding, setting: SettingInfo, node: Range): Parameter | undefined {
  if (!checkDirection(reader, node) || !checkStep(reader, node)) return undefined;
  const { name, path, schema } = setting;
  const [min, max] = [node.from.value, node.to.value];
  const step = node.step?.value ?? (schema.type === "integer" ? 1 : undefined);
  // The second value shows a step that leaves the whole numbers.
  const second = step && stepCount(min, max, step) > 1 ? [stepsUp(min, 1, step)] : [];
  if (![min, max, ...second].every((value) => checkValue(reader, setting, value, node)))
    return undefined;
  if (!step && schema["x-maybe-whole"] && Number.isInteger(min) && Number.isInteger(max)) {
    reader.diagnostics.warning("maybe-whole", {
      message: `\`${path}\` will be tried with fractions, though its default and both ends are whole`,
      range: reader.source.range(node),
      help: `Say which it takes in the optimizer's \`settings\`: \`${name} { default = ${schema.default}, whole = true }\`, or \`whole = false\`.`,
    });
  }
  return min === max ? { name, values: [min] } : { name, min, max, step };
}
