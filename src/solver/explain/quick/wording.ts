import { grouped, listed, rounded } from "../../../diagnostics/wording.ts";

export const MOST_LISTED = 8;

/** "a, b, c and 20 more". */
export function someOf(items: readonly string[], count = items.length): string {
  if (count <= MOST_LISTED) return listed(items);
  return listed([...items.slice(0, MOST_LISTED), `${grouped(count - MOST_LISTED)} more`]);
}

/** Two different numbers, with enough digits to tell them apart. */
export function toldApart(one: number, other: number): [string, string] {
  if (rounded(one) !== rounded(other)) return [rounded(one), rounded(other)];
  return [grouped(Number(one.toPrecision(14))), grouped(Number(other.toPrecision(14)))];
}

/** A limit to type into a scenario: six digits, and never below the value. */
export function atLeast(value: number): string {
  const near = Number(value.toPrecision(6));
  if (near >= value * (1 - 1e-13)) return String(near);
  const lastDigit = Number(`1e${Number(near.toExponential().split("e")[1]) - 5}`);
  return String(Number((near + lastDigit).toPrecision(6)));
}
