import type { CompletionItem, CompletionList } from "vscode-languageserver";
import { takesFormula } from "../../compiler/bind/formulas.ts";
import { BUILT_IN } from "../../compiler/settings/catalog.ts";
import type { Source } from "../../diagnostics/source.ts";
import { cursorAt, type Cursor } from "../../grammar/cursor.ts";
import { formulaAround } from "../../grammar/formula/find.ts";
import type { Problem } from "../../model/problem.ts";
import type { Analysis } from "../analysis.ts";
import { FILE_KINDS, fileOffers } from "../completion/files.ts";
import { formulaOffers } from "../completion/formulas.ts";
import { columnOffers, nameOffers } from "../completion/names.ts";
import type { Offers } from "../completion/offers.ts";
import { placeOffers } from "../completion/places.ts";
import { valueOffers } from "../completion/values.ts";
import type { EditorHost } from "../host.ts";
import { labelsIn } from "../origins.ts";
import { placesFor } from "../places.ts";
import { rangeOf } from "../positions.ts";

export interface CompletionOptions {
  readonly snippets: boolean;
  /** Takes a folder as the scenario would name it. */
  readonly list: EditorHost["list"];
  analysis(): Promise<Analysis> | undefined;
  places(): Promise<Problem | null>;
}

const COINS_NAMES =
  /\b(extends|optimizer|control|group|tie|pin|let|measure|cost|require|where|scale)\b/;

/** Works on tokens, whatever state the text is in. It waits only for names that the user coins. */
export async function completion(
  source: Source,
  offset: number,
  options: CompletionOptions,
): Promise<CompletionItem[] | CompletionList> {
  const cursor = cursorAt(source.text, offset);
  if (!cursor) return [];
  const analysis = COINS_NAMES.test(source.text) ? await options.analysis() : undefined;
  const groups =
    (analysis && (await offersInFormula(source.text, offset, cursor, analysis))) ??
    (await offersAt(cursor, analysis, options));
  const items = groups
    .flatMap(({ back, ahead, offers }) => {
      const range = rangeOf(source, { start: offset - back, end: offset + ahead });
      return offers.map(({ text, ...item }) => ({ ...item, textEdit: { range, newText: text } }));
    })
    .map((item, index) => ({ ...item, sortText: String(index).padStart(4, "0") }));
  return groups.some(({ isIncomplete }) => isIncomplete) ? { isIncomplete: true, items } : items;
}

/** Undefined outside a formula. */
async function offersInFormula(
  text: string,
  offset: number,
  cursor: Cursor,
  { catalog, formulas }: Analysis,
): Promise<Offers[] | undefined> {
  const around = formulaAround(text, offset);
  const blocks = around && cursorAt(text, around.keyStart)?.blocks;
  const setting =
    blocks && catalog.lookup(catalog.withoutAxisWord([...blocks, ...around.key.split(".")]));
  if (!setting || !takesFormula(setting.schema)) return undefined;
  const [before, after] = [text.slice(around.start, offset), text.slice(offset)];
  const own = await formulaOffers(before, after, setting.schema, formulas);
  return setting.schema["x-knows"] ? [own] : [valueOffers(cursor, setting), own];
}

async function offersAt(
  at: Cursor,
  analysis: Analysis | undefined,
  { snippets, list, places }: CompletionOptions,
): Promise<Offers[]> {
  const catalog = analysis?.catalog ?? BUILT_IN;
  const cursor = { ...at, blocks: catalog.withoutAxisWord(at.blocks) };
  const { blocks, before } = cursor;
  if (blocks.length === 0 && before.join() === "extends")
    return [await fileOffers(cursor, list, FILE_KINDS.scenario)];
  if (before[1] !== "=") return [nameOffers(cursor, catalog, snippets), columnOffers(cursor)];

  const setting = catalog.lookup([...blocks, ...before[0].split(".")]);
  if (setting?.kind !== "setting") return [];
  const { path, isFile, schema } = setting;
  if (isFile) {
    const kind =
      path === "optimizer.module" ? "module" : path === "optimizer.files" ? "any" : "data";
    return [await fileOffers(cursor, list, FILE_KINDS[kind])];
  }
  if (path === "control" && analysis) {
    const labels = { names: [...new Set(labelsIn(analysis))], describe: () => "A named value" };
    return [
      placeOffers(cursor, [
        labels,
        { names: catalog.lookup(["algorithm"])!.values, describe: () => "An algorithm" },
      ]),
    ];
  }
  if (!schema["x-names"]) return [valueOffers(cursor, setting)];
  const problem = await places();
  return problem ? [placeOffers(cursor, placesFor(problem, schema["x-names"]))] : [];
}
