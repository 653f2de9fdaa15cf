import type { IToken } from "chevrotain";
import { quoted } from "../../diagnostics/wording.ts";
import { pathOf } from "../nodes.ts";
import { quote } from "../strings.ts";
import * as T from "../tokens.ts";
import type { Path } from "../tree.ts";
import { replacing, type Slip } from "./slips.ts";

const COLON = /[:：]/;

/** Whether a statement starts as `runs: 30`, `runs:30` or `runs : 30` does. `a:1 2 3` is a row. */
export function hasColon(head: readonly IToken[]): boolean {
  const [first, second] = head;
  if (first.tokenType !== T.Word) return false;
  if (second?.tokenType === T.Word && COLON.test(second.image[0])) return true;
  const colon = first.image.search(COLON);
  return colon > 0 && (colon === first.image.length - 1 || !second || second.image === "step");
}

export function colonSlip(tokens: readonly IToken[], text: string, opensBlock: boolean): Slip {
  const [first] = tokens;
  const name = first.image.split(COLON, 1)[0];
  const holder = name === first.image ? tokens[1] : first;
  const start = holder.startOffset + holder.image.search(COLON);
  const colon = `${text[start] === ":" ? "" : "a full-width "}\`${text[start]}\``;
  const next = tokens[tokens.indexOf(holder) + 1];
  const end = start + 1 === T.endOf(holder) && next ? next.startOffset : start + 1;
  const gap = { start: first.startOffset + name.length, end };
  const value = text.slice(end, T.endOf(tokens[tokens.length - 1]));
  const slip = { code: "colon-for-equals", span: { start, end: start + 1 } };
  if (opensBlock || value === "") {
    return {
      ...slip,
      message: `${quoted(name)} is followed by ${colon}`,
      help: `Write a block as ${quoted(`${name} { … }`)}, and a setting as ${quoted(`${name} = …`)}.`,
      fix: opensBlock
        ? { title: "Delete the colon", edits: [replacing(gap, value && " ")] }
        : undefined,
    };
  }
  const meant = next?.tokenType === T.Equals ? " " : " = ";
  return {
    ...slip,
    message: `${quoted(name)} is set with ${colon} instead of \`=\``,
    help: `Write ${quoted(name + meant + value)}.`,
    fix: { title: "Use `=`", edits: [replacing(gap, meant)] },
  };
}

export function isName(token: IToken): boolean {
  return pathOf(token) !== undefined && !COLON.test(token.image);
}

/** What is wrong with the text before a `=`, given that it is not one name. */
export function nameSlip(head: readonly IToken[], text: string): Slip {
  const span = T.spanOf(head[0], head.at(-1));
  const spelling = text.slice(span.start, span.end);
  return {
    code: "invalid-name",
    span,
    message: `${quoted(spelling)} is not a name`,
    help: "A name is one word without quotes, such as `max_load`, or a path such as `depots.max`.",
  };
}

/** What is wrong with the text before a `{`, if anything. */
export function blockSlip(
  head: readonly IToken[],
  joint: IToken | undefined,
  brace: IToken,
  text: string,
): Slip | undefined {
  if (hasColon(head)) return colonSlip(head, text, true);
  if (!isName(head[0])) return nameSlip([head[0]], text);
  if (head.length > 2) return missingQuotes(head.slice(1), text);
  return joint && detachedBrace(head, joint, brace, text);
}

/** Whether a faulty head leaves in doubt which block it opens. */
export function isUnclear([name, label, ...more]: readonly IToken[]): boolean {
  return more.length > 0 || label?.tokenType === T.Unclosed || /[^\w.:：]/.test(name.image);
}

/** What a broken statement was meant to set, if it looks like a setting. */
export function intendedPath(tokens: readonly IToken[]): Path | undefined {
  const [second, third] = tokens.slice(1, 3).map(({ tokenType }) => tokenType);
  const hasValue = second === T.Equals || second === T.OpenBracket || third === T.Dots;
  return hasValue || hasColon(tokens) ? pathOf(tokens[0]) : undefined;
}

export function missingQuotes(words: readonly IToken[], text: string): Slip {
  const span = T.spanOf(words[0], words.at(-1));
  const spelling = text.slice(span.start, span.end);
  const fix = { title: "Put it in quotes", edits: [replacing(span, quote(spelling))] };
  return {
    code: "missing-quotes",
    span,
    message: `${quoted(spelling)} is ${words.length} values where one belongs`,
    help: "Text with spaces needs quotes.",
    fix: spelling.includes('"') ? undefined : fix,
  };
}

/** A `=` or a line break stands between a block's name and its brace. */
function detachedBrace(
  head: readonly IToken[],
  between: IToken,
  brace: IToken,
  text: string,
): Slip {
  const gap = { start: T.endOf(head[head.length - 1]), end: brace.startOffset };
  const name = quoted(head[0].image);
  const fix = { title: "Put the brace after the name", edits: [replacing(gap, " ")] };
  const isEquals = between.tokenType === T.Equals;
  return {
    code: "misplaced-brace",
    span: T.spanOf(isEquals ? between : brace),
    message: isEquals
      ? `the block ${name} takes no \`=\``
      : `the \`{\` of ${name} is on the next line`,
    help: `Write ${quoted(`${head[0].image} {`)}.`,
    fix: text.slice(gap.start, gap.end).includes("#") ? undefined : fix,
  };
}

export function bracedList(name: IToken, open: IToken, close: IToken): Slip {
  const edits = [replacing(T.spanOf(open), "["), replacing(T.spanOf(close), "]")];
  return {
    code: "missing-brackets",
    span: T.spanOf(open, close),
    message: `the values of ${quoted(name.image)} are in braces`,
    help: "A list is written as in `[2, 4, 6]`.",
    fix: { title: "Use square brackets", edits },
  };
}
