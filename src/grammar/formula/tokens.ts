import { Lexer, type IToken } from "chevrotain";
import { Quoted, token, UNSIGNED } from "../tokens.ts";

const IN_NAME = String.raw`[\p{L}\p{M}\p{N}_]`;
const NAME = String.raw`[\p{L}_]${IN_NAME}*`;

/** Chevrotain drops a pattern's `u` flag, so these are matched by a function. */
function unicode(source: string): (text: string, offset: number) => RegExpExecArray | null {
  const pattern = RegExp(source, "uy");
  return (text, offset) => ((pattern.lastIndex = offset), pattern.exec(text));
}

const keyword = (word: string): ReturnType<typeof unicode> => unicode(`${word}(?!${IN_NAME})`);

export const Numeral = token("Numeral", RegExp(UNSIGNED));
export const Column = token(
  "Column",
  unicode(String.raw`${NAME}\.(?:${IN_NAME}+|${(Quoted.PATTERN as RegExp).source})`),
);
export const Identifier = token("Identifier", unicode(NAME));
export const Or = token("Or", keyword("or"));
export const And = token("And", keyword("and"));
export const Not = token("Not", keyword("not"));
export const Comparison = token("Comparison", /[<>=!]=|<(?!>)|>/);
export const Sign = token("Sign", /[+-]/);
export const Times = token("Times", /\*(?!\*)|\//);
export const Power = token("Power", "^");
export const Open = token("Open", "(");
export const Close = token("Close", ")");
export const Comma = token("Comma", ",");
const Space = token("Space", /[ \t\r\n]+|#[^\r\n]*/, { group: Lexer.SKIPPED });
/** What has no place in a formula. No rule takes it. */
export const Foreign = token(
  "Foreign",
  unicode(String.raw`&&|\|\||<>|\*\*|=[<>]|['‘’“”„][^'‘’“”„\r\n]*['‘’“”]|[^]`),
);

export const TOKENS = [
  [Space, Numeral, Quoted, Column, Or, And, Not, Identifier],
  [Comparison, Sign, Times, Power, Open, Close, Comma, Foreign],
].flat();

let lexer: Lexer | undefined;

/** `offset` is where the text starts in its file. */
export function lexFormula(text: string, offset: number): IToken[] {
  const options = {
    positionTracking: "onlyOffset",
    safeMode: true,
    skipValidations: true,
  } as const;
  const { tokens } = (lexer ??= new Lexer(TOKENS, options)).tokenize(text);
  for (const each of tokens) each.startOffset += offset;
  return tokens;
}

/** Whether a formula can name a `let` value so. */
export function isIdentifier(text: string): boolean {
  const tokens = lexFormula(text, 0);
  return tokens[0]?.tokenType === Identifier && tokens[0].image === text;
}
