import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { itemsOf, pathText, type Setting, type Value } from "../../grammar/tree.ts";
import type { SettingInfo } from "../settings/catalog.ts";
import { readAxis } from "./axis.ts";
import { readFormula } from "./formulas.ts";
import { followPath, spanOf, type Target } from "./path.ts";
import type { Scope } from "./scope.ts";
import { readParameter } from "./space.ts";
import { readValue, spelt, type Binding } from "./values.ts";

/** Reads `path = value` into a scope: as a value or, in a matrix, as an axis. */
export function readSetting(
  reader: Binding,
  scope: Scope,
  statement: Setting,
  block: readonly string[],
): void {
  const { source, diagnostics } = reader;
  const target = followPath(reader, scope, statement.path, block);
  if (!target) return;
  const { names, setting } = target;
  const { path } = setting;
  const name = spanOf(statement.path);
  const nameRange = (): SourceRange => source.range(name);
  const valueRange = (): SourceRange => source.range(statement.value);
  if (setting.kind === "block") {
    const message = `\`${path}\` is a block, not a setting`;
    diagnostics.error("expected-block", {
      message,
      range: nameRange(),
      help: blockHelp(setting, pathText(statement.path)),
    });
    scope.spoil(names, nameRange());
  } else if (isInSpace(names)) {
    const parameter = readParameter(reader, setting, name, statement.value);
    if (parameter) scope.addParameter(parameter);
    else scope.damage([]);
  } else if (!names.includes("matrix")) {
    const formula = readFormula(reader, setting, statement.value);
    const value =
      formula === undefined ? readValue(reader, setting, statement.value) : (formula ?? undefined);
    let items: Value[] | undefined;
    const itemRange = (index: number): SourceRange => {
      items ??= itemsOf(statement.value).flatMap((item) => spelt(setting, item).map(() => item));
      return source.range(items[index]);
    };
    const loose = statement.path.length > 1 ? setting.repeatedIn : undefined;
    const holder = loose ? scope.looseBlock(loose, nameRange()) : scope;
    holder.set({ path, value, nameRange, valueRange, itemRange });
  } else if (setting.canBeAxis) {
    const axis = readAxis(reader, setting, name, statement.value);
    if (axis.length > 0) scope.setAxis(axis);
    else scope.spoil(names, nameRange());
  } else {
    refuseAxis(reader, scope, target, nameRange());
  }
}

export function isInSpace(names: readonly string[]): boolean {
  return names[0] === "tune" && names[1] === "space" && names.length > 2;
}

export function refuseAxis(
  { diagnostics }: Binding,
  scope: Scope,
  target: Target,
  range: SourceRange,
): void {
  const { repeatedIn, name, schema } = target.setting;
  const byLabel = repeatedIn && !schema["x-compound"] && !schema["x-file"];
  diagnostics.error("not-an-axis", {
    message: `\`${target.setting.path}\` cannot be an axis`,
    range,
    help: byLabel
      ? `Say which block it is, as in \`${repeatedIn}.LABEL.${name}\`.`
      : 'Only a setting with a single value can. Give each variant a name, as in `case "today" { … }`.',
  });
  scope.spoil(target.names, range);
}

function blockHelp({ path, labelled, schema }: SettingInfo, name: string): string {
  const inner = path === "depots" ? "max" : Object.keys(schema.properties ?? {})[0];
  if (path === "optimizer")
    return 'To choose a search, write `algorithm = …`. To add your own, write `optimizer "name" { … }`.';
  if (labelled || !inner || path === "matrix")
    return `Write \`${name}${labelled ? ' "name"' : ""} { … }\`.`;
  return `Write \`${name} { … }\`, or name a setting in it, as in \`${name}.${inner} = …\`.`;
}
