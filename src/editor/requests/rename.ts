import {
  LSPErrorCodes,
  ResponseError,
  type Range,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { letNameFault } from "../../compiler/bind/formula-names.ts";
import { quoted } from "../../diagnostics/wording.ts";
import type { Name } from "../../grammar/tree.ts";
import type { Analysis } from "../analysis.ts";
import { letMentions } from "../formulas.ts";
import { rangeOf, touches } from "../positions.ts";

function letsOf({ catalog }: Analysis): string[] {
  return catalog.settingsIn(["let"]).map(({ name }) => name);
}

function letAt(analysis: Analysis, offset: number): Name | undefined {
  const mentions = letMentions(analysis.tree, analysis.catalog, letsOf(analysis));
  return mentions.find(({ name }) => touches(name, offset))?.name;
}

/** Only a `let` value can be renamed. */
export function prepareRename(analysis: Analysis, offset: number): Range | null {
  const name = letAt(analysis, offset);
  return name ? rangeOf(analysis.source, name) : null;
}

/** In the document and the files that it extends. */
export function rename(analysis: Analysis, offset: number, newText: string): WorkspaceEdit | null {
  const { lineage, catalog, uriOf, diagnostics } = analysis;
  const old = letAt(analysis, offset)?.text;
  if (old === undefined) return null;
  const isTaken = newText !== old && letsOf(analysis).includes(newText);
  const fault = diagnostics.some(({ code }) => code === "formula-syntax")
    ? "A formula cannot be read, and may use this name too. Correct it first."
    : isTaken
      ? `There is a value called ${quoted(newText)} already.`
      : letNameFault(newText);
  if (fault !== undefined) throw new ResponseError(LSPErrorCodes.RequestFailed, fault);
  const changes = lineage.map(({ source, tree }) => [
    uriOf(source.file),
    letMentions(tree, catalog, [old]).map(({ name }) => ({
      range: rangeOf(source, name),
      newText,
    })),
  ]);
  return { changes: Object.fromEntries(changes.filter(([, edits]) => edits.length > 0)) };
}
