import type { IToken } from "chevrotain";
import * as T from "../tokens.ts";

export interface TokenLine {
  /** Without the line break. */
  readonly tokens: IToken[];
  readonly indent: string;
  readonly lineBreak?: IToken;
}

/** The lines that hold a token. */
export function splitLines(tokens: readonly IToken[], text: string): TokenLine[] {
  const lines: TokenLine[] = [];
  let first = 0;
  for (let index = 0; index <= tokens.length; index++) {
    if (!T.endsLine(tokens[index])) continue;
    if (index > first) {
      const start = first === 0 ? Number(text[0] === "\ufeff") : T.endOf(tokens[first - 1]);
      const indent = text.slice(start, tokens[first].startOffset);
      lines.push({ tokens: tokens.slice(first, index), indent, lineBreak: tokens[index] });
    }
    first = index + 1;
  }
  return lines;
}
