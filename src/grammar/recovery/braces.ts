import { createTokenInstance, type IToken, type TokenType } from "chevrotain";
import { quoted } from "../../diagnostics/wording.ts";
import * as T from "../tokens.ts";
import { inserting, replacing, type Slip } from "./slips.ts";
import { splitLines, type TokenLine } from "./token-lines.ts";

/** The payload of a closing brace that had to be supplied with no hint of where it belongs. */
export const UNPLACED = Symbol("unplaced");

interface OpenBlock {
  readonly brace: IToken;
  readonly line: TokenLine;
  /** Its content is on its first line or indented, so the layout shows where it ends. */
  laidOut: boolean;
}

/** Gives tokens whose braces all match. Where they did not, indentation says what was meant. */
export function balanceBraces(tokens: IToken[], text: string, slips: Slip[]): IToken[] {
  let missing = 0;
  let extra = 0;
  for (const { tokenType } of tokens) {
    if (tokenType === T.OpenBrace) missing++;
    else if (tokenType === T.CloseBrace && missing > 0) missing--;
    else if (tokenType === T.CloseBrace) extra++;
  }
  if (missing === 0 && extra === 0) return tokens;

  const lines = splitLines(tokens, text);
  const tidy = tidilyClosed(lines);
  const open: OpenBlock[] = [];
  const balanced: IToken[] = [];
  const suspect = (): OpenBlock | undefined => {
    const block = open.at(-1);
    return block && !tidy.has(block.brace) ? block : undefined;
  };
  const close = (placed: boolean): void => {
    const last = balanced.findLast((token) => !T.endsLine(token))!;
    slips.push(unclosedBlock(open.pop()!, placed ? last : undefined, text));
    balanced.push(supplied(T.CloseBrace, T.endOf(last), placed ? undefined : UNPLACED));
    balanced.push(supplied(T.Newline, T.endOf(last)));
  };

  for (const [number, line] of lines.entries()) {
    for (; missing > 0 && hasEnded(suspect(), line); missing--) close(true);
    const inner = open.at(-1);
    if (inner && line.indent.length > inner.line.indent.length) inner.laidOut = true;
    if (extra > 0 && lacksOpening(line, lines[number + 1])) {
      slips.push(unopenedBlock(line, text));
      line.tokens.push(supplied(T.OpenBrace, T.endOf(line.tokens.at(-1)!)));
      extra--;
    }
    for (const token of line.tokens) {
      if (token.tokenType === T.OpenBrace) {
        open.push({ brace: token, line, laidOut: token !== line.tokens.at(-1) });
      } else if (token.tokenType === T.CloseBrace) {
        if (open.length === 0 || (extra > 0 && closesTooEarly(suspect(), line))) {
          slips.push(strayBrace(token, line));
          extra--;
          continue;
        }
        open.pop();
      }
      balanced.push(token);
    }
    if (line.lineBreak) balanced.push(line.lineBreak);
  }
  for (const { laidOut } of open.toReversed()) close(laidOut);
  return balanced;
}

/** Opening braces that are closed at their own indentation, and so are not at fault. */
function tidilyClosed(lines: readonly TokenLine[]): Set<IToken> {
  const tidy = new Set<IToken>();
  const open: [IToken, string][] = [];
  for (const { tokens, indent } of lines) {
    for (const token of tokens) {
      if (token.tokenType === T.OpenBrace) open.push([token, indent]);
      const closed = token.tokenType === T.CloseBrace ? open.pop() : undefined;
      if (closed?.[1] === indent) tidy.add(closed[0]);
    }
  }
  return tidy;
}

function hasEnded(block: OpenBlock | undefined, { tokens, indent }: TokenLine): boolean {
  if (!block) return false;
  const outdent = block.line.indent.length - indent.length;
  return outdent > 0 || (outdent === 0 && block.laidOut && tokens[0].tokenType !== T.CloseBrace);
}

function closesTooEarly(block: OpenBlock | undefined, line: TokenLine): boolean {
  return block !== undefined && line.indent.length > block.line.indent.length;
}

function lacksOpening({ tokens, indent }: TokenLine, next: TokenLine | undefined): boolean {
  const [name, label] = tokens;
  const isHead = tokens.length === 1 || (tokens.length === 2 && label.tokenType === T.Quoted);
  return isHead && name.tokenType === T.Word && (next?.indent.length ?? 0) > indent.length;
}

function supplied(type: TokenType, offset: number, payload?: symbol): IToken {
  return { ...createTokenInstance(type, "", offset, offset, NaN, NaN, NaN, NaN), payload };
}

function unclosedBlock({ brace, line }: OpenBlock, last: IToken | undefined, text: string): Slip {
  const slip = {
    code: "unclosed-block",
    span: T.spanOf(brace),
    message: `the \`{\` of ${quoted(line.tokens[0].image)} is never closed`,
    help: "Add `}` where the block ends.",
  };
  if (!last) return slip;
  const lineEnd = /[^\r\n]*(\r\n|)/y;
  lineEnd.lastIndex = T.endOf(last);
  const [rest, crlf] = lineEnd.exec(text)!;
  const edit =
    last === line.tokens.at(-1)
      ? inserting(T.endOf(last), " }")
      : inserting(T.endOf(last) + rest.length - crlf.length, `${crlf || "\n"}${line.indent}}`);
  return { ...slip, fix: { title: "Close the block", edits: [edit] } };
}

function unopenedBlock({ tokens }: TokenLine, text: string): Slip {
  const span = T.spanOf(tokens[0], tokens.at(-1));
  return {
    code: "unopened-block",
    span,
    message: `the block ${quoted(text.slice(span.start, span.end))} has no opening \`{\``,
    help: "Add `{` at the end of this line.",
    fix: { title: "Open the block", edits: [inserting(span.end, " {")] },
  };
}

function strayBrace(brace: IToken, { tokens }: TokenLine): Slip {
  const span = T.spanOf(brace);
  const fix = { title: "Delete the brace", edits: [replacing(span, "")] };
  return {
    code: "unopened-block",
    span,
    message: "this `}` closes no block",
    help: "Delete it, or add the `{` that it belongs to.",
    fix: tokens.length === 1 ? fix : undefined,
  };
}
