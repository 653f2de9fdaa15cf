import type { Span } from "../../diagnostics/source.ts";
import type { Path } from "../../grammar/tree.ts";
import type { Catalog, SettingInfo } from "../settings/catalog.ts";
import type { Scope } from "./scope.ts";
import { unknownName } from "./unknown-name.ts";
import type { Binding } from "./values.ts";

export interface Target {
  /** From the top of the file, such as experiment, matrix, depots, max. */
  readonly names: readonly string[];
  readonly setting: SettingInfo;
}

export function spanOf(path: Path): Span {
  return { start: path[0].start, end: path[path.length - 1].end };
}

/** What a path names from inside a block, if anything. */
export function targetOf(
  catalog: Catalog,
  path: Path,
  block: readonly string[],
): Target | undefined {
  const names = [...block, ...path.map(({ text }) => text)];
  const setting = catalog.lookup(names);
  return setting && { names, setting };
}

/** The same, but reports the first name that leads nowhere. */
export function followPath(
  { source, diagnostics, catalog }: Binding,
  scope: Scope,
  path: Path,
  block: readonly string[],
): Target | undefined {
  // No path leads into an experiment or a tuning, as it could not say which one.
  const outer = targetOf(catalog, [path[0]], block)?.setting;
  const intoExperiment = outer?.labelled && outer.schema["x-scope"] && path.length > 1;
  // A cell of a table is a setting, though its row is none.
  const whole = !intoExperiment && targetOf(catalog, path, block);
  if (whole) return whole;
  const wrong = intoExperiment
    ? 0
    : path.findIndex((_, at) => !targetOf(catalog, path.slice(0, at + 1), block));

  const parent = [...block, ...path.slice(0, wrong).map(({ text }) => text)];
  const range = source.range(path[wrong]);
  const { note, meant } = unknownName(catalog, parent, path[wrong].text, range);
  diagnostics.error("unknown-setting", note);
  if (meant) scope.spoil(targetOf(catalog, path.slice(wrong + 1), meant)?.names ?? meant, range);
  else scope.damage(parent);
  return undefined;
}
