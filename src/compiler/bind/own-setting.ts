// A setting of the user's optimizer: `pack = 30`, or `pack { default = 30, range = 3..200, whole = true }`.
import { quoted } from "../../diagnostics/wording.ts";
import { pathText, type Block, type Setting, type Value } from "../../grammar/tree.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Scalar } from "../../model/run-plan.ts";
import type { SchemaNode } from "../settings/schema-node.ts";
import { checkDirection, fitsOwnSetting, plainValue, type Reader } from "./values.ts";

const KEYS = ["default", "range", "whole"];

/** Undefined where it gives no single default. Other faults are reported here. */
export function ownSettingNode(
  reader: Reader,
  optimizer: string,
  line: Setting | Block,
): SchemaNode | undefined {
  const given = line.kind === "block" ? readKeys(reader, line) : new Map([["default", line.value]]);
  const usual = given.get("default");
  const value = usual && plainValue(usual);
  if (
    usual?.kind === "formula" ||
    value === undefined ||
    typeof value === "object" ||
    value === Infinity ||
    value === -Infinity
  )
    return undefined;
  const node = {
    description: `A setting of your optimizer \`${optimizer}\`.`,
    "x-own": true as const,
    type: typeof value,
    default: value,
    ...(typeof value === "string" && { "x-accepts": "a word, or text in quotes" }),
    ...readLimits(reader, value, given.get("range"), given.get("whole")),
  };
  if (!fitsOwnSetting(node, value))
    refuse(reader, usual!, "does not fit this setting", "Change the default, `range` or `whole`.");
  return node;
}

function readKeys(reader: Reader, { statements }: Block): Map<string, Value> {
  const given = new Map<string, Value>();
  for (const line of statements) {
    if (line.kind === "broken") continue;
    const key = line.kind === "setting" ? pathText(line.path) : "";
    if (line.kind === "setting" && KEYS.includes(key) && !given.has(key))
      given.set(key, line.value);
    else
      refuse(reader, line, "has no place here", "Give `default`, `range` and `whole` once each.");
  }
  return given;
}

function readLimits(reader: Reader, usual: Scalar, range?: Value, whole?: Value): SchemaNode {
  const isWhole = whole && plainValue(whole);
  if (typeof usual !== "number" && (range ?? whole)) {
    return refuse(reader, (range ?? whole)!, "suits only a number", "Remove it.");
  }
  if (whole && typeof isWhole !== "boolean")
    return refuse(reader, whole, "cannot be `whole`", "Write `true` or `false`.");
  if (range && (range.kind !== "range" || range.step))
    return refuse(reader, range, "cannot be `range`", "Write both ends, as in `3..200`.");
  return {
    ...(isWhole && { type: "integer" }),
    ...(!whole && Number.isInteger(usual) && { "x-maybe-whole": true }),
    ...(range &&
      checkDirection(reader, range) && { minimum: range.from.value, maximum: range.to.value }),
  };
}

function refuse(
  { source, diagnostics }: Reader,
  at: Span,
  fault: string,
  help: string,
): SchemaNode {
  const message = `${quoted(source.text.slice(at.start, at.end).replace(/\s+/g, " "))} ${fault}`;
  diagnostics.error("invalid-value", { message, range: source.range(at), help });
  return {};
}
