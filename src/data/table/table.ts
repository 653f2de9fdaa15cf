import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { Role } from "../types.ts";

/** A number is one that the file itself marks as such, so it has no decimal mark to decide. */
export type Cell = string | number;

export interface Row {
  readonly cells: readonly Cell[];
  /** Identifies the row to its source. Later rows have higher keys. */
  readonly key: number;
  /** How many rows of a sheet it takes, where all its cells are merged downwards. */
  readonly height?: number;
}

/** How many rows are looked at to find a table's layout and columns. */
export const SAMPLE_ROWS = 200;

/** The rows of a sheet or text file that are not blank, as they stand. */
export interface Rows {
  /** Ends early if `visit` returns false. */
  each(visit: (row: Row) => boolean | void): void;
  lineOf(key: number): number;
  rangeOf(key: number, column?: number): SourceRange;
  /** Words for a place that a range cannot show, such as " (cell C5 of `Towns`)". */
  readonly where?: (key: number, column: number) => string;
  /** Whether rows are split by a separator, which makes their lengths worth checking. */
  readonly separated?: boolean;
  /** Whether a comma or space is the separator, as where a decimal point is the custom. */
  readonly pointByCustom?: boolean;
}

/** Rows of data alone, under their headers. Every format that holds a table is read as one. */
export interface DataTable extends Rows {
  /** One for each column; empty where the column has none. */
  readonly headers: readonly string[];
  readonly headerRange?: SourceRange;
  readonly headerless?: boolean;
  readonly sample: readonly Row[];
  /** Its format has no room for totals or notes. */
  readonly holdsDataOnly?: boolean;
  /** Where the format itself gives the position. */
  readonly geometry?: {
    readonly x: number;
    readonly y: number;
    readonly lonlat: boolean;
    readonly crs?: string;
    readonly isShape?: boolean;
  };
}

export function textOf(cell: Cell | undefined): string {
  return String(cell ?? "");
}

export function isFilled(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== "";
}

/** Without the empty cells at its end. */
export const widthOf = ({ cells }: Row): number => cells.findLastIndex(isFilled) + 1;

export function firstRows(rows: Pick<Rows, "each">, count: number): Row[] {
  const first: Row[] = [];
  rows.each((row) => first.push(row) < count);
  return first;
}

/** The most frequent of some numbers; the larger of two that tie. */
export function commonest(values: readonly number[]): { value: number; share: number } {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [value, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  return { value, share: count / Math.max(1, values.length) };
}

/** The index of the column that holds each role. */
export type Columns = Partial<Record<Role, number>>;
