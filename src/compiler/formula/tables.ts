// The tables of a scenario as formulas see them: rows, and columns by their headers.
import type { OwnColumn, OwnTable, Role } from "../../data/index.ts";
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { Places } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import type { Listing } from "../problem/listing.ts";

export interface Table {
  readonly block: string;
  /** The rows in use, which are the first of `allRows`. */
  readonly count: number;
  readonly allRows: number;
  readonly own: OwnTable | undefined;
  /** The columns that clap reads itself, under our names for them. */
  readonly builtIn: ReadonlyMap<string, OwnColumn>;
  /** Each row's own load limit. */
  readonly limits?: Float64Array;
  /** Each size's number of modules. */
  readonly modules?: Float64Array;
  rangeOf(row: number, role?: Role): SourceRange;
}

/** A header comes first, so that `depot.cost` is the column of that name whatever its role. */
export function columnIn({ own, builtIn }: Table, name: string): OwnColumn | undefined {
  return own?.columns.get(name) ?? builtIn.get(name.toLowerCase());
}

export function headersOf({ own, builtIn }: Table): string[] {
  return own ? own.headers.filter(Boolean) : [...builtIn.keys()];
}

type Rows = Pick<Listing, "own" | "rangeOf">;

/** `columns` are by role. One in which no row has a value does not count. */
export function tableOf(
  block: string,
  { own, rangeOf }: Rows,
  allRows: number,
  columns: Partial<Record<Role, Float64Array | readonly string[]>>,
): Table {
  const builtIn = Object.entries(columns).flatMap(([role, cells]): [string, OwnColumn][] => {
    if (!cells || (cells instanceof Float64Array && !cells.some(Number.isFinite))) return [];
    const isEmpty = (cell: string | number): boolean =>
      typeof cell === "number" && !Number.isFinite(cell);
    const column: OwnColumn = {
      textAt: (row) => (isEmpty(cells[row]) ? "" : String(cells[row])),
      rangeOf: (row) => rangeOf(row, role as Role),
      numbers: () => ({
        value: Float64Array.from(cells as ArrayLike<number>, (cell) =>
          cell === ("" as never) || !Number.isFinite(Number(cell)) ? NaN : Number(cell),
        ),
        diagnostics: [],
      }),
    };
    return [[role, column]];
  });
  const limits = columns.max_load as Float64Array | undefined;
  return { block, count: allRows, allRows, own, builtIn: new Map(builtIn), limits, rangeOf };
}

/** Each field of the places is the column of its name, as `maxLoad` is `max_load`. */
export function tableOfPlaces({ memo }: Context, block: string, listing: Listing<Places>): Table {
  return memo.once([listing, "table"], () => {
    const { names, ...fields } = listing.places;
    const roleOf = (field: string): string =>
      field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    const numbers = Object.entries(fields).filter(([, cells]) => cells instanceof Float64Array);
    const columns = Object.fromEntries(numbers.map(([field, cells]) => [roleOf(field), cells]));
    return tableOf(block, listing, names.length, { name: names, ...columns });
  });
}
