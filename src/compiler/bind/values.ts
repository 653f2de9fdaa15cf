import type { Source } from "../../diagnostics/source.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { grouped, quoted, rounded } from "../../diagnostics/wording.ts";
import { itemsOf, type Range, type Value } from "../../grammar/tree.ts";
import { LIMITS } from "../../limits.ts";
import { pathFrom } from "./extends.ts";
import { replacement } from "../fixes.ts";
import type { Note, Diagnostics } from "../diagnostics.ts";
import type { Catalog, SettingInfo } from "../settings/catalog.ts";
import type { SchemaNode } from "../settings/schema-node.ts";
import { VALIDATORS } from "../settings/generated/validate.ts";
import type { RangeValue, SettingValue } from "../settings/layer.ts";

/** Where statements come from, and where their faults go. */
export interface Reader {
  readonly source: Source;
  readonly diagnostics: Diagnostics;
}

/** A reader that knows which settings there are. */
export interface Binding extends Reader {
  readonly catalog: Catalog;
  /** The way from the scenario's folder to that of the source, where it is an extended file. */
  readonly folder?: string;
  /** The names of the scenario's `let` values. */
  readonly lets?: readonly string[];
}

/** Words that other tools use for our choices. */
const SYNONYMS = new Map(
  Object.entries({
    haversine: "great_circle",
    geodesic: "great_circle",
    taxicab: "manhattan",
    latlon: "lonlat",
    wgs84: "lonlat",
    cartesian: "plane",
    round: "nearest",
    lshade: "ldes",
    ",": "comma",
    ";": "semicolon",
    "|": "pipe",
    ".": "point",
    "\\t": "tab",
    coverage: "uncovered",
    covered: "uncovered",
    covering: "uncovered",
    mclp: "uncovered",
    max_distance: "longest_distance",
    p_center: "longest_distance",
    p_centre: "longest_distance",
    center: "longest_distance",
    minimax: "longest_distance",
    count: "depots",
    facilities: "depots",
    sites: "depots",
    latin1: "windows_1252",
    cp1252: "windows_1252",
  }),
);

/** A setting's value, if the schema allows it. */
export function readValue(
  reader: Binding,
  setting: SettingInfo,
  node: Value,
): SettingValue | undefined {
  const isTexts = setting.schema.type === "array";
  const value = isTexts ? itemsOf(node).flatMap((item) => spelt(setting, item)) : plainValue(node);
  if (!checkValue(reader, setting, value, node)) return undefined;
  const ranges = itemsOf(node).filter((item) => item.kind === "range");
  return ranges.every((range) => checkDirection(reader, range))
    ? rebased(reader, setting, value)
    : undefined;
}

/** A path counts from the file that holds it. From here on, all count from the scenario. */
export function rebased<T extends SettingValue>(
  { folder }: Binding,
  { isFile }: SettingInfo,
  value: T,
): T {
  if (!isFile || !folder) return value;
  const rebase = (path: unknown): string => pathFrom(folder, String(path));
  return (Array.isArray(value) ? value.map(rebase) : rebase(value)) as T;
}

/** `node` is the value as written or, for a value of an axis, the range that gave it. */
export function checkValue(
  { source, diagnostics, lets = [] }: Binding,
  setting: SettingInfo,
  value: SettingValue,
  node: Value,
): boolean {
  const spelling = (): string =>
    node.kind === "range" && typeof value === "number"
      ? String(value)
      : source.text.slice(node.start, node.end).replace(/\s+/g, " ");
  if (!isAllowed(setting, value)) {
    const range = source.range(node);
    const isWorkedOut =
      typeof value === "number" && node.kind !== "number" && node.kind !== "range";
    const message = `\`${setting.path}\` cannot be ${quoted(spelling())}${isWorkedOut ? `, which is ${rounded(value)}` : ""}`;
    const remedy =
      node.kind === "formula" || isWorkedOut
        ? { help: `It takes ${setting.accepts}${isWorkedOut ? "" : ", and no formula"}.` }
        : wayOut(setting, value, range, lets);
    diagnostics.error("invalid-value", { message, range, ...remedy });
    return false;
  }
  const usual = setting.schema["x-usual"];
  if (usual && typeof value === "number" && (value < usual.min || value > (usual.max ?? value))) {
    const interval = usual.max === undefined ? "or more" : `to ${grouped(usual.max)}`;
    diagnostics.warning("unusual-value", {
      message: `${quoted(spelling())} is an unusual value for \`${setting.path}\``,
      range: source.range(node),
      help: `It is usually ${grouped(usual.min)} ${interval}; the default is ${setting.defaultText}.`,
    });
  }
  return true;
}

