import { grouped, listed, quoted } from "../../diagnostics/wording.ts";
import { cellNode, cellOf } from "./cells.ts";
import { FREE_WORDS } from "./formula-schema.ts";
import type { SchemaNode } from "./schema-node.ts";
import { fileSchema, SETTINGS_SCHEMA } from "./schema.ts";

/** A setting or block, as the schema describes it. Texts are Markdown. */
export interface SettingInfo {
  /** Without any leading `experiment`, `tune`, `matrix` or `space`, as in `depots.max`. */
  readonly path: string;
  readonly name: string;
  readonly kind: "setting" | "block";
  readonly help: string;
  /** What a setting takes, as in "a whole number from 1". */
  readonly accepts: string;
  readonly defaultText: string | undefined;
  /** The words to choose from, if it is a choice. */
  readonly values: readonly string[];
  readonly canBeAxis: boolean;
  readonly isFile: boolean;
  readonly labelled: boolean;
  /** The path of the repeatable block that holds it, as `map.forbid` holds `rows`. */
  readonly repeatedIn: string | undefined;
  /** What a block's rows are, if it takes any. */
  readonly rows: "table" | "grid" | undefined;
  readonly schema: SchemaNode;
}

/** The settings that a scenario can use: those of the language, and any that it adds itself. */
export class Catalog {
  /** Every setting and block, each block before its contents. */
  readonly all: readonly SettingInfo[];
  private readonly root: SchemaNode;
  /** Each cell asks about every setting. */
  private readonly described = new Map<string, SettingInfo>();

  private readonly usedWords: ReadonlySet<string>;

  /** `usedWords` are the free words that the scenario uses as the language's own. */
  constructor(
    added: Readonly<Record<string, SchemaNode>> = {},
    usedWords: ReadonlySet<string> = new Set(),
  ) {
    this.usedWords = usedWords;
    const settings = { ...SETTINGS_SCHEMA.properties, ...added };
    this.root = fileSchema(settings);
    const withContents = (names: readonly string[]): SettingInfo[] => [
      this.lookup(names)!,
      ...this.settingsIn(names).flatMap(({ name }) => withContents([...names, name])),
    ];
    this.all = Object.keys(settings).flatMap((name) => withContents([name]));
  }

  /** Takes names as they are nested in a file, such as experiment, matrix, depots, max. */
  lookup(names: readonly string[]): SettingInfo | undefined {
    const key = names.join("\n");
    if (this.described.has(key)) return this.described.get(key);
    const schema = this.nodeAt(names);
    if (!schema || names.length === 0) return this.cellAt(names);
    const inner = names.findIndex((_, at) => !this.nodeAt(names.slice(0, at + 1))!["x-scope"]);
    const setting = describe(names.slice(inner), schema, this.nodeAt(names.slice(0, -1))!);
    this.described.set(key, setting);
    return setting;
  }

  /** What may stand directly in a block; no names means the top level. */
  settingsIn(names: readonly string[]): SettingInfo[] {
    const parent = this.nodeAt(names);
    const children = parent?.["x-block"] ? Object.keys(parent.properties ?? {}) : [];
    return children.map((name) => this.lookup([...names, name])!);
  }

  /** Whether a word in a matrix is free to name an axis of the user's own. */
  isAxisWord(word: string): boolean {
    return isOwnName(word) && !this.isReserved(word);
  }

  /** Later words stay free for optimizers and axes, which released scenarios may have named so. */
  isReserved(word: string): boolean {
    const setting = this.lookup([word]);
    if (
      FREE_WORDS.includes(word) &&
      setting?.help === SETTINGS_SCHEMA.properties![word].description
    )
      return this.usedWords.has(word);
    return setting !== undefined && !(word === "tune" && setting.labelled);
  }

