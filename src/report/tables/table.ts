import type { Axes } from "../../results/documents.ts";
import { NO_FIGURE } from "./numbers.ts";

/** Text as the reader should see it. Each renderer escapes it for its own medium. */
export type Entry =
  string | { readonly text: string; readonly strong?: boolean; readonly mark?: string };

export interface Column {
  readonly heading: string;
  readonly align: "left" | "right";
}

export interface TextTable {
  readonly title: string;
  /** For its LaTeX label and file. Unlike the title, it holds no figure that a new run changes. */
  readonly name?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Entry[])[];
  readonly note?: string;
  /** Its last row holds totals. */
  readonly hasTotals?: boolean;
  /** What bold and the marks mean. A terminal shows neither, and so leaves this out. */
  readonly key?: string;
}

export function named(name: string, ...tables: readonly TextTable[]): TextTable[] {
  return tables.map((table) => ({ ...table, name }));
}

export function markedNote({ key, note }: TextTable): string {
  return [key, note].filter(Boolean).join(" ");
}

export function textOf(entry: Entry): string {
  return typeof entry === "string" ? entry : entry.text;
}

export function left(heading: string): Column {
  return { heading, align: "left" };
}

export function right(heading: string): Column {
  return { heading, align: "right" };
}

/** Puts a column for each axis that the rows use before their own columns. */
export function withAxes(
  columns: readonly Column[],
  rows: readonly { at: Axes; row: readonly Entry[] }[],
): Pick<TextTable, "columns" | "rows"> {
  const paths = [...new Set(rows.flatMap(({ at }) => Object.keys(at)))];
  return {
    columns: [...paths.map(left), ...columns],
    rows: rows.map(({ at, row }) => [...paths.map((path) => `${at[path] ?? NO_FIGURE}`), ...row]),
  };
}

/** The table's first rows, with a note that counts the rest and says where they are. */
export function shortened(table: TextTable, rows: number, whereElse: string): TextTable {
  const hidden = table.rows.length - rows;
  if (hidden <= 0) return table;
  const note = `… and ${hidden} more; ${whereElse}. ${table.note ?? ""}`.trimEnd();
  return { ...table, rows: table.rows.slice(0, rows), note, hasTotals: false };
}
