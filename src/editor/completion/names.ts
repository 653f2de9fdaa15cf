import { CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import {
  isMatrix,
  lookupSetting,
  settingsIn,
  type Catalog,
  type SettingInfo,
} from "../../compiler/settings/catalog.ts";
import type { Cursor } from "../../grammar/cursor.ts";
import { describeSetting } from "../hover/setting.ts";
import { NO_OFFERS, type Offer, type Offers } from "./offers.ts";

/** The settings, blocks or axes that can start a statement here. */
export function nameOffers(cursor: Cursor, catalog: Catalog, snippets: boolean): Offers {
  const { blocks, before, typed, rest, next, siblings, followsRow } = cursor;
  const startsRow = followsRow && lookupSetting(blocks)?.rows && /^[\d+-]|^X$/.test(typed);
  if (before.length > 0 || startsRow || typed.startsWith('"')) return NO_OFFERS;
  const prefix = typed.slice(0, typed.lastIndexOf(".") + 1);
  const names = [...blocks, ...prefix.split(".").slice(0, -1)];
  // A rule is reached by its label only from outside, with a path.
  const isLabel = ({ kind, schema }: SettingInfo): boolean =>
    kind === "block" && "x-like" in schema;
  const candidates: [string, SettingInfo][] =
    isMatrix(names.slice(0, 2)) || names.slice(0, 2).join(".") === "tune.space"
      ? axesIn(catalog, names)
      : catalog
          .settingsIn(names)
          .filter((setting) => prefix !== "" || !isLabel(setting))
          .map((setting) => [setting.name, setting]);
  const ahead = rest.split(".")[0].length;
  const nameOnly = ahead < rest.length || /^[={"]/.test(next ?? "");
  const offers = candidates
    .filter(([label, { labelled }]) => labelled || !siblings.has(prefix + label))
    .map(([label, setting]) => offerOf(label, setting, nameOnly, snippets));
  if (names.length === 0 && !followsRow)
    offers.unshift(directiveOffer("scenario", "the title", nameOnly || !snippets));
  if (names.length === 0)
    offers.push(
      directiveOffer("extends", "the file that this one builds on", nameOnly || !snippets),
    );
  return { back: typed.length - prefix.length, ahead, offers };
}

/** The headers that the first row of a table still lacks. */
export function columnOffers({
  blocks,
  before,
  typed,
  rest,
  followsRow,
  siblings,
}: Cursor): Offers {
  if (followsRow || siblings.has("file") || lookupSetting(blocks)?.rows !== "table")
    return NO_OFFERS;
  const offers = settingsIn([...blocks, "columns"])
    .filter(({ name }) => !before.includes(name))
    .map(({ name, help }) => ({
      label: name,
      kind: CompletionItemKind.Field,
      detail: help,
      text: name,
    }));
  return { back: typed.length, ahead: rest.length, offers };
}

/** Every axis below a block by its path from there, the shortest paths first. */
function axesIn(catalog: Catalog, names: readonly string[]): [string, SettingInfo][] {
  const settings = catalog.settingsIn(names);
  const own = settings.filter(({ canBeAxis }) => canBeAxis);
  const nested = settings.flatMap(({ name }) =>
    axesIn(catalog, [...names, name]).map(([path, axis]): [string, SettingInfo] => [
      `${name}.${path}`,
      axis,
    ]),
  );
  return [...own.map((axis): [string, SettingInfo] => [axis.name, axis]), ...nested];
}

function offerOf(label: string, setting: SettingInfo, nameOnly: boolean, snippets: boolean): Offer {
  const isBlock = setting.kind === "block";
  const offer: Offer = {
    label,
    kind: isBlock ? CompletionItemKind.Module : CompletionItemKind.Property,
    detail: setting.accepts,
    documentation: { kind: "markdown", value: describeSetting(setting) },
    text: label,
  };
  if (nameOnly) return offer;
  if (!isBlock) return { ...offer, text: `${label} = ` };
  if (!snippets) return offer;
  const text = `${label}${setting.labelled ? ' "${1:name}"' : ""} {\n\t$0\n}`;
  return { ...offer, text, insertTextFormat: InsertTextFormat.Snippet };
}

function directiveOffer(label: string, detail: string, nameOnly: boolean): Offer {
  const offer = { label, kind: CompletionItemKind.Keyword, detail, text: label };
  return nameOnly
    ? offer
    : { ...offer, text: `${label} "$1"`, insertTextFormat: InsertTextFormat.Snippet };
}
