// In a matrix, `city "Madrid" { … }` is the value Madrid of the axis `city`.
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { quoted } from "../../diagnostics/wording.ts";
import type { Block, Name, Scalar } from "../../grammar/tree.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { isMatrix } from "../settings/catalog.ts";
import { excludedBy } from "../settings/exclusive.ts";
import type { Axis } from "./axis.ts";
import type { Scope } from "./scope.ts";
import type { Binding } from "./values.ts";

/** The word before the label, if this block is meant as a named value. */
export function axisWordOf({ path, label }: Block, parent: readonly string[]): Name | undefined {
  const outer = [...parent, ...path.slice(0, -1).map(({ text }) => text)];
  return label && isMatrix(outer) && parent.length > 0 ? path.at(-1) : undefined;
}

export function checkAxisWord(
  { source, diagnostics, catalog }: Binding,
  word: Name,
  label: Scalar,
): boolean {
  const example = `case ${source.text.slice(label.start, label.end)} { … }`;
  if (!catalog.isAxisWord(word.text)) {
    const setting = catalog.lookup([word.text]);
    diagnostics.error(setting?.labelled ? "not-an-axis" : "unexpected-label", {
      message: `${quoted(word.text)} cannot name an axis${setting ? `, as it is a ${setting.kind}'s name` : ""}`,
      range: source.range(word),
      help: `Use a word of your own and put the settings inside, as in ${quoted(example)}.`,
    });
    return false;
  }
  if (label.text.trim() !== "") return true;
  diagnostics.error("invalid-label", {
    message: `this value of ${quoted(word.text)} has an empty label`,
    range: source.range(label),
    help: "Tables and figures show the label, so give it one.",
  });
  return false;
}

/** Reports what only a whole experiment can hold. */
export function checkNamedValue(
  diagnostics: Diagnostics,
  range: SourceRange,
  { layer, axes }: Scope,
): void {
  const control = layer.entries.get("control")?.nameRange();
  const matrix = layer.blocks.get("matrix") ?? (axes.size > 0 ? range : undefined);
  if (!control && !matrix) return;
  diagnostics.error("unknown-setting", {
    message: `a named value cannot hold ${control ? "`control`" : "a `matrix`"}`,
    range: control ?? matrix,
    help: "Move it out, into the experiment.",
  });
}

/** With two axes on one setting, a cell would not be what its place in the matrix says. */
export function checkOverlaps(diagnostics: Diagnostics, axes: readonly Axis[]): void {
  const setters = new Map<string, { axis: Axis; range: () => SourceRange }>();
  for (const axis of axes) {
    const given = (axis.named ? axis.choices : axis.choices.slice(0, 1)).flatMap(({ layer }) => [
      ...[...layer.entries.values()].flatMap(({ path, value, nameRange }) =>
        value === undefined ? [] : [{ path, range: nameRange }],
      ),
      ...[...layer.labelled].map(([path, { range }]) => ({ path, range: () => range })),
    ]);
    const reported = new Set<string>();
    for (const { path, range } of given) {
      const rival = [path, ...excludedBy(path)].find((other) => setters.has(other));
      if (rival === undefined || reported.has(path)) continue;
      reported.add(path);
      const first = setters.get(rival)!;
      const what =
        rival === path
          ? `both set ${quoted(path)}`
          : `set ${quoted(rival)} and ${quoted(path)}, which replace each other`;
      diagnostics.error("overlapping-axes", {
        message: `the axes ${quoted(first.axis.path)} and ${quoted(axis.path)} ${what}`,
        range: range(),
        related: [{ range: first.range(), message: "first set here" }],
        help: "Leave it to one axis. What the experiment sets holds wherever a named value does not.",
      });
    }
    for (const { path, range } of given) if (!setters.has(path)) setters.set(path, { axis, range });
  }
}
