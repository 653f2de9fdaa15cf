import { EOF, type IToken } from "chevrotain";
import type { Span } from "../../diagnostics/source.ts";
import { grouped, quoted } from "../../diagnostics/wording.ts";
import { LIMITS } from "../../limits.ts";
import { TooDeep } from "../parser.ts";
import { inserting, replacing, type Slip } from "../recovery/slips.ts";
import { quote } from "../strings.ts";
import { spanOf } from "../tokens.ts";
import { FormulaParser } from "./parser.ts";
import * as F from "./tokens.ts";
import type { Expression } from "./tree.ts";

let parser: FormulaParser | undefined;

/** Reads a text that starts at `offset` in its file. A formula has one slip at most. */
export function parseFormula(text: string, offset: number): Expression | Slip {
  const span = { start: offset, end: offset + text.length };
  const help = "Give some of its parts names in `let`, or work them out as a column.";
  if (text.length > LIMITS.formulaCharacters) {
    const message = `the formula has ${grouped(text.length)} characters; the limit is ${grouped(LIMITS.formulaCharacters)}`;
    return { code: "too-large", span: { start: offset, end: offset + 1 }, message, help };
  }
  const tokens = F.lexFormula(text, offset);
  try {
    const read = (parser ??= new FormulaParser()).read(tokens);
    return "kind" in read ? read : explain(tokens, read, span);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const message = `the formula is nested more than ${LIMITS.formulaDepth} deep`;
    return { code: "too-deep", span: spanOf(error.token), message, help };
  }
}

/** What spreadsheets, other languages and word processors write. */
const MEANT = new Map(
  Object.entries({
    "==": "= ＝",
    "!=": "<> ≠",
    "<=": "=< ≤",
    ">=": "=> ≥",
    and: "&& & AND And",
    or: "|| | OR Or",
    "not ": "! NOT Not",
    "^": "**",
    "*": "× · x",
    "/": "÷",
    "-": "− –",
    ",": "; ，",
    "(": "[ （",
    ")": "] ）",
  }).flatMap(([meant, spellings]) => spellings.split(" ").map((each) => [each, meant])),
);

function explain(tokens: readonly IToken[], misfit: IToken, whole: Span): Slip {
  const slip = (span: Span, message: string, help: string, fix?: Slip["fix"]): Slip => ({
    code: "formula-syntax",
    span,
    message,
    help,
    fix,
  });
  if (misfit.tokenType === EOF) {
    const last = tokens.at(-1);
    const open = unclosed(tokens);
    const endsWell = last && [F.Numeral, F.Column, F.Identifier, F.Close].includes(last.tokenType);
    if (open && (endsWell || last!.image.endsWith('"'))) {
      const fix = { title: "Close the bracket", edits: [inserting(whole.end, ")")] };
      return slip(spanOf(open), "this bracket is never closed", "Add the `)` that ends it.", fix);
    }
    const after = last ? ` after ${quoted(last.image)}` : "";
    return slip(last ? spanOf(last) : whole, `the formula ends${after}`, "Add a value.");
  }
  const { image, tokenType } = misfit;
  const span = spanOf(misfit);
  const before = tokens[tokens.indexOf(misfit) - 1];
  const changed = (at: Span, text: string): Slip["fix"] => ({
    title: `Change to ${quoted(text.trim())}`,
    edits: [replacing(at, text)],
  });
  const inOtherQuotes = tokenType === F.Foreign && /^['‘’“”„]./.test(image);
  const meant = inOtherQuotes ? quote(image.slice(1, -1)) : MEANT.get(image);
  if (meant) {
    const help = `Write ${quoted(meant.trim())}${meant === "==" ? " to compare two values" : ""}.`;
    return slip(span, `a formula has no ${quoted(image)}`, help, changed(span, meant));
  }
  if (image === "%") return slip(span, "a formula has no `%`", "Write a share, as `0.05` for 5%.");
  if (image === '"') return slip(span, "this text has no closing quote", 'End it with `"`.');
  if (image === "." && before?.tokenType === F.Identifier) {
    const help = `Name one, as in \`${before.image}.Region\` or \`${before.image}."Cold room"\`.`;
    return slip(spanOf(before, misfit), `\`${before.image}.\` names no column`, help);
  }
  if (tokenType === F.Comparison && before && tokens.some((each) => isEarlier(each, misfit))) {
    const help = "Join two comparisons with `and`, as in `10 < distance and distance <= 30`.";
    return slip(span, "comparisons cannot be chained", help);
  }
  const isValue = [F.Numeral, F.Column, F.Identifier, F.Open].includes(tokenType);
  if (before && (isValue || image.startsWith('"'))) {
    const help =
      before.tokenType === F.Column && tokenType !== F.Open
        ? 'Put a header that has spaces in quotes, as in `depot."Cold room"`, or add an operator.'
        : "Add one, such as `*`. Text goes in quotes, and a comma separates two settings.";
    const message = `there is no operator between ${quoted(before.image)} and ${quoted(image)}`;
    return slip(span, message, help);
  }
  const help =
    tokenType === F.Foreign
      ? "A formula has `+ - * / ^`, comparisons, `and`, `or`, `not`, brackets and functions."
      : "Add the value or the bracket that is missing before it, or remove it.";
  return slip(span, `${quoted(image)} does not fit here`, help);
}

function isEarlier(token: IToken, other: IToken): boolean {
  return token.tokenType === other.tokenType && token.startOffset < other.startOffset;
}

function unclosed(tokens: readonly IToken[]): IToken | undefined {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (token.tokenType === F.Open) open.push(token);
    if (token.tokenType === F.Close) open.pop();
  }
  return open.at(-1);
}
