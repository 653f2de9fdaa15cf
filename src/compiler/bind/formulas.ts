// Formulas as the values of settings. Their names are looked up later, under the `let` values of a cell.
import { parseFormula } from "../../grammar/formula/parse.ts";
import { printFormula } from "../../grammar/formula/print.ts";
import { partsOf, type Expression } from "../../grammar/formula/tree.ts";
import { toDiagnostics } from "../../grammar/recovery/slips.ts";
import type { Value } from "../../grammar/tree.ts";
import { abandon } from "../abandon.ts";
import { constantOf } from "../formula/constant.ts";
import type { SettingInfo } from "../settings/catalog.ts";
import type { FormulaValue } from "../settings/layer.ts";
import { checkValue, type Binding } from "./values.ts";

function takesOnlyNumbers(schema: SettingInfo["schema"]): boolean {
  return !schema["x-own"] && (schema.type === "number" || schema.type === "integer");
}

export function takesFormula(schema: SettingInfo["schema"]): boolean {
  return takesOnlyNumbers(schema) || schema["x-knows"] !== undefined;
}

/** Undefined if the value is to be read as it is, and null if it has a slip. */
export function readFormula(
  reader: Binding,
  setting: SettingInfo,
  node: Value,
): FormulaValue | null | undefined {
  const { source, diagnostics } = reader;
  const { schema } = setting;
  if (!takesFormula(schema)) return undefined;
  const isNumeric = takesOnlyNumbers(schema);
  const isText = node.kind === "string" && !isNumeric && !schema["x-let"];
  const read =
    node.kind === "word"
      ? parseFormula(node.text, node.start)
      : node.kind === "formula"
        ? node.expression
        : isText
          ? node
          : undefined;
  if (read === undefined) return undefined;
  if (isNumeric && node.kind === "word" && !isMeantAsFormula(reader, node.text, read))
    return undefined;
  if ("code" in read) {
    diagnostics.include(toDiagnostics([read], source));
    return null;
  }
  const value = { expression: read, source, text: printFormula(read) };
  if (!isNumeric) return value;
  return {
    ...value,
    toNumber(settings) {
      const number = constantOf(diagnostics, settings, value, setting);
      return number === undefined || checkValue(reader, setting, number, node) ? number : abandon();
    },
  };
}

/** `five` and `10-20` are slips of a number, which have messages of their own. */
function isMeantAsFormula(
  { lets = [] }: Binding,
  text: string,
  read: ReturnType<typeof parseFormula>,
): boolean {
  if ("code" in read || /^[\d.]+(-[\d.]+)+$/.test(text)) return false;
  const isStranger = (part: Expression): boolean =>
    part.kind === "name"
      ? !lets.includes(part.text)
      : part.kind === "column" && !/^(point|let)$/.test(part.row.text);
  return (lets.length > 0 && "operands" in read) || ![...partsOf(read)].some(isStranger);
}
