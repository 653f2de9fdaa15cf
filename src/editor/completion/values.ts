import { CompletionItemKind } from "vscode-languageserver";
import type { SettingInfo } from "../../compiler/settings/catalog.ts";
import type { Cursor } from "../../grammar/cursor.ts";
import { NO_OFFERS, type Offers } from "./offers.ts";

/** A setting's choices that its list does not hold yet, or else its default and examples. */
export function valueOffers(
  { before, typed, rest }: Cursor,
  { values, schema }: SettingInfo,
): Offers {
  if (!["=", "[", ","].includes(before[before.length - 1]) || typed.includes(".."))
    return NO_OFFERS;
  const standard = schema.default === undefined ? [] : [String(schema.default)];
  const booleans = (schema.anyOf ?? [schema])
    .filter(({ type }) => type === "boolean")
    .flatMap((option) => (option.const === undefined ? ["true", "false"] : [String(option.const)]));
  const choices = new Set([...values, ...booleans, ...standard, ...(schema.examples ?? [])]);
  const offers = [...choices]
    .filter((text) => !before.includes(text, 2))
    .map((text) => ({
      label: text,
      kind: values.includes(text) ? CompletionItemKind.EnumMember : CompletionItemKind.Value,
      detail: standard.includes(text) ? "the default" : undefined,
      text,
    }));
  return { back: typed.length, ahead: rest.length, offers };
}
