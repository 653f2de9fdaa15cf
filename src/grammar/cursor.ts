import type { IToken } from "chevrotain";
import { balanceBraces } from "./recovery/braces.ts";
import * as T from "./tokens.ts";

/** Where a cursor stands in half-typed text. */
export interface Cursor {
  /** The names of the blocks around it, outermost first, with paths split. */
  readonly blocks: readonly string[];
  /** The tokens of its statement that come before `typed`, as they are spelt. */
  readonly before: readonly string[];
  /** The word or string under it, up to the cursor, with any opening quote. */
  readonly typed: string;
  /** The rest of that word or string. */
  readonly rest: string;
  /** The token after that, as it is spelt. */
  readonly next: string | undefined;
  /** The settings and blocks that the other statements of its block name. */
  readonly siblings: ReadonlySet<string>;
  readonly followsRow: boolean;
}

interface Scope {
  readonly names: readonly string[];
  readonly siblings: Set<string>;
  hasRow: boolean;
}

/** Stands in for what is about to be typed, so that there is always a token at the cursor. */
const PLACEHOLDER = "_";

/** Works on tokens, as a statement that is being typed seldom parses. Nothing in a comment. */
export function cursorAt(original: string, offset: number): Cursor | undefined {
  if (T.hasTooManyTokens(original)) return undefined;
  const text = original.slice(0, offset) + PLACEHOLDER + original.slice(offset);
  const tokens = balanceBraces(T.lex(text).tokens, text, []);
  const scopes: Scope[] = [{ names: [], siblings: new Set(), hasRow: false }];
  let statement: IToken[] = [];
  let lists = 0;
  let cursor: Cursor | undefined;

  for (const [index, token] of tokens.entries()) {
    const { tokenType: type, image, startOffset: start } = token;
    const scope = scopes[scopes.length - 1];
    const holdsCursor = ({ startOffset }: IToken, end: number): boolean =>
      startOffset <= offset && offset < end;
    if (holdsCursor(token, T.endOf(token))) {
      cursor = {
        blocks: scopes.flatMap(({ names }) => names),
        before: statement.map((earlier) => earlier.image),
        typed: image.slice(0, offset - start),
        rest: image.slice(offset - start + PLACEHOLDER.length),
        next: tokens[index + 1]?.image,
        siblings: scope.siblings,
        followsRow: scope.hasRow,
      };
    }
    const [first] = statement;
    const last = statement.at(-1)?.tokenType;
    if (
      first &&
      (type === T.Equals || type === T.OpenBrace) &&
      !holdsCursor(first, T.endOf(first))
    ) {
      scope.siblings.add(first.image);
    }
    if (type === T.OpenBrace) {
      scopes.push({ names: first?.image.split(".") ?? [""], siblings: new Set(), hasRow: false });
    }
    if (type === T.CloseBrace) scopes.pop();
    if (type === T.OpenBracket) lists++;
    if (type === T.CloseBracket && lists > 0) lists--;

    const listGoesOn =
      lists > 0 && (type === T.Comma || last === T.Comma || last === T.OpenBracket);
    if (type === T.OpenBrace || type === T.CloseBrace || (T.endsStatement(token) && !listGoesOn)) {
      if (type !== T.OpenBrace && statement.length > 1 && statement.every(T.isScalar))
        scope.hasRow = true;
      statement = [];
      lists = 0;
    } else if (type !== T.Newline) statement.push(token);
  }
  return cursor;
}
