import type { IToken, TokenType } from "chevrotain";
import { quoted } from "../../diagnostics/wording.ts";
import * as T from "../tokens.ts";
import { replacing, type Slip } from "./slips.ts";
import { splitLines, type TokenLine } from "./token-lines.ts";

/** Turns into braces the `[ ]` or `( )` around what is laid out as a block. */
export function mendWrongBrackets(tokens: readonly IToken[], text: string, slips: Slip[]): void {
  let unclosed = 0;
  let hasOddOpening = false;
  for (let index = 0; index < tokens.length; index++) {
    const { image } = tokens[index];
    if (image === "{") unclosed++;
    else if (image === "}") unclosed--;
    else if (image === "[" || image === "(") hasOddOpening ||= T.isScalar(tokens[index - 1]);
  }
  if (unclosed <= 0 && !hasOddOpening) return;

  const lines = splitLines(tokens, text);
  const heads: TokenLine[] = [];
  for (const [number, line] of lines.entries()) {
    let head: TokenLine | undefined;
    while (heads.length > 0 && heads[heads.length - 1].indent.length >= line.indent.length) {
      head = heads.pop();
    }
    if (head?.indent === line.indent && line.tokens.length === 1) {
      const open = head.tokens[head.tokens.length - 1];
      const [close] = line.tokens;
      const isWrong =
        open.image === "{"
          ? unclosed > 0 && /^[\])]$/.test(close.image)
          : /^[\])}]$/.test(close.image);
      if (isWrong) slips.push(mend(head.tokens[0], open, close));
    }
    if (opensBlock(line, lines[number + 1])) heads.push(line);
  }
}

/** A name, perhaps a label, and a bracket, above an indented line that is no item of a list. */
function opensBlock({ tokens, indent }: TokenLine, next: TokenLine | undefined): boolean {
  const head = tokens.slice(0, -1);
  if (head.length === 0 || head.length > 2 || !head.every(T.isScalar)) return false;
  if (!next || next.indent.length <= indent.length) return false;
  const isItem = next.tokens.length === 1 || next.tokens[1].tokenType === T.Comma;
  return /^[[({]$/.test(tokens[head.length].image) && !isItem;
}

function mend(name: IToken, open: IToken, close: IToken): Slip {
  const edits = [replacing(T.spanOf(open), "{"), replacing(T.spanOf(close), "}")];
  const slip = {
    code: "wrong-brackets",
    span: T.spanOf(open.image === "{" ? close : open),
    message: `the block ${quoted(name.image)} stands between \`${open.image}\` and \`${close.image}\``,
    help: "A block, even a grid, stands between `{` and `}`.",
    fix: { title: "Use braces", edits },
  };
  retype(open, T.OpenBrace);
  retype(close, T.CloseBrace);
  return slip;
}

function retype(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx!;
}
