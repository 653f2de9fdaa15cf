import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { quoted } from "../../diagnostics/wording.ts";
import type { Block, Path, Row, Setting, Statement, Tree } from "../../grammar/tree.ts";
import { replacement } from "../fixes.ts";
import { lookupSetting, type SettingInfo } from "../settings/catalog.ts";
import { Layer, type Entry } from "../settings/layer.ts";
import { readAxis, type Axis } from "./axis.ts";
import { isBareSetting, reportStrayRow } from "./rows.ts";
import { Scope } from "./scope.ts";
import { isTitle, readTitle } from "./title.ts";
import { unknownName } from "./unknown-name.ts";
import { readValue, type Reader } from "./values.ts";

export interface ExperimentOutline {
  readonly name: string;
  /** Undefined for the experiment that a file has when it names none. */
  readonly range?: SourceRange;
  readonly layer: Layer;
  readonly axes: ReadonlyMap<string, Axis>;
}

/** What a file says, with each value checked on its own but not yet against the others. */
export interface Outline {
  readonly title: string;
  readonly layer: Layer;
  /** Never empty. */
  readonly experiments: readonly ExperimentOutline[];
}

const DEFAULT_EXPERIMENT = "default";

export function readOutline(reader: Reader, tree: Tree): Outline {
  const outliner = new Outliner(reader);
  const statements = tree.statements.filter((statement) => !isTitle(statement));
  const { layer } = outliner.readScope({ statements, damaged: tree.damaged }, []);
  const title = readTitle(reader, tree.statements.filter(isTitle));
  const experiments = [...outliner.experiments.values()];
  if (experiments.length === 0)
    experiments.push({ name: DEFAULT_EXPERIMENT, layer: new Layer(), axes: new Map() });
  return { title, layer, experiments };
}

/** Everything that a file gives, with each value of each axis. */
export function entriesOf({ layer, experiments }: Outline): Entry[] {
  const within = experiments.flatMap((each) => [
    ...each.layer.allEntries(),
    ...[...each.axes.values()].flat(),
  ]);
  return [...layer.allEntries(), ...within];
}

/** Reads one more setting into a scope, as if it stood at the top of a file. */
export function readLoneSetting(reader: Reader, scope: Scope, setting: Setting): void {
  new Outliner(reader).readSetting(scope, setting, []);
}

type Body = Pick<Block, "statements" | "damaged">;

class Outliner {
  readonly experiments = new Map<string, ExperimentOutline>();
  private readonly reader: Reader;

  constructor(reader: Reader) {
    this.reader = reader;
  }

  readScope(body: Body, block: readonly string[]): Scope {
    const scope = new Scope(this.reader.report);
    this.readBody(scope, body, block);
    scope.close();
    return scope;
  }

  readSetting(scope: Scope, statement: Setting, block: readonly string[]): void {
    const { source, report } = this.reader;
    const found = this.resolve(scope, statement.path, block);
    if (!found) return;
    const { names, setting } = found;
    const name = spanOf(statement.path);
    const nameRange = (): SourceRange => source.range(name);
    const valueRange = (): SourceRange => source.range(statement.value);
    const { path } = setting;
    if (setting.kind === "block") {
      const help = blockHelp(setting);
      report.error("expected-block", {
        message: `\`${path}\` is a block, not a setting`,
        range: nameRange(),
        help,
      });
      scope.spoil(names, nameRange());
    } else if (!names.includes("matrix")) {
      const value = readValue(this.reader, setting, statement.value);
      const isLoose = path.startsWith("map.forbid.") && !block.includes("forbid");
      (isLoose ? scope.looseArea(nameRange()) : scope).set({ path, value, nameRange, valueRange });
    } else if (setting.canBeAxis) {
      const axis = readAxis(this.reader, setting, name, statement.value);
      if (axis.length > 0) scope.setAxis(axis);
      else scope.spoil(names, nameRange());
    } else {
      this.refuseAxis(scope, names, nameRange());
    }
  }

  private readBody(scope: Scope, body: Body, block: readonly string[]): Row[] {
    const takesRows = lookupSetting(block)?.rows !== undefined && !block.includes("matrix");
    const rows: Row[] = [];
    let afterStrayRow = false;
    for (const statement of body.statements) {
      if (statement.kind === "setting") this.readSetting(scope, statement, block);
      else if (statement.kind === "block") this.readBlock(scope, statement, block);
      else if (statement.kind === "broken") {
        const names = statement.path && [...block, ...statement.path.map(({ text }) => text)];
        if (names && lookupSetting(names)) scope.spoil(names, this.reader.source.range(statement));
        else scope.damage(block);
      } else if (takesRows && !isBareSetting(statement, block)) rows.push(statement);
      else afterStrayRow = reportStrayRow(this.reader, scope, statement, block, afterStrayRow);
      afterStrayRow &&= statement.kind === "row";
    }
    if (body.damaged && !body.statements.some(({ kind }) => kind === "broken")) scope.damage(block);
    return rows;
  }

