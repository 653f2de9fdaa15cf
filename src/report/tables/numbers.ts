import { written } from "../../results/rounding.ts";

export const NO_FIGURE = "–";

const THOUSANDS = /(?<=^-?\d+)(?=(?:\d{3})+(?:\.|$))/g;
const LONGEST_FIXED = 1e15;
const MOST_DECIMALS = 9;

/** Enough decimals for `digits` significant ones. */
export function decimalsFor(value: number, digits: number): number {
  const exponent = Number(value.toExponential().split("e")[1]);
  return Math.max(0, digits - 1 - exponent);
}

export function fixed(value: number | null, decimals: number): string {
  if (value === null) return NO_FIGURE;
  const unwieldy = Math.abs(value) >= LONGEST_FIXED || decimals > MOST_DECIMALS;
  return unwieldy ? value.toPrecision(4) : value.toFixed(decimals).replace(THOUSANDS, ",");
}

/** Rounded to `digits` significant digits or a whole number, without trailing zeros. */
export function figure(value: number | null | undefined, digits = 7): string {
  if (value === null || value === undefined) return NO_FIGURE;
  return trimmed(value, decimalsFor(value, digits));
}

/** To at most this many decimals. */
export function trimmed(value: number, decimals: number): string {
  return fixed(written(value), decimals).replace(/\.0+(?=e|$)|(?<=\.\d*[1-9])0+(?=e|$)/, "");
}

/** Formats values with the same decimals, the fewest that serve them all, so that they line up. */
export function columnFormat(values: readonly number[], digits = 6): (value: number) => string {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const smallest = values.reduce(
    (least, value) => Math.min(least, Math.abs(value) || least),
    largest,
  );
  // Beside much larger values, a small one still gets two digits, within reason.
  const fewest = decimalsFor(largest, digits);
  const most = Math.max(fewest, Math.min(decimalsFor(smallest, 2), fewest + 2));
  if (most > MOST_DECIMALS) return (value) => figure(value, digits);
  const needed = (value: number): number =>
    value.toFixed(most).replace(/^[^.]*\.?|0+$/g, "").length;
  const decimals = values.reduce((count, value) => Math.max(count, needed(value)), 0);
  return (value) => fixed(value, Math.min(most, decimals));
}

/** A share too small for two decimals keeps a digit, so that it never reads as none. */
export function percent(share: number | null | undefined): string {
  if (share === null || share === undefined) return NO_FIGURE;
  const value = 100 * share;
  return `${value !== 0 && Math.abs(value) < 0.005 ? value.toPrecision(1) : fixed(value, 2)}%`;
}

export function signedPercent(share: number | null): string {
  return `${share !== null && share > 0 ? "+" : ""}${percent(share)}`;
}

export function pValue(p: number | null): string {
  if (p === null) return NO_FIGURE;
  return p < 0.001 ? "<0.001" : p.toFixed(3);
}

/** A share for a sentence, as in 91.6%. Only all reads as 100%, and only none as 0%. */
export function shareOf(part: number, whole: number): string {
  const value = part === whole ? 100 : (100 * part) / whole;
  const rounded = (decimals: number): number => Number(value.toFixed(decimals));
  let decimals = Number.isInteger(value) ? 0 : 1;
  while (decimals < 6 && rounded(decimals) !== value && [0, 100].includes(rounded(decimals)))
    decimals++;
  return `${fixed(value, decimals)}%`;
}

/**
 * Rounds the long fractions in a message, unless two of its figures would then read the same. A
 * setting's value stays whole, as the rounded one might not work.
 */
export function readable(message: string): string {
  const FIGURE = /(?<![\w.,]|= -?)\d(?:[\d,]*\d)?(?:\.\d+)?(?![\w.]?\w)/g;
  const short = (text: string): string =>
    /\.\d/.test(text) && text.replace(/^[0.]+|\D/g, "").length > 8
      ? figure(Number(text.replaceAll(",", "")), 6)
      : text;
  const figures = new Set(message.match(FIGURE));
  const isDistinct = new Set(Array.from(figures, short)).size === figures.size;
  return isDistinct ? message.replace(FIGURE, short) : message;
}
