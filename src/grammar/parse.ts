// From text to a tree of settings, blocks and rows, and back (print/). It knows nothing of depots.
// recovery/ first repairs brackets and braces among the tokens, so a slip costs one statement.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Source, type Span } from "../diagnostics/source.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { findFormulas } from "./formula/find.ts";
import { Parser, TooDeep } from "./parser.ts";
import { balanceBraces } from "./recovery/braces.ts";
import { findOddCharacters } from "./recovery/characters.ts";
import { hideConflicts } from "./recovery/conflicts.ts";
import { toDiagnostics, type Slip } from "./recovery/slips.ts";
import { mendWrongBrackets } from "./recovery/wrong-brackets.ts";
import { runawayNesting } from "./runaway-nesting.ts";
import { StatementBuilder } from "./statement-builder.ts";
import { hasTooManyTokens, lex, spanOf } from "./tokens.ts";
import type { Comment, Statement, Tree, Value } from "./tree.ts";

export interface Parsed {
  readonly tree: Tree;
  /** Errors, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

let parser: Parser | undefined;

/** Gives a tree for any text, however damaged. */
export function parse(source: Source): Parsed {
  if (hasTooManyTokens(source.text)) return refused(source, [tooLarge(source)]);
  const runaway = runawayNesting(source.text);
  if (runaway) return refused(source, toDiagnostics([tooDeep(runaway)], source));
  const slips: Slip[] = [];
  const text = hideConflicts(source.text, slips);
  const words = lex(text);
  const lexed = { ...words, tokens: findFormulas(words.tokens, text, slips) };
  findOddCharacters(lexed, slips);
  mendWrongBrackets(lexed.tokens, text, slips);
  const tokens = balanceBraces(lexed.tokens, text, slips);
  let statements: Statement[];
  try {
    statements = (parser ??= new Parser()).read(new StatementBuilder(tokens, text, slips));
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    return refused(source, toDiagnostics([tooDeep(spanOf(error.token))], source));
  }
  const comments = lexed.comments.map((token): Comment => ({
    kind: "comment",
    ...spanOf(token),
    text: token.image,
  }));
  const damaged = statements.some(({ kind }) => kind === "broken");
  return {
    tree: { kind: "tree", start: 0, end: text.length, statements, comments, damaged },
    diagnostics: toDiagnostics(slips, source),
  };
}

/** Reads a text that is exactly one value, as after `--set path=`. */
export function parseValue(text: string): Value | undefined {
  const { tree, diagnostics } = parse(new Source("", `_=${text}`));
  const [setting] = tree.statements;
  const isAll = diagnostics.length === 0 && setting.end === 2 + text.trimEnd().length;
  return isAll && setting.kind === "setting" ? setting.value : undefined;
}

function refused({ text }: Source, diagnostics: readonly Diagnostic[]): Parsed {
  const whole = { start: 0, end: text.length };
  const statements = [{ kind: "broken", ...whole } as const];
  return { tree: { kind: "tree", ...whole, statements, comments: [], damaged: true }, diagnostics };
}

function tooLarge(source: Source): Diagnostic {
  return pastLimit({
    subject: "the scenario",
    limit: LIMITS.scenarioTokens,
    unit: "words, marks and line breaks",
    help: "Move its large table or grid to a data file, and name that with `file`.",
    range: source.range({ start: 0, end: 0 }),
  });
}

function tooDeep(span: Span): Slip {
  return {
    code: "too-deep",
    span,
    message: `blocks and lists are nested more than ${LIMITS.nesting} deep`,
    help: "No scenario needs more than a few levels. Look for braces or brackets that repeat.",
  };
}
