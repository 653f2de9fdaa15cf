// Joins the tokens of each formula into one. A value that is a single word, number, string or range
// is never touched, so `A-1` and `S(2)` stay words; where a formula is wanted, such a word is read
// as one later.
import { createTokenInstance, type IToken } from "chevrotain";
import { LIMITS } from "../../limits.ts";
import type { Slip } from "../recovery/slips.ts";
import * as T from "../tokens.ts";
import { parseFormula } from "./parse.ts";

/** The blocks whose settings are formulas. Each has a label, as `let` has the names of its values. */
const FORMULA_BLOCKS = /(^|\.)(require|measure|cost)\.[^.]+\.(if|then|per_\w+|reach|min|max)$/;
const OTHER_FORMULAS = /(^|\.)(let\.[^.]+|(points|sites)\.where)$/;

/** Whether nothing but a formula can stand at this path, in which a label counts as a name. */
export function isFormulaPath(names: readonly string[]): boolean {
  const path = names.join(".");
  return FORMULA_BLOCKS.test(path) || OTHER_FORMULAS.test(path);
}

/** Stands for any label in such a path. */
export const LABEL = "*";

/** Elsewhere than at such a path, text that is no formula is left to the statement's own slips. */
export function findFormulas(tokens: readonly IToken[], text: string, slips: Slip[]): IToken[] {
  const found: IToken[] = [];
  const blocks: string[][] = [];
  let [key, lists] = [undefined as IToken | undefined, 0];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const type = token.tokenType;
    found.push(token);
    if (type === T.OpenBrace) blocks.push(headOf(found));
    else if (type === T.CloseBrace) blocks.pop();
    else if (type === T.OpenBracket) lists++;
    else if (type === T.CloseBracket) lists--;
    if (type === T.Equals) [key, lists] = [found.at(-2), 0];
    if (type === T.OpenBrace || type === T.CloseBrace) lists = 0;
    const startsItem = lists > 0 && (type === T.OpenBracket || T.endsStatement(token));
    if (type !== T.Equals && !startsItem) continue;

    const first = tokens[at + 1];
    if (key?.tokenType !== T.Word || !T.isScalar(first)) continue;
    const [start, inList] = [first.startOffset, lists > 0];
    if (isWholeValue(tokens, at + 1, inList)) continue;
    const isWanted = isFormulaPath([...blocks.flat(), key.image]);
    const read = (end: number): ReturnType<typeof parseFormula> =>
      parseFormula(text.slice(start, end), start);
    let end = endOfFormula(text, start, inList, true);
    let expression = read(end);
    // A bracket that is never closed must not take the next lines with it.
    if ("code" in expression) expression = read((end = endOfFormula(text, start, inList, false)));
    if ("code" in expression && !isWanted && expression.code === "formula-syntax") continue;
    if ("code" in expression) slips.push(expression);
    const joined = createTokenInstance(T.Formula, text.slice(start, end), start, end, 0, 0, 0, 0);
    found.push({ ...joined, payload: "code" in expression ? undefined : expression });
    while (tokens[at + 1]?.startOffset < end) at++;
  }
  return found;
}

/** The setting whose value, read as a formula, goes on at an offset of half-typed text. */
export function formulaAround(
  text: string,
  offset: number,
): { key: string; keyStart: number; start: number } | undefined {
  const from = text.lastIndexOf("\n", Math.max(0, offset - LIMITS.formulaCharacters)) + 1;
  const piece = /"(?:[^"\\\r\n]|\\.)*"?|#.*|(?<![^\s{,;])([^\s{}[\]=,;#"<>!]+)[ \t]*=(?!=)/gu;
  const last = [...text.slice(from, offset).matchAll(piece)].findLast(([, key]) => key);
  if (last === undefined) return undefined;
  const [keyStart, start] = [from + last.index, from + last.index + last[0].length];
  const isInside = endOfFormula(`${text.slice(0, offset)}_`, start, false, true) > offset;
  return isInside ? { key: last[1], keyStart, start } : undefined;
}

/** The names before the brace that ends these tokens. */
function headOf(tokens: readonly IToken[]): string[] {
  const [word, last] = [tokens.at(-3), tokens.at(-2)];
  return T.isScalar(last) && word?.tokenType === T.Word ? [word.image, LABEL] : [last?.image ?? ""];
}

function isWholeValue(tokens: readonly IToken[], at: number, inList: boolean): boolean {
  const { image, tokenType } = tokens[at];
  const next: IToken | undefined = tokens[at + 1];
  // `max(a, b)` starts with a word that a comma follows.
  const isOpen = tokenType === T.Word && image.split("(").length > image.split(")").length;
  if (isOpen && /(^|\W)(min|max|if|default)\(|^\($/.test(image)) return false;
  // `[1 -2]` lacks a comma, and is no subtraction.
  if (inList && tokenType === T.Numeral && next?.tokenType === T.Numeral) return true;
  return T.endsStatement(next) || [T.CloseBracket, T.Dots, T.OpenBrace].includes(next.tokenType);
}

/** At a comma or a line's end outside brackets. A line that ends in an operator goes on. */
function endOfFormula(text: string, start: number, inList: boolean, spansLines: boolean): number {
  const piece = /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"|#[^\r\n]*|\/\/|[\p{L}_]+|[^ \t]/gu;
  piece.lastIndex = start;
  let [end, depth, last] = [start, 0, ""];
  for (let match = piece.exec(text); match; match = piece.exec(text)) {
    const [mark] = match;
    const goesOn = spansLines && (depth > 0 || /^([-+*/^<>=]|and|or|not)$/.test(last));
    if (/^[{}｛｝]$|^\/\/$/.test(mark) || (inList && mark === "]")) break;
    if (/^[,;，、；]$/.test(mark) && depth <= 0) break;
    if (/^[\r\n#]/.test(mark)) {
      if (goesOn) continue;
      break;
    }
    depth += Number(mark === "(") - Number(mark === ")");
    [end, last] = [piece.lastIndex, mark];
  }
  return end;
}
