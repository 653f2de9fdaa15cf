const LONGEST_QUOTE = 60;

/** A user's text in backticks, cut short if it is long. */
export function quoted(text: string): string {
  if (text.length <= LONGEST_QUOTE) return `\`${text}\``;
  return `\`${text.slice(0, LONGEST_QUOTE - 1).replace(/[\ud800-\udbff]$/, "")}…\``;
}

/** 1234567 as 1,234,567, whatever the locale. */
export function grouped(value: number): string {
  return String(value).replace(/^-?\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** A computed number to six significant digits, without the noise of floating point. */
export function rounded(value: number): string {
  return grouped(Number.isSafeInteger(value) ? value : Number(value.toPrecision(6)));
}

/** "1 point", "2,000 points". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c". */
export function listed(items: readonly string[], joiner: "and" | "or" = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${joiner} ${items[items.length - 1]}`;
}
