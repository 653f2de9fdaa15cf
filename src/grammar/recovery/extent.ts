import type { IToken } from "chevrotain";
import * as T from "../tokens.ts";

/** How far a statement that cannot be parsed reaches. */
export interface Extent {
  /** The index of the line break or brace at which parsing goes on. */
  readonly end: number;
  /** The `[` of a list that is never closed. */
  readonly unclosed?: IToken;
}

export function extentOf(tokens: readonly IToken[], start: number): Extent {
  let depth = 0;
  let bracket: IToken | undefined;
  /** Where an unclosed list most likely ends: at the first line that does not ask for more. */
  let likelyEnd: number | undefined;
  let lastLineEnd: number | undefined;
  let index = start;
  for (; index < tokens.length; index++) {
    const type = tokens[index].tokenType;
    if (type === T.OpenBrace || type === T.CloseBrace) break;
    if (type === T.Equals && lastLineEnd !== undefined) break;
    if (type === T.OpenBracket && depth++ === 0) bracket = tokens[index];
    if (type === T.CloseBracket && depth > 0 && --depth === 0) likelyEnd = lastLineEnd = undefined;
    if (type !== T.Newline) continue;
    if (depth === 0) break;
    const before = tokens[index - 1].tokenType;
    if (before === T.Newline) continue;
    lastLineEnd = index;
    if (before !== T.Comma && before !== T.OpenBracket) likelyEnd ??= index;
  }
  if (depth === 0) return { end: index };
  const nextStatement = tokens[index]?.tokenType !== T.CloseBrace && index < tokens.length;
  const endsOnOwnLine = nextStatement || T.endsLine(tokens[index - 1]);
  return {
    end: likelyEnd ?? (endsOnOwnLine ? lastLineEnd : undefined) ?? index,
    unclosed: bracket,
  };
}

/** The end of the line, where a broken statement runs into a `{`, skipping whole blocks. */
export function pastBlocks(tokens: readonly IToken[], start: number): number {
  let depth = 0;
  let index = start;
  for (; index < tokens.length; index++) {
    const type = tokens[index].tokenType;
    if (depth === 0 && (type === T.Newline || type === T.CloseBrace)) break;
    if (type === T.OpenBrace) depth++;
    if (type === T.CloseBrace) depth--;
  }
  return index;
}
