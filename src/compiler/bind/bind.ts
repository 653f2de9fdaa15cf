import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import type { Block, Broken, Name, Row, Statement } from "../../grammar/tree.ts";
import { replacement } from "../fixes.ts";
import { BUILT_IN, letsOf, lookupSetting, pathsOf, type Catalog } from "../settings/catalog.ts";
import type { InlineRows, Layer } from "../settings/layer.ts";
import { Settings } from "../settings/settings.ts";
import { DEPOT_COUNTS } from "../problem/depots.ts";
import { POINT_SOURCES } from "../problem/points.ts";
import type { Axis } from "./axis.ts";
import { followPath, spanOf, targetOf, type Target } from "./path.ts";
import { isBareSetting, reportStrayRow } from "./rows.ts";
import { Scope } from "./scope.ts";
import { isInSpace, readSetting, refuseAxis } from "./setting.ts";
import type { BoundParameter } from "./space.ts";
import { catalogOf, declaresSettings } from "./declarations.ts";
import { isDirective, readDirective } from "./directives.ts";
import type { Lineage } from "./extends.ts";
import { axisWordOf, checkAxisWord, checkNamedValue, checkOverlaps } from "./named-values.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { Binding } from "./values.ts";

export interface BoundExperiment {
  readonly name: string;
  /** Undefined for the experiment that a scenario has when it names none. */
  readonly range?: SourceRange;
  /** One from each file that has this experiment, the strongest first. */
  readonly layers: readonly Layer[];
  /** Undefined where it has no `matrix`, not even an empty one. */
  readonly axes?: readonly Axis[];
}

export interface BoundTuning extends BoundExperiment {
  readonly range: SourceRange;
  readonly space: readonly BoundParameter[];
}

/** What a scenario and its bases say, with each value checked on its own but not yet against the others. */
export interface BoundScenario {
  readonly title: string;
  readonly catalog: Catalog;
  /** The top of each file, the strongest first. */
  readonly layers: readonly Layer[];
  /** Empty only where there are tunings. */
  readonly experiments: readonly BoundExperiment[];
  readonly tunings: readonly BoundTuning[];
}

const DEFAULT_EXPERIMENT = "default";

export function bind({ files, broken }: Lineage, diagnostics: Diagnostics): BoundScenario {
  const catalog = catalogOf(files, diagnostics);
  const layers: Layer[] = [];
  const experiments = new Map<string, BoundTuning>();
  const tunings = new Map<string, BoundTuning>();
  let title: string | undefined;
  for (const { source, tree, folder } of files.toReversed()) {
    const binder = new Binder({ source, diagnostics, catalog, folder, lets: letsOf(catalog) });
    const statements = tree.statements.filter((statement) => !isDirective(statement));
    layers.unshift(binder.readScope({ statements, damaged: tree.damaged }, []).layer);
    title = readDirective({ source, diagnostics }, tree, "scenario")?.text ?? title;
    extend(experiments, binder.experiments);
    extend(tunings, binder.tunings);
  }
  if (broken) layers.at(-1)!.damaged.add("");
  title ??= files[0].source.file.replace(/^.*[\\/]/, "").replace(/\.clap$/i, "");
  const bound = {
    title,
    catalog,
    layers,
    experiments: [...experiments.values()],
    tunings: [...tunings.values()],
  };
  if (experiments.size > 0 || leavesProblemToTunings(bound)) return bound;
  return { ...bound, experiments: [{ name: DEFAULT_EXPERIMENT, layers: [] }] };
}

/** A file's block adds to its base's of the same name. A matrix or a space is replaced whole. */
function extend(bases: Map<string, BoundTuning>, blocks: ReadonlyMap<string, BoundTuning>): void {
  for (const [name, own] of blocks) {
    const base = bases.get(name);
    bases.set(name, {
      ...own,
      layers: [...own.layers, ...(base?.layers ?? [])],
      axes: own.axes ?? base?.axes,
      space: own.space.length > 0 ? own.space : (base?.space ?? []),
    });
  }
}

/** Such a file has no problem on which the default experiment could run. */
function leavesProblemToTunings(bound: BoundScenario): boolean {
  const [top, anywhere] = [bound.layers, layersOf(bound)].map((layers) => new Settings(layers));
  return [POINT_SOURCES, DEPOT_COUNTS].some(
    (paths) => !top.strongest(...paths) && anywhere.strongest(...paths),
  );
}

/** All that a scenario has, with one for each value of each axis. */
export function layersOf({ layers, experiments, tunings }: BoundScenario): Layer[] {
  const within = [...experiments, ...tunings].flatMap(({ layers, axes = [] }) => [
    ...layers,
    ...axes.flatMap(({ choices }) => choices.map(({ layer }) => layer)),
  ]);
  return [...layers, ...within];
}

type Body = Pick<Block, "statements" | "damaged">;

class Binder {
  readonly experiments = new Map<string, BoundTuning>();
  readonly tunings = new Map<string, BoundTuning>();
  private readonly reader: Binding;

  constructor(reader: Binding) {
    this.reader = reader;
  }

  readScope(body: Body, block: readonly string[]): Scope {
    const scope = new Scope(this.reader);
    this.readBody(scope, body, block);
    scope.close();
    return scope;
  }

