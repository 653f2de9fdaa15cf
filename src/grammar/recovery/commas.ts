import type { IToken } from "chevrotain";
import { quoted } from "../../diagnostics/wording.ts";
import * as T from "../tokens.ts";
import { inserting, replacing, type Slip } from "./slips.ts";

/** Whether the token at this index is a comma squeezed between digits, as in `0,5`. */
export function isInNumber(tokens: readonly IToken[], index: number): boolean {
  const comma = tokens[index];
  if (comma?.image !== ",") return false;
  const before = tokens[index - 1];
  const after = tokens[index + 1];
  return (
    before?.tokenType === T.Numeral &&
    after?.tokenType === T.Numeral &&
    T.endOf(before) === comma.startOffset &&
    T.endOf(comma) === after.startOffset &&
    /^[+-]?\d+$/.test(before.image) &&
    /^\d/.test(after.image)
  );
}

/** `[0,5, 0,9]` is well formed, but means 0.5 and 0.9 to its writer. `[2,4,6]` is as it seems. */
export function hasDecimalCommas(list: readonly IToken[]): boolean {
  const commas = commasIn(list);
  const tight = commas.filter((index) => isInNumber(list, index));
  if (tight.length === 0 || tight.some((index) => isInNumber(list, index + 2))) return false;
  if (tight.some((index) => /^0\d/.test(list[index + 1].image))) return true;
  if (tight.length === commas.length) return false;
  const numbers = list.filter(({ tokenType }) => tokenType === T.Numeral);
  const allPaired = numbers.length === 2 * tight.length && tight.length > 1;
  return allPaired || tight.some((index) => /^-?0$/.test(list[index - 1].image));
}

/** Whether the token after a setting is a comma and one more value, as in `a = pso, de`. */
export function startsBareList(tokens: readonly IToken[], index: number): boolean {
  const [comma, value, after] = tokens.slice(index, index + 3);
  return comma?.tokenType === T.Comma && T.isScalar(value) && T.endsStatement(after);
}

/** Explains the commas of a setting, if they are what is wrong with it. */
export function commaInSetting(tokens: readonly IToken[]): Slip | undefined {
  const commas = commasIn(tokens);
  const tight = commas.filter((index) => isInNumber(tokens, index));
  if (tokens.some(({ tokenType }) => tokenType === T.OpenBracket)) {
    return hasDecimalCommas(tokens) ? decimalComma(tokens, tight) : undefined;
  }
  const chained = tight.some((index) => isInNumber(tokens, index + 2));
  if (tight.length > 0 && (!chained || groupsThousands(tokens, tight))) {
    return decimalComma(tokens, tight);
  }
  const items = tokens.slice(2);
  const alternate = items.every((item, at) => (at % 2 ? item.image === "," : T.isScalar(item)));
  if (items.length < 3 || !alternate) return undefined;
  const span = T.spanOf(items[0], items.at(-1));
  return {
    code: "missing-brackets",
    span,
    message: `${quoted(tokens[0].image)} is given several values without brackets`,
    help: "A list is written as in `[2, 4, 6]`.",
    fix: { title: "Make it a list", edits: [inserting(span.start, "["), inserting(span.end, "]")] },
  };
}

/** Explains a row with commas: either its numbers have them, or it was pasted from a CSV file. */
export function commaInRow(tokens: readonly IToken[]): Slip | undefined {
  const commas = commasIn(tokens);
  if (commas.length === 0) return undefined;
  const tight = commas.filter((index) => isInNumber(tokens, index));
  const chained = tight.some((index) => isInNumber(tokens, index + 2));
  const onlyInNumbers = tight.length === commas.length && tokens.length > 2 * commas.length + 1;
  if (onlyInNumbers && (!chained || groupsThousands(tokens, tight))) {
    return decimalComma(tokens, tight);
  }
  const separators = tokens.some(({ image }) => image === ";")
    ? commas.filter((index) => tokens[index].image === ";")
    : commas;
  const edits = separators.map((index) => {
    const start = T.endOf(tokens[index - 1]);
    const next = tokens[index + 1];
    return { start, end: next?.startOffset ?? T.endOf(tokens[index]), text: next ? " " : "" };
  });
  // Spaces cannot stand for an empty value.
  const hasGap = commas.some((index) => tokens[index + 1]?.tokenType === T.Comma);
  const first = tokens[separators[0]];
  return {
    code: "comma-in-row",
    span: T.spanOf(first),
    message: `the values of this row are split by \`${first.image}\``,
    help: "Split them by spaces or tabs, or keep the table in a CSV file and name it with `file`.",
    fix: hasGap ? undefined : { title: "Split the values by spaces", edits },
  };
}

function commasIn(tokens: readonly IToken[]): number[] {
  return [...tokens.keys()].filter((index) => tokens[index].tokenType === T.Comma);
}

function groupsThousands(tokens: readonly IToken[], commas: readonly number[]): boolean {
  return commas.every(
    (index) =>
      /^\d{3}(\.\d+)?$/.test(tokens[index + 1].image) &&
      (isInNumber(tokens, index - 2) || /^[+-]?[1-9]\d{0,2}$/.test(tokens[index - 1].image)),
  );
}

function decimalComma(tokens: readonly IToken[], commas: readonly number[]): Slip {
  const first = commas[0] - 1;
  let last = first + 2;
  while (isInNumber(tokens, last + 1)) last += 2;
  const spelling = tokens
    .slice(first, last + 1)
    .map(({ image }) => image)
    .join("");
  const spelt = (mark: string): string => quoted(spelling.replaceAll(",", mark));
  const fixWith = (mark: string): Slip["fix"] => ({
    title: `Write ${spelt(mark)}`,
    edits: commas.map((index) => replacing(T.spanOf(tokens[index]), mark)),
  });
  const slip = { code: "decimal-comma", span: T.spanOf(tokens[first], tokens[last]) };
  if (!groupsThousands(tokens, commas)) {
    const message = `${quoted(spelling)} has a decimal comma`;
    const help = `Write ${spelt(".")}, with a point. If these are two values, put a space between them.`;
    return { ...slip, message, help, fix: fixWith(".") };
  }
  // `1,250` could be either, and a wrong guess is off by a factor of a thousand.
  const certain = last > first + 2 || /,000$|\./.test(spelling);
  return {
    ...slip,
    message: `${quoted(spelling)} has a thousands separator${certain ? "" : " or a decimal comma"}`,
    help: `Write ${spelt("_")}${certain ? "" : ` for the one, or ${spelt(".")} for the other`}.`,
    fix: certain && commas.length === (last - first) / 2 ? fixWith("_") : undefined,
  };
}
