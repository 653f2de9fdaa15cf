import { shortened, type TextTable } from "./tables/table.ts";
import type { Drawing } from "./drawing/drawing.ts";
import type { Answer } from "./plan/answer.ts";

export interface Figure {
  /** Names its SVG file. */
  readonly name: string;
  readonly caption: string;
  readonly drawing: Drawing;
  /** The end of the caption, which says what is not drawn. */
  readonly omitted?: string;
  /** It stands above the appendix, where a report has one. */
  readonly isForBoard?: true;
}

/** `omitted` is sentences that each begin with a space, or nothing. */
export function omitting(omitted: string, figure: Figure): Figure {
  return { ...figure, caption: figure.caption + omitted, omitted };
}

export interface Section {
  readonly heading: string;
  readonly items: readonly Item[];
  /** Shown only when the reader opens it. */
  readonly folded?: boolean;
}

/** A string is a paragraph. All text is plain: the page escapes it. */
export type Item = string | Answer | Figure | TextTable | Section;

export function figuresIn(items: readonly Item[]): Figure[] {
  return items.flatMap((item) => {
    if (typeof item === "string") return [];
    return "drawing" in item ? [item] : "items" in item ? figuresIn(item.items) : [];
  });
}

/** Keeps the page of a huge study small enough for a browser. */
const MOST_ROWS = 1000;

/** The tables that have rows, each cut to what a page can hold. */
export function onPage(...tables: readonly TextTable[]): TextTable[] {
  return tables
    .filter(({ rows }) => rows.length > 0)
    .map((table) => shortened(table, MOST_ROWS, "clap export has them all"));
}

/** Puts a prefix before the name of each figure. */
export function prefixed(prefix: string, items: readonly Item[]): Item[] {
  return items.map((item): Item => {
    if (typeof item === "string") return item;
    if ("items" in item) return { ...item, items: prefixed(prefix, item.items) };
    return "drawing" in item ? { ...item, name: `${prefix}-${item.name}` } : item;
  });
}