  private readBody(scope: Scope, body: Body, block: readonly string[]): Row[] {
    const takesRows =
      lookupSetting(block)?.rows !== undefined && !block.includes("matrix") && !isInSpace(block);
    const rows: Row[] = [];
    let afterStrayRow = false;
    for (const statement of body.statements) {
      if (statement.kind === "setting") readSetting(this.reader, scope, statement, block);
      else if (statement.kind === "block") this.readBlock(scope, statement, block);
      else if (statement.kind === "broken") {
        const meant = meantBy(this.reader.catalog, statement, block);
        if (meant) scope.spoil(meant.names, this.reader.source.range(statement));
        else scope.damage(block);
      } else if (takesRows && !isBareSetting(statement, block)) rows.push(statement);
      else afterStrayRow = reportStrayRow(this.reader, scope, statement, block, afterStrayRow);
      afterStrayRow &&= statement.kind === "row";
    }
    if (body.damaged && !body.statements.some(({ kind }) => kind === "broken")) scope.damage(block);
    return rows;
  }

  private readBlock(scope: Scope, statement: Block, parent: readonly string[]): void {
    const { source, diagnostics } = this.reader;
    const word = axisWordOf(statement, parent);
    if (word) return this.readNamedValue(scope, statement, word);
    const target = followPath(this.reader, scope, statement.path, parent);
    if (!target) return;
    const { names, setting } = target;
    const { path } = setting;
    const { label } = statement;
    const range = source.range(spanOf(statement.path));
    if (setting.kind === "setting") {
      const help = `Write \`${setting.name} = …\` with ${setting.accepts}.`;
      diagnostics.error("expected-setting", {
        message: `\`${path}\` is a setting, not a block`,
        range,
        help,
      });
      return scope.spoil(names, range);
    }
    if (setting.labelled) {
      if (setting.schema["x-scope"]) return this.readExperiment(statement, path);
      if (names.includes("matrix") || isInSpace(names))
        return refuseAxis(this.reader, scope, target, range);
      const isChange = (line: Statement): boolean =>
        !!setting.schema["x-changes"] &&
        "path" in line &&
        !!line.path &&
        lookupSetting([line.path[0].text]) !== undefined;
      const statements = statement.statements.filter(
        (line) => !isChange(line) && (path !== "optimizer" || !declaresSettings(line)),
      );
      // Inside a block, no path leads into another by its label.
      const binder = new Binder({ ...this.reader, catalog: BUILT_IN });
      const { layer } = binder.readScope({ ...statement, statements }, names);
      const changes = statement.statements.filter(isChange);
      // As a named value's are read, so that they can hold nothing that only a file can.
      const changed = this.readScope({ statements: changes, damaged: false }, ["experiment"]).layer;
      for (const [key, entry] of changed.entries) layer.entries.set(key, entry);
      for (const [key, inner] of changed.labelled) layer.labelled.set(key, inner);
      for (const key of changed.damaged) layer.damaged.add(key);
      return scope.addLabelled({
        path,
        label: label?.text,
        range: label ? source.range(label) : range,
        layer,
      });
    }
    if (label) {
      const withSpace = source.range({ start: spanOf(statement.path).end, end: label.end });
      diagnostics.error("unexpected-label", {
        message: `\`${path}\` takes no label, but has ${quoted(label.text)}`,
        range: source.range(label),
        help: `Only ${listed(["`experiment`", "`tune`", ...pathsOf("labelled")])} take one.`,
        fix: replacement(withSpace, "", "Remove the label"),
      });
    }
    if (!scope.layer.blocks.has(path)) scope.layer.blocks.set(path, range);
    const rows = this.readBody(scope, statement, names);
    if (rows.length === 0) return;
    const value = { source, ...inlineRows(rows, statement, names) };
    scope.set({ path, value, nameRange: () => range, valueRange: () => range });
  }

  private readNamedValue(scope: Scope, statement: Block, word: Name): void {
    const label = statement.label!;
    if (!checkAxisWord(this.reader, word, label)) return scope.damage([]);
    const inner = this.readScope(statement, ["experiment"]);
    const range = this.reader.source.range(label);
    checkNamedValue(this.reader.diagnostics, range, inner);
    scope.addNamedValue({ path: word.text, label: label.text, range, layer: inner.layer });
  }

  private readExperiment(statement: Block, word: string): void {
    const { source, diagnostics } = this.reader;
    const name = statement.label?.text ?? DEFAULT_EXPERIMENT;
    const range = source.range(statement.label ?? spanOf(statement.path));
    const { layer, axes: own, space } = this.readScope(statement, [word]);
    const axes = own.size > 0 || layer.blocks.has("matrix") ? [...own.values()] : undefined;
    checkOverlaps(diagnostics, axes ?? []);
    const blocks = word === "tune" ? this.tunings : this.experiments;
    const first = blocks.get(name);
    if (!first) blocks.set(name, { name, range, layers: [layer], axes, space });
    else if (!statement.damaged) {
      diagnostics.error("repeated-label", {
        message: `there are two ${word === "tune" ? "tunings" : "experiments"} named ${quoted(name)}`,
        range,
        related: [{ range: first.range, message: "the first is here" }],
        help: `Results are kept by name, so give each its own, as in \`${word} "name" { … }\`.`,
      });
    }
  }
}

function meantBy(catalog: Catalog, { path }: Broken, block: readonly string[]): Target | undefined {
  return path && targetOf(catalog, path, block);
}

/** A broken line that was not meant for a setting may have been a row. */
function inlineRows(
  rows: readonly Row[],
  { statements }: Block,
  names: readonly string[],
): Omit<InlineRows, "source"> {
  const skipped = statements.find(
    (line) => line.kind === "broken" && !meantBy(BUILT_IN, line, names),
  );
  const damaged = skipped !== undefined;
  return { rows, damaged, headerInDoubt: damaged && skipped.start < rows[0].start };
}
