import {
  createToken,
  EOF,
  Lexer,
  type IToken,
  type ITokenConfig,
  type TokenType,
} from "chevrotain";
import type { Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";

const ODD_SPACES = String.raw`\v\f\x85\xa0\xad\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u2060\u3000\ufeff`;
const CONTROLS = String.raw`\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f`;
const PUNCTUATION = String.raw`{}\[\]=,;#"“”„＂｛｝［］【】＝，、；＃`;
const IN_WORD = String.raw`[^ \t\r\n${ODD_SPACES}${CONTROLS}${PUNCTUATION}]`;
const DIGITS = String.raw`\d(?:[\d_]*\d)?`;
const DOTS = String.raw`\.\.(?=[+-]?\d|[+-]\.\d|(?!${IN_WORD}))`;

export const UNSIGNED = String.raw`(?:${DIGITS}(?:\.${DIGITS}|\.(?!\.))?|\.${DIGITS})(?:[eE][+-]?\d+)?`;
export const NUMBER = `[+-]?${UNSIGNED}`;

export function token(
  name: string,
  pattern: ITokenConfig["pattern"],
  more?: Partial<ITokenConfig>,
): TokenType {
  return createToken({ name, pattern, line_breaks: false, ...more });
}

export const Scalar = token("Scalar", Lexer.NA);
/** What cannot start a statement. */
export const Punctuation = token("Punctuation", Lexer.NA);
/** Joined from other tokens. Its payload is the expression, unless that has a slip. */
export const Formula = token("Formula", Lexer.NA);
const scalar = { categories: Scalar };
const punctuation = { categories: Punctuation };

export const Numeral = token("Numeral", RegExp(`${NUMBER}(?=${DOTS}|(?!${IN_WORD}))`), scalar);
export const Word = token("Word", RegExp(`${IN_WORD}+`), scalar);
export const Quoted = token("Quoted", /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/, scalar);
export const Dots = token("Dots", RegExp(DOTS), punctuation);
export const Newline = token("Newline", /\r\n?|\n/);
export const Equals = token("Equals", /[=＝]/, punctuation);
export const Comma = token("Comma", /[,，、;；]/, punctuation);
export const OpenBrace = token("OpenBrace", /[{｛]/, punctuation);
export const CloseBrace = token("CloseBrace", /[}｝]/);
export const OpenBracket = token("OpenBracket", /[[［【]/, punctuation);
export const CloseBracket = token("CloseBracket", /[\]］】]/, punctuation);
const Space = token("Space", /[ \t]+/, { group: Lexer.SKIPPED });
const Comment = token("Comment", /#[^\r\n]*/, { group: "comments" });

// Slips are tokens too, as are the look-alikes above, so that parsing goes on as if they were right.
export const Misquoted = token(
  "Misquoted",
  RegExp(
    String.raw`[“”„＂"][^“”„＂"\r\n]*[“”＂]|[“”„＂][^“”„＂"\r\n]*"|` +
      String.raw`(?:['‘’][^'‘’\r\n]*['‘’]|「[^「」\r\n]*」|«[^«»\r\n]*»)(?!${IN_WORD})`,
  ),
  scalar,
);
/** Stops short of the punctuation that ends the line, which the structure depends on. */
export const Unclosed = token("Unclosed", /["“”„＂](?:[^\r\n]*[^\s{}\],])?/, scalar);
export const OddSpace = token("OddSpace", RegExp(`[${ODD_SPACES}]+`), { group: "strays" });
export const Control = token("Control", RegExp(`[${CONTROLS}]+`), { group: "strays" });
const OddComment = token("OddComment", /(?:\/\/|＃)[^\r\n]*/, { group: "strays" });

/** The first that matches wins. Between them they match every character. */
export const TOKENS = [
  [Space, Numeral, Newline, Quoted, Misquoted, Dots, OddComment, Word, Comment],
  [Equals, Comma, OpenBrace, CloseBrace, OpenBracket, CloseBracket],
  [Unclosed, OddSpace, Control, Scalar, Punctuation, Formula],
].flat();

// Safe mode skips an analysis of the patterns that takes longer than lexing a usual file.
const lexer = new Lexer(TOKENS, {
  positionTracking: "onlyOffset",
  safeMode: true,
  skipValidations: true,
});

export interface Lexed {
  readonly tokens: IToken[];
  readonly comments: IToken[];
  /** What has no place in the language and is read as space. */
  readonly strays: IToken[];
}

export function lex(text: string): Lexed {
  const { tokens, groups } = lexer.tokenize(text.replace(/^\ufeff/, " "));
  return { tokens, comments: groups.comments, strays: groups.strays };
}

/** Counts roughly, without the memory that lexing would take. */
export function hasTooManyTokens(text: string): boolean {
  if (text.length <= LIMITS.scenarioTokens) return false;
  const piece = RegExp(`${IN_WORD}+|\\r\\n|[^ \\t]`, "g");
  let count = 0;
  while (count <= LIMITS.scenarioTokens && piece.test(text)) count++;
  return count > LIMITS.scenarioTokens;
}

export function endOf({ startOffset, image }: IToken): number {
  return startOffset + image.length;
}

export function spanOf(first: IToken, last: IToken = first): Span {
  return { start: first.startOffset, end: endOf(last) };
}

export function isScalar(candidate: IToken | undefined): boolean {
  return candidate?.tokenType.CATEGORIES?.[0] === Scalar;
}

export function endsLine(candidate: IToken | undefined): boolean {
  return !candidate || candidate.tokenType === Newline || candidate.tokenType === EOF;
}

export function endsStatement(candidate: IToken | undefined): boolean {
  const type = candidate?.tokenType;
  return endsLine(candidate) || type === CloseBrace || type === Comma;
}
