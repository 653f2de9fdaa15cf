import type { IToken } from "chevrotain";
import { unquote } from "./strings.ts";
import { Misquoted, Numeral, Quoted, spanOf, Word } from "./tokens.ts";
import type { Formula, Name, NumberLiteral, Path, Scalar } from "./tree.ts";

export function numberOf({ image: text, startOffset: start }: IToken): NumberLiteral {
  const value = Number(text.includes("_") ? text.replaceAll("_", "") : text);
  return { kind: "number", start, end: start + text.length, text, value };
}

export function scalarOf(token: IToken): Scalar {
  const { image, startOffset: start, tokenType } = token;
  if (tokenType === Numeral) return numberOf(token);
  const end = start + image.length;
  if (tokenType === Word) return { kind: "word", start, end, text: image };
  if (tokenType === Quoted) return { kind: "string", start, end, text: unquote(image) };
  const text = image.slice(1, tokenType === Misquoted ? -1 : undefined);
  return { kind: "string", start, end, text };
}

export function formulaOf(token: IToken): Formula {
  return { kind: "formula", ...spanOf(token), expression: token.payload };
}

/** The names in a word such as `depots.max`, up to any colon, unless one is empty. */
export function pathOf({ image, startOffset, tokenType }: IToken): Path | undefined {
  if (tokenType !== Word) return undefined;
  const path: Name[] = [];
  let start = startOffset;
  for (const text of image.split(/[:：]/, 1)[0].split(".")) {
    if (text === "") return undefined;
    path.push({ start, end: start + text.length, text });
    start += text.length + 1;
  }
  return path;
}