  /** A named value, a period and a future hold the scenario's settings, so their words drop out of the names. */
  withoutAxisWord(given: readonly string[]): readonly string[] {
    const isNamed = isMatrix(given.slice(0, 2)) && this.isAxisWord(given[2] ?? "");
    const names = isNamed ? [given[0], ...given.slice(3)] : given;
    const at = names.findIndex((_, index) => this.nodeAt(names.slice(0, index + 1))?.["x-changes"]);
    return at < 0 || this.nodeAt(names.slice(0, at + 2)) ? names : names.toSpliced(at, 1);
  }

  private cellAt(names: readonly string[]): SettingInfo | undefined {
    const start = names.findIndex((_, at) => !this.nodeAt(names.slice(0, at + 1))?.["x-scope"]);
    const cell = this.nodeAt(names.slice(0, start + 1)) && cellOf(names.slice(start));
    return cell && describe(names.slice(start), cellNode(cell), {});
  }

  private nodeAt(names: readonly string[]): SchemaNode | undefined {
    let node = this.root;
    for (const name of names) {
      if (!node["x-block"] || !node.properties || !Object.hasOwn(node.properties, name)) return;
      node = node.properties[name];
    }
    return node;
  }
}

export const BUILT_IN = new Catalog();

export const lookupSetting = BUILT_IN.lookup.bind(BUILT_IN);
export const settingsIn = BUILT_IN.settingsIn.bind(BUILT_IN);

export function allSettings(): readonly SettingInfo[] {
  return BUILT_IN.all;
}

/** The blocks that take a label, or rows, each in backticks. */
export function pathsOf(trait: "labelled" | "rows"): string[] {
  return BUILT_IN.all.filter((setting) => setting[trait]).map(({ path }) => quoted(path));
}

export function letsOf(catalog: Catalog): string[] {
  return catalog.settingsIn(["let"]).flatMap(({ name, schema }) => (schema["x-let"] ? [name] : []));
}

export function isMatrix(names: readonly string[]): boolean {
  return /^(experiment|tune)\.matrix$/.test(names.join("."));
}

/** Whether a name that the user coins can stand in a path, and be a key in a stored file. */
export function isOwnName(name: string): boolean {
  const isTaken = name in Object.prototype || ["matrix", "scenario", "extends"].includes(name);
  return /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u.test(name) && !isTaken;
}

function describe(names: readonly string[], schema: SchemaNode, parent: SchemaNode): SettingInfo {
  const path = names.join(".");
  const isBlock = schema["x-block"] === true;
  const isRepeated = path.includes(".") && parent["x-labelled"];
  return {
    path,
    name: names[names.length - 1],
    kind: isBlock ? "block" : "setting",
    help: schema.description ?? "",
    accepts: isBlock ? "a block" : accepts(schema),
    defaultText: schema["x-default"] ?? defaultText(schema),
    values: schema.enum ?? [],
    canBeAxis: !isBlock && !schema["x-compound"] && !isRepeated,
    isFile: schema["x-file"] === true,
    labelled: schema["x-labelled"] === true,
    repeatedIn: isRepeated ? path.slice(0, path.lastIndexOf(".")) : undefined,
    rows: schema["x-rows"],
    schema,
  };
}

function defaultText({ default: value }: SchemaNode): string | undefined {
  if (value === undefined) return undefined;
  return typeof value === "number" ? grouped(value) : `\`${value}\``;
}

function accepts(schema: SchemaNode): string {
  if (schema["x-accepts"]) return schema["x-accepts"];
  if (schema.enum) return listed(schema.enum.map(quoted), "or");
  if (schema.type === "boolean") return "`true` or `false`";
  const { type, minimum, exclusiveMinimum, maximum } = schema;
  const words = [type === "integer" ? "a whole number" : "a number"];
  if (minimum !== undefined) words.push(`from ${grouped(minimum)}`);
  if (exclusiveMinimum !== undefined) words.push(`above ${grouped(exclusiveMinimum)}`);
  if (maximum !== undefined && maximum < Number.MAX_SAFE_INTEGER) {
    words.push(`to ${grouped(maximum)}`);
  }
  return words.join(" ");
}