export function checkDirection({ source, diagnostics }: Reader, node: Range): boolean {
  const { from, to } = node;
  if (from.value <= to.value) return true;
  const range = source.range({ start: from.start, end: to.end });
  const turned = `${to.text}..${from.text}`;
  diagnostics.error("backward-range", {
    message: `the range ${quoted(`${from.text}..${to.text}`)} runs backwards`,
    range,
    help: `Put the smaller end first: ${quoted(turned)}.`,
    fix: replacement(range, turned),
  });
  return false;
}

/** The texts that an item of a list stands for. Places without names are numbered, so `1..5` is five. */
export function spelt({ schema }: SettingInfo, node: Value): SettingValue[] {
  if ("text" in node) return [node.text];
  if (node.kind !== "range" || !schema["x-names"]) return [plainValue(node)];
  const [from, to, step] = [node.from.value, node.to.value, node.step?.value ?? 1];
  const length = Math.floor(Math.abs(to - from) / step) + 1;
  const isSound =
    [from, to, step].every(Number.isSafeInteger) && step > 0 && length <= LIMITS.places;
  return isSound
    ? Array.from({ length }, (_, index) => String(from + index * step))
    : [plainValue(node)];
}

export function plainValue(node: Value): SettingValue {
  switch (node.kind) {
    case "number":
      // Adding zero turns -0 into 0, which would otherwise print differently.
      return node.value + 0;
    case "string":
      return node.text;
    case "word":
      return node.text === "true" || (node.text !== "false" && node.text);
    case "formula":
      // No schema allows this.
      return [[]];
    case "list":
      return node.items.map(plainValue);
    case "range": {
      const ends: RangeValue = { from: node.from.value + 0, to: node.to.value + 0 };
      return node.step ? { ...ends, step: node.step.value } : ends;
    }
  }
}

function isAllowed({ path, schema }: SettingInfo, value: SettingValue): boolean {
  if (schema.enum) return schema.enum.includes(value as string);
  return schema["x-own"]
    ? fitsOwnSetting(schema, value)
    : VALIDATORS[schema["x-like"] ?? path](value);
}

/** An own optimizer's settings are declared too late to have a compiled validator. */
export function fitsOwnSetting(schema: SchemaNode, value: SettingValue): boolean {
  const { type, minimum = -Number.MAX_VALUE, maximum = Number.MAX_VALUE } = schema;
  if (typeof value !== "number") return typeof value === type;
  const isOfType = type === "integer" ? Number.isInteger(value) : type === "number";
  return isOfType && value >= minimum && value <= maximum;
}

function wayOut(
  setting: SettingInfo,
  value: SettingValue,
  range: NonNullable<Note["range"]>,
  lets: readonly string[],
): Pick<Note, "help" | "fix"> {
  const example = setting.schema.examples?.[0];
  const takes = `It takes ${setting.accepts}${example ? `, such as \`${example}\`` : ""}.`;
  if (value === Infinity || value === -Infinity)
    return { help: `No number may pass 1e308. ${takes}` };
  if (typeof value === "object" && setting.canBeAxis) {
    return {
      help: `${takes} To try several values, make it an axis in an experiment's \`matrix\`.`,
    };
  }
  const isPercent = typeof value === "number" && value >= 2 && setting.schema.maximum === 1;
  if (typeof value !== "string" && !isPercent) return { help: takes };
  const meant =
    meantValue(setting, isPercent ? `${value}%` : String(value)) ??
    (isAllowed(setting, 1) ? closest(String(value), lets) : undefined);
  if (meant === undefined) return { help: takes };
  return { help: `Did you mean ${quoted(meant)}? ${takes}`, fix: replacement(range, meant) };
}

function meantValue(setting: SettingInfo, text: string): string | undefined {
  const number = text.endsWith("%") ? Number(`${text.slice(0, -1)}e-2`) : Number(text || NaN);
  if (isAllowed(setting, number)) return String(number);
  const synonym = SYNONYMS.get(text.toLowerCase());
  return synonym && setting.values.includes(synonym) ? synonym : closest(text, setting.values);
}
