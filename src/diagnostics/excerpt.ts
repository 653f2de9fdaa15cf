import { eastAsianWidth } from "get-east-asian-width";
import { printable } from "./printable.ts";

/** A stretch of a line as a terminal shows it, and where the marked part lies, in its columns. */
export interface Excerpt {
  readonly text: string;
  readonly offset: number;
  readonly width: number;
}

/** In UTF-16 units: how much of a long line is shown, and how much of that leads up to the mark. */
const LONGEST_LINE = 100;
const LEAD_IN = 40;

const TAB = "    ";
const ELLIPSIS = "…";

export function excerpt(line: string, markStart: number, markEnd: number): Excerpt {
  const from = markEnd <= LONGEST_LINE ? 0 : whole(line, Math.max(0, markStart - LEAD_IN));
  const to = whole(line, Math.min(line.length, from + LONGEST_LINE));
  const before = (from > 0 ? ELLIPSIS : "") + shown(line.slice(from, markStart));
  const marked = shown(line.slice(markStart, Math.min(markEnd, to)));
  const after = shown(line.slice(markEnd, to)) + (to < line.length ? ELLIPSIS : "");
  return {
    text: before + marked + after,
    offset: widthOf(before),
    width: Math.max(1, widthOf(marked)),
  };
}

/** Moves a cut that would split a surrogate pair. */
function whole(line: string, cut: number): number {
  return /[\udc00-\udfff]/.test(line.charAt(cut)) ? cut + 1 : cut;
}

function shown(text: string): string {
  return printable(text.replaceAll("\t", TAB));
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character <= "~") width += 1;
    else if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character))
      width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}
