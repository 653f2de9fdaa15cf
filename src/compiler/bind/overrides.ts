import { OVERRIDES_FILE } from "../../diagnostics/diagnostic.ts";
import { Source, type Span } from "../../diagnostics/source.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import { parse } from "../../grammar/parse.ts";
import type { Name, Value } from "../../grammar/tree.ts";
import type { Scalar } from "../../model/run-plan.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { BUILT_IN, letsOf, type SettingInfo } from "../settings/catalog.ts";
import type { Layer } from "../settings/layer.ts";
import type { Axis } from "./axis.ts";
import type { BoundScenario } from "./bind.ts";
import type { Binding } from "./values.ts";
import { Scope } from "./scope.ts";
import { readSetting } from "./setting.ts";

export interface Overrides {
  readonly layer: Layer;
  /** The label that each named axis is pinned to. */
  readonly labels: ReadonlyMap<string, string>;
}

/** For a scenario that does not exist yet, and so adds no settings or axes. */
export function readOverrides(
  set: Readonly<Record<string, Scalar>>,
  diagnostics: Diagnostics,
): Layer {
  return bindOverrides(set, { catalog: BUILT_IN, experiments: [], tunings: [] }, diagnostics).layer;
}

/** Reads overrides as if each were a line, `path=value`, so that their faults read like any other. */
export function bindOverrides(
  set: Readonly<Record<string, Scalar>>,
  { catalog, experiments, tunings }: Pick<BoundScenario, "catalog" | "experiments" | "tunings">,
  diagnostics: Diagnostics,
): Overrides {
  const overrides = Object.entries(set).filter(([, value]) => value !== undefined);
  const lines = overrides.map(([path, value]) => `${path}=${value}`);
  const reader = {
    source: new Source(OVERRIDES_FILE, lines.join("\n")),
    diagnostics,
    catalog,
    lets: letsOf(catalog),
  };
  const scope = new Scope(reader);
  const labels = new Map<string, string>();
  const named = [...experiments, ...tunings].flatMap(({ axes = [] }) =>
    axes.filter((axis) => axis.named),
  );
  let start = 0;
  overrides.forEach(([path, given], index) => {
    const end = start + lines[index].length;
    const axes = named.filter((axis) => axis.path === path);
    const value = valueOf(catalog.lookup(path.split(".")), String(given), start + path.length + 1);
    const statement = { kind: "setting", start, end, path: namesOf(path, start), value } as const;
    const label = "text" in value ? value.text : String(given);
    if (axes.length === 0) readSetting(reader, scope, statement, []);
    else if (axes.every((axis) => hasLabel(reader, axis, label, value))) labels.set(path, label);
    else scope.damage([]);
    start = end + 1;
  });
  scope.close();
  return { layer: scope.layer, labels };
}

function hasLabel(
  { source, diagnostics }: Binding,
  { path, choices }: Axis,
  label: string,
  at: Span,
): boolean {
  const labels = choices.map(({ value }) => String(value));
  if (labels.includes(label)) return true;
  const meant = closest(label, labels);
  diagnostics.error("invalid-value", {
    message: `the axis \`${path}\` has no value ${quoted(label)}`,
    range: source.range(at),
    help: meant ? `Did you mean ${quoted(meant)}?` : `It has ${listed(labels.map(quoted))}.`,
  });
  return false;
}

function namesOf(path: string, start: number): Name[] {
  return path.split(".").map((text) => {
    const name = { text, start, end: start + text.length };
    start = name.end + 1;
    return name;
  });
}

/** A shell has already eaten the quotes, so text that spells no value is a string. */
function valueOf(setting: SettingInfo | undefined, text: string, start: number): Value {
  const span = { start, end: start + text.length };
  const { tree, diagnostics } = parse(
    new Source(OVERRIDES_FILE, `${"_".padEnd(start - 1)}=${text}`),
  );
  const [line] = tree.statements;
  const parsed = diagnostics.length === 0 && line.kind === "setting" ? line.value : undefined;
  const { type, "x-let": declared, "x-knows": knows } = setting?.schema ?? {};
  const wantsText =
    type === "string" ||
    declared === "text" ||
    (parsed?.kind === "formula" && !knows && type !== "number" && type !== "integer");
  if (parsed?.end === span.end && !(wantsText && parsed.kind !== "string")) return parsed;
  // As a word, it gets the slips of a formula.
  return { kind: knows && !wantsText && !type ? "word" : "string", text, ...span };
}
