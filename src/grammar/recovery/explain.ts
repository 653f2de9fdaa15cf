import type { IToken } from "chevrotain";
import { quoted } from "../../diagnostics/wording.ts";
import * as T from "../tokens.ts";
import { commaInRow, commaInSetting } from "./commas.ts";
import { colonSlip, hasColon, isName, missingQuotes, nameSlip } from "./heads.ts";
import { inserting, replacing, type Slip } from "./slips.ts";

/** A statement that the grammar does not allow. */
export interface Failure {
  /** All of its tokens; never empty. */
  readonly tokens: readonly IToken[];
  /** The index of the first that does not fit, which may be one past the last. */
  readonly at: number;
  readonly unclosed?: IToken;
  readonly text: string;
}

/** Names the most likely cause. */
export function explain(failure: Failure): Slip {
  const { tokens, unclosed, text } = failure;
  if (unclosed) return unclosedList(unclosed, tokens[tokens.length - 1]);
  const headLength = tokens.findIndex((token) => !T.isScalar(token));
  if (headLength === 0) return unexpected(tokens[0], "A statement starts with a name or a value.");
  const head = headLength < 0 ? tokens : tokens.slice(0, headLength);
  if (hasColon(head)) return colonSlip(tokens, text, false);
  if (tokens[headLength]?.tokenType !== T.Equals) return explainRow(failure, head);
  if (head.length > 1 || !isName(head[0])) return nameSlip(head, text);
  return commaInSetting(tokens) ?? explainValue(failure);
}

function explainRow({ tokens, at, text }: Failure, head: readonly IToken[]): Slip {
  const [name, value] = tokens;
  const next = tokens[head.length]?.tokenType;
  const isList = head.length === 1 && next === T.OpenBracket;
  const isRange = head.length === 2 && next === T.Dots;
  if (isName(name) && (isList || isRange)) {
    const spelling = text.slice(value.startOffset, T.endOf(tokens[tokens.length - 1]));
    const gap = { start: T.endOf(name), end: value.startOffset };
    return {
      code: "missing-equals",
      span: T.spanOf(name, value),
      message: `${quoted(name.image)} has no \`=\` before its value`,
      help: `Write ${quoted(`${name.image} = ${spelling}`)}.`,
      fix: { title: "Add `=`", edits: [replacing(gap, " = ")] },
    };
  }
  const help = "A row holds numbers, words and strings. Put a name with punctuation in quotes.";
  const commas = next === T.Comma ? commaInRow(tokens) : undefined;
  return commas ?? unexpected(tokens[at] ?? name, help);
}

function explainValue({ tokens, at, text }: Failure): Slip {
  const found: IToken | undefined = tokens[at];
  const before = tokens.findLast((token, index) => index < at && !T.endsLine(token)) ?? tokens[0];
  const name = quoted(tokens[0].image);
  if (at === 2 && T.endsStatement(found)) {
    const help = "Write the value after the `=`, on the same line.";
    return {
      code: "missing-value",
      span: T.spanOf(tokens[0], before),
      message: `${name} has no value`,
      help,
    };
  }
  const inRange = before.tokenType === T.Dots || (before.image === "step" && at > 5);
  if (inRange || found?.tokenType === T.Dots) {
    return {
      code: "invalid-range",
      span: T.spanOf(inRange ? before : found),
      message: `the range of ${name} needs one number ${inRange ? "after" : "on each side of"} \`${inRange ? before.image : ".."}\``,
      help: "A range is written as in `0..1` or `10..50 step 10`.",
    };
  }
  if (found && T.isScalar(found)) {
    const inList =
      tokens[2].tokenType === T.OpenBracket && tokens.at(-1)?.tokenType === T.CloseBracket;
    if (inList || tokens[at + 1]?.tokenType === T.Equals) return missingComma(before, found);
    const words = tokens.slice(2);
    if (words[0].tokenType === T.Word && words.every(T.isScalar)) return missingQuotes(words, text);
  }
  const help = T.isScalar(found)
    ? `${name} takes one value. Numbers have no units or spaces, and a list needs brackets.`
    : "A value is a number, a word, a string, a range or a list.";
  return unexpected(found ?? before, help);
}

export function missingComma(before: IToken, found: IToken): Slip {
  return {
    code: "missing-comma",
    span: T.spanOf(found),
    message: `there is no comma between ${quoted(before.image)} and ${quoted(found.image)}`,
    help: "Commas separate the items of a list, and statements that share a line.",
    fix: { title: "Add a comma", edits: [inserting(T.endOf(before), ",")] },
  };
}

function unclosedList(bracket: IToken, last: IToken): Slip {
  return {
    code: "unclosed-list",
    span: T.spanOf(bracket),
    message: "this `[` is never closed",
    help: "Add `]` after the last item.",
    fix: { title: "Close the list", edits: [inserting(T.endOf(last), "]")] },
  };
}

export function semicolon(token: IToken, next: IToken | undefined): Slip {
  const span = T.spanOf(token);
  const meant = T.endsStatement(next) ? "" : ",";
  return {
    code: "unexpected-text",
    span,
    message: "`;` does not end a statement",
    help: "A statement ends with its line. Within a line, use a comma.",
    fix: { title: meant ? "Use a comma" : "Delete the semicolon", edits: [replacing(span, meant)] },
  };
}

function unexpected(token: IToken, help: string): Slip {
  const what = T.endsLine(token) ? "the line break" : quoted(token.image);
  const message = `${what} does not belong here`;
  return { code: "unexpected-text", span: T.spanOf(token), message, help };
}
