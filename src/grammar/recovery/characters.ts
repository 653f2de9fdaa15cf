import type { IToken } from "chevrotain";
import { quoted } from "../../diagnostics/wording.ts";
import { quote } from "../strings.ts";
import * as T from "../tokens.ts";
import { inserting, replacing, type Slip } from "./slips.ts";

const NUMERIC = RegExp(String.raw`^${T.NUMBER}(?:\.\.${T.NUMBER})?$`);
const ODD_IN_NUMBER = /[．。＋－＿０-９−–]/;
const PLAIN: Record<string, string> = {
  "【": "[",
  "】": "]",
  "、": ",",
  "。": ".",
  "−": "-",
  "–": "-",
};

/** Finds the characters that a word processor, a web page or an input method has put in. */
export function findOddCharacters({ tokens, strays }: T.Lexed, slips: Slip[]): void {
  for (const stray of strays) slips.push(straySlip(stray));
  for (let index = 0; index < tokens.length; index++) {
    const slip = tokenSlip(tokens, index);
    if (slip) slips.push(slip);
  }
}

function tokenSlip(tokens: readonly IToken[], index: number): Slip | undefined {
  const token = tokens[index];
  const { image, tokenType } = token;
  if (tokenType === T.Numeral || tokenType === T.Newline || tokenType === T.Quoted)
    return undefined;
  if (tokenType === T.Formula) return undefined;
  if (tokenType === T.Misquoted) return wrongQuotes(token);
  if (tokenType === T.Unclosed) return unclosedString(tokens, index);
  if (tokenType !== T.Word) return image > "~" ? lookalike(token) : undefined;
  if (!ODD_IN_NUMBER.test(image)) return undefined;
  const next = tokens[index + 1]?.tokenType;
  const isPath = next === T.Equals || next === T.OpenBrace;
  return isPath || NUMERIC.test(plain(image)) ? lookalike(token) : undefined;
}

function plain(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[【】、。−–]/g, (character) => PLAIN[character])
    .replace(";", ",");
}

function lookalike(token: IToken): Slip {
  const span = T.spanOf(token);
  const meant = plain(token.image);
  const cause = /[−–]/.test(token.image)
    ? "has a typographic dash for a minus sign"
    : "is typed in full-width characters";
  return {
    code: "lookalike-character",
    span,
    message: `${quoted(token.image)} ${cause}`,
    help: `Write ${quoted(meant)}. If it is part of a name, put the name in quotes.`,
    fix: { title: "Use plain characters", edits: [replacing(span, meant)] },
  };
}

function wrongQuotes(token: IToken): Slip {
  const { image } = token;
  const span = T.spanOf(token);
  const ends = image[0] + image.at(-1);
  const straight = quote(image.slice(1, -1));
  const kinds = { curly: /[“”„‘’]/, single: /'/, "full-width": /[＂「]/, angle: /«/ };
  const [kind] = Object.entries(kinds).find(([, marks]) => marks.test(ends))!;
  return {
    code: "wrong-quotes",
    span,
    message: `${quoted(image)} is in ${kind} quotes`,
    help: `A string takes straight double quotes: ${quoted(straight)}.`,
    fix: { title: "Use straight double quotes", edits: [replacing(span, straight)] },
  };
}

function unclosedString(tokens: readonly IToken[], index: number): Slip {
  const token = tokens[index];
  const { image } = token;
  const span = T.spanOf(token);
  const slip = {
    code: "unclosed-string",
    span,
    message: `the string ${quoted(image)} has no closing quote`,
    help: 'End it with `"` on the same line.',
  };
  if (image.endsWith('\\"')) {
    const help = 'A backslash before a quote keeps the string open. To end on one, write `\\\\"`.';
    return { ...slip, help };
  }
  // In a row, or after text that lacks the opening quote, there is no telling where it should end.
  const before = tokens[index - 1];
  const isLast =
    before?.tokenType === T.Equals ||
    (before?.tokenType === T.Word && T.endOf(before) < span.start && T.endsLine(tokens[index - 2]));
  if (!isLast || !/^"[^#\\,]*$/.test(image)) return slip;
  return { ...slip, fix: { title: "Close the string", edits: [inserting(span.end, '"')] } };
}

function straySlip(token: IToken): Slip {
  const { image, tokenType } = token;
  const span = T.spanOf(token);
  const point = `U+${image.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (tokenType === T.Control) {
    return {
      code: "control-character",
      span,
      message: `the control character ${point} has no place in a scenario`,
      help: "Delete it, and check that the file is plain text.",
      fix: { title: "Delete the control character", edits: [replacing(span, "")] },
    };
  }
  if (tokenType === T.OddSpace) {
    const invisible = /^[\xad\u200b\u2060\ufeff]+$/.test(image);
    const title = invisible ? "Delete it" : "Use a plain space";
    return {
      code: "unusual-space",
      span,
      message: `${point} is ${invisible ? "an invisible character" : spaceName(image[0])}`,
      help: `${title}. If it is part of a name, put the name in quotes.`,
      fix: { title, edits: [replacing(span, invisible ? "" : " ")] },
    };
  }
  const mark = image[0] === "/" ? "//" : image[0];
  const markSpan = { start: span.start, end: span.start + mark.length };
  return {
    code: "wrong-comment",
    span: markSpan,
    message: `${mark === "//" ? "" : "the full-width "}\`${mark}\` does not start a comment`,
    help: "A comment starts with `#`.",
    fix: { title: "Start the comment with `#`", edits: [replacing(markSpan, "#")] },
  };
}

function spaceName(space: string): string {
  if (/[\xa0\u2007\u202f]/.test(space)) return "a non-breaking space";
  return space === "\u3000" ? "a full-width space" : "a typographic space";
}