  private readBlock(scope: Scope, statement: Block, parent: readonly string[]): void {
    const { source, report } = this.reader;
    const found = this.resolve(scope, statement.path, parent);
    if (!found) return;
    const { names, setting } = found;
    const { path } = setting;
    const { label } = statement;
    const range = source.range(spanOf(statement.path));
    if (setting.kind === "setting") {
      const help = `Write \`${setting.name} = …\` with ${setting.accepts}.`;
      report.error("expected-setting", {
        message: `\`${path}\` is a setting, not a block`,
        range,
        help,
      });
      return scope.spoil(names, range);
    }
    if (path === "experiment") return this.readExperiment(statement);
    if (path === "map.forbid") {
      if (names.includes("matrix")) return this.refuseAxis(scope, names, range);
      const { layer } = this.readScope(statement, names);
      return scope.addArea(label?.text, label ? source.range(label) : range, layer);
    }
    if (label) {
      const withSpace = source.range({ start: spanOf(statement.path).end, end: label.end });
      report.error("unexpected-label", {
        message: `\`${path}\` takes no label, but has ${quoted(label.text)}`,
        range: source.range(label),
        help: "Only `experiment` and `map.forbid` take one.",
        fix: replacement(withSpace, "", "Remove the label"),
      });
    }
    if (!scope.layer.blocks.has(path)) scope.layer.blocks.set(path, range);
    const rows = this.readBody(scope, statement, names);
    if (rows.length === 0) return;
    const skipped = statement.statements.filter((line) => mayBeRow(line, names));
    const value = {
      rows,
      damaged: skipped.length > 0,
      headerInDoubt: skipped[0]?.start < rows[0].start,
    };
    scope.set({ path, value, nameRange: () => range, valueRange: () => range });
  }

  private readExperiment(statement: Block): void {
    const { source, report } = this.reader;
    const name = statement.label?.text ?? DEFAULT_EXPERIMENT;
    const range = source.range(statement.label ?? spanOf(statement.path));
    const { layer, axes } = this.readScope(statement, ["experiment"]);
    const first = this.experiments.get(name);
    if (!first) this.experiments.set(name, { name, range, layer, axes });
    else if (!statement.damaged) {
      report.error("repeated-label", {
        message: `there are two experiments named ${quoted(name)}`,
        range,
        related: [{ range: first.range!, message: "the first is here" }],
        help: 'Results are kept by name, so give each its own, as in `experiment "name" { … }`.',
      });
    }
  }

  /** Follows a path from its block, and reports the first name that leads nowhere. */
  private resolve(
    scope: Scope,
    path: Path,
    block: readonly string[],
  ): { names: string[]; setting: SettingInfo } | undefined {
    const { source, report } = this.reader;
    const names = [...block];
    for (const name of path) {
      const intoExperiment = name.text === "experiment" && path.length > 1;
      if (intoExperiment || !lookupSetting([...names, name.text])) {
        const { note, meant } = unknownName(names, name.text, source.range(name));
        report.error("unknown-setting", note);
        const rest = path.slice(path.indexOf(name) + 1).map(({ text }) => text);
        if (!meant) scope.damage(names);
        else
          scope.spoil(
            lookupSetting([...meant, ...rest]) ? [...meant, ...rest] : meant,
            note.range!,
          );
        return undefined;
      }
      names.push(name.text);
    }
    return { names, setting: lookupSetting(names)! };
  }

  private refuseAxis(scope: Scope, names: readonly string[], range: SourceRange): void {
    this.reader.report.error("not-an-axis", {
      message: `\`${lookupSetting(names)!.path}\` cannot be an axis`,
      range,
      help: "Only a setting with a single value can. Write an experiment for each variant instead.",
    });
    scope.spoil(names, range);
  }
}

function spanOf(path: Path): Span {
  return { start: path[0].start, end: path[path.length - 1].end };
}

function mayBeRow(statement: Statement, block: readonly string[]): boolean {
  if (statement.kind !== "broken") return false;
  return !statement.path || !lookupSetting([...block, ...statement.path.map(({ text }) => text)]);
}

function blockHelp({ path, name, labelled, schema }: SettingInfo): string {
  const inner = path === "depots" ? "max" : Object.keys(schema.properties ?? {})[0];
  if (labelled || name === "matrix") return `Write \`${name}${labelled ? ' "name"' : ""} { … }\`.`;
  return `Write \`${name} { … }\`, or name a setting in it, as in \`${name}.${inner} = …\`.`;
}
