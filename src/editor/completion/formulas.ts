import { CompletionItemKind } from "vscode-languageserver";
import type { FormulaInquiry } from "../../compiler/formula/inquiry.ts";
import { FUNCTIONS, ROW_MEANINGS, VARIABLE_MEANINGS } from "../../compiler/formula/vocabulary.ts";
import type { SchemaNode } from "../../compiler/settings/schema-node.ts";
import { quote } from "../../grammar/strings.ts";
import type { RowName } from "../../model/formula/formula.ts";
import { NO_OFFERS, type Offer, type Offers } from "./offers.ts";

const WORD = String.raw`[\p{L}\p{M}\p{N}_]*`;
const COLUMN_SO_FAR = RegExp(`(${WORD})\\.("[^"]*|${WORD})$`, "u");

/** `before` is the formula up to the cursor, and `after` the text from there on. */
export async function formulaOffers(
  before: string,
  after: string,
  schema: SchemaNode,
  formulas: FormulaInquiry,
): Promise<Offers> {
  const ahead = RegExp(`^${WORD}`, "u").exec(after)![0].length;
  const values = formulas.lets.map((label) =>
    offer(label, CompletionItemKind.Constant, "A `let` value"),
  );
  const [, row = "", typed = ""] = COLUMN_SO_FAR.exec(before) ?? [];
  if (row === "let") return { back: typed.length, ahead, offers: values };
  if (Object.hasOwn(ROW_MEANINGS, row)) {
    const inQuotes = typed.startsWith('"');
    const offers = (await formulas.headersOf(row as RowName)).flatMap(({ block, headers }) =>
      headers.map((label): Offer => {
        const text = inQuotes || !RegExp(`^${WORD}$`, "u").test(label) ? quote(label) : label;
        const plain = offer(label, CompletionItemKind.Field, `A column of ${block}`);
        return { ...plain, text, filterText: inQuotes ? text : label };
      }),
    );
    const rest = inQuotes ? (/^[^"\n=<>!]*"/.exec(after)?.[0].length ?? 0) : ahead;
    const once = new Map(offers.filter(({ label }) => label).map((each) => [each.label, each]));
    return { back: typed.length, ahead: rest, offers: [...once.values()] };
  }
  const word = RegExp(`${WORD}$`, "u").exec(before)![0];
  const isInText = before.replaceAll(/\\./g, "").split('"').length % 2 === 0;
  if (isInText || row !== "" || /^\d/.test(word)) return NO_OFFERS;

  // A `let` value is written out where it is used, so it may name anything.
  const known = (meanings: Record<string, string>): [string, string][] =>
    Object.entries(meanings).filter(
      ([name]) => schema["x-let"] ?? (schema["x-knows"] as string[] | undefined)?.includes(name),
    );
  const offers = [
    ...known(VARIABLE_MEANINGS).map(([name, text]) =>
      offer(name, CompletionItemKind.Variable, text),
    ),
    ...known(ROW_MEANINGS).map(([name, text]) => offer(name, CompletionItemKind.Module, text)),
    ...values,
    ...Object.entries(schema["x-knows"] ? FUNCTIONS : {}).map(([name, { usage, meaning }]) =>
      offer(name, CompletionItemKind.Function, `${usage}: ${meaning}`),
    ),
  ];
  return { back: word.length, ahead, offers };
}

function offer(label: string, kind: CompletionItemKind, detail: string): Offer {
  return { label, kind, detail, text: label };
}
