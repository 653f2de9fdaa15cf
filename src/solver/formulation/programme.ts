import type { Interval } from "../../model/problem.ts";

/** Words that make a row's or a column's name in an exported model. */
export type Name = readonly string[];

/** lower ≤ Σ values · columns ≤ upper. */
export interface Row {
  readonly name: Name;
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly lower: number;
  readonly upper: number;
}

/** One way to run a depot: a size, and one straight piece of each curve of its load. */
export interface Option {
  /** The column that takes this option. A site's only option has the site's own column. */
  readonly pick: number;
  /** The column of the load under this option; −1 for an only option, whose pairs bear its cost. */
  readonly load: number;
  /** The range of the load. Both ends are finite. */
  readonly least: number;
  readonly most: number;
  readonly size: number | undefined;
}

/** The columns of one site, which run from `open` to `end`. Its pairs come last. */
export interface Block {
  readonly open: number;
  readonly options: readonly Option[];
  readonly flows: readonly { readonly column: number; readonly source: number }[];
  readonly firstPair: number;
  readonly end: number;
  readonly mustOpen: boolean;
}

/**
 * A column outside the blocks: a point's unserved or uncovered share, a depot's closing, a piece of a
 * curve, or the goal's constant, which is always 1.
 */
export interface Slack {
  readonly column: number;
  readonly kind: "unserved" | "uncovered" | "closed" | "pick" | "fill" | "constant";
  /** The point, or the site. The other kinds have a name in its place. */
  readonly index: number;
  readonly name?: Name;
}

/** constant + Σ values · columns. */
export interface Sum {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly constant: number;
}

export function valueOfSum({ columns, values, constant }: Sum, solution: Float64Array): number {
  return columns.reduce((sum, column, at) => sum + values[at] * solution[column], constant);
}

/** A decision outside the blocks, whose curves the programme follows by pieces. */
export interface Approximation extends Sum {
  readonly key: string;
  readonly domain: Interval;
  /** Sets the pieces' columns for a value of the decision. */
  readonly fill: (at: number, values: Float64Array) => void;
  readonly isExactAt: (at: number) => boolean;
}

/**
 * A mixed-integer programme that keeps its shape: a block for each site, and rows that join them.
 * Every column runs from 0 to `upper`. The rows that serve each point once, and those within a
 * block, follow from this shape: see `implied-rows.ts`.
 */
export interface Programme {
  readonly cost: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  /** By column: the point of a pair or an unserved share, and the block; else −1. */
  readonly pointOf: Int32Array;
  readonly blockOf: Int32Array;
  readonly blocks: readonly Block[];
  readonly slacks: readonly Slack[];
  /** Empty where loads and assignments do not matter, so that there are no pairs. */
  readonly demand: Float64Array;
  readonly split: boolean;
  /** The first counts the depots. */
  readonly rows: readonly Row[];
  /** The same rows, by column. */
  readonly entries: Entries;
  /** The least demand that any plan serves. */
  readonly leastServed: number;
  readonly approximations: readonly Approximation[];
  /** Some piece may lie above its curve, so that what is proven here does not hold for the problem. */
  readonly isGuess: boolean;
  /** Of several periods and futures, whose columns follow one another. */
  readonly parts?: readonly Part[];
  readonly links?: Links;
  /** Rows that hold the last column but one above each future's goal. */
  readonly worst?: readonly Row[];
}

/** A depot's size, which is undefined where it has none; null while there is no depot. */
export type Standing = number | undefined | null;

/** What ties the blocks of one place together. */
export interface Links {
  /** The rows that say so come last, from this one on. */
  readonly firstRow: number;
  /** By place, period and future: the block. */
  readonly places: readonly (readonly (readonly number[])[])[];
  readonly mayFollow: (place: number, before: Standing, now: Standing) => boolean;
}

/** One subproblem's programme, with where its columns, blocks and points start in the whole. */
export interface Part {
  readonly programme: Programme;
  readonly column: number;
  readonly block: number;
  readonly point: number;
  /** Its weight times its chance. */
  readonly factor: number;
}

export const COUNT_ROW = 0;

/** Whether it has pairs, and rows such as a budget or a share beside the count. */
export function hasSideRows({ demand, rows }: Programme): boolean {
  return demand.length > 0 && rows.length > COUNT_ROW + 1;
}

export interface Entries {
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly value: Float64Array;
}

export function entriesOf(
  rows: readonly Pick<Row, "columns" | "values">[],
  columnCount: number,
): Entries {
  const start = new Int32Array(columnCount + 1);
  for (const { columns } of rows) for (let k = 0; k < columns.length; k++) start[columns[k] + 1]++;
  for (let column = 0; column < columnCount; column++) start[column + 1] += start[column];
  const next = start.slice();
  const row = new Int32Array(start[columnCount]);
  const value = new Float64Array(row.length);
  rows.forEach(({ columns, values }, index) => {
    for (let k = 0; k < columns.length; k++) {
      const at = next[columns[k]]++;
      row[at] = index;
      value[at] = values[k];
    }
  });
  return { start, row, value };
}

/** A row from [column, value] terms, of which no two share a column. */
export function rowOf(
  name: Name,
  terms: readonly (readonly [number, number])[],
  lower: number,
  upper: number,
): Row {
  const used = terms.filter(([, value]) => value !== 0);
  const columns = used.map(([column]) => column);
  return { name, columns, values: used.map(([, value]) => value), lower, upper };
}

/** A value for each column, with their cost. */
export interface Solution {
  readonly values: Float64Array;
  readonly cost: number;
  /** The sum of the cost's terms without their signs, of which tolerances are a share. */
  readonly magnitude: number;
}

export function solutionOf({ cost: prices }: Programme, values: Float64Array): Solution {
  let cost = 0;
  let magnitude = 0;
  for (let column = 0; column < values.length; column++) {
    const term = prices[column] * values[column];
    cost += term;
    magnitude += Math.abs(term);
  }
  return { values, cost, magnitude };
}

export type Terms = [column: number, value: number][];

/** As `rowOf`, for terms that may share a column. */
export function sumRow(name: Name, terms: Terms, lower: number, upper: number): Row {
  const sums = new Map<number, number>();
  for (const [column, value] of terms) sums.set(column, (sums.get(column) ?? 0) + value);
  return rowOf(name, [...sums], lower, upper);
}
