// `sites.Gotha.setup` is a setting for one cell of a table of places. Which rows there are is known
// only once the tables are read, so any such path binds, and its names are checked then.
import { closest } from "../../diagnostics/suggest.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { number, type SchemaNode } from "./schema-node.ts";
import { SETTINGS_SCHEMA } from "./schema.ts";

/** The columns of numbers that each table may have. */
export const CELL_COLUMNS = {
  points: ["x", "y", "demand"],
  sites: ["x", "y", "setup", "max_load", "min_load", "handling"],
  existing: ["x", "y", "setup", "max_load", "min_load", "handling", "closing"],
  sources: ["x", "y", "supply", "price"],
} as const;

const SIGNED = ["x", "y", "setup", "closing"];

export interface CellPath {
  readonly table: keyof typeof CELL_COLUMNS;
  readonly row: string;
  readonly column: string;
}

/** A row's name may hold full stops. A slip in `columns` or `random` is no row's name. */
export function cellOf([table, ...rest]: readonly string[]): CellPath | undefined {
  if (!Object.hasOwn(CELL_COLUMNS, table) || rest.length < 2) return undefined;
  const own = SETTINGS_SCHEMA.properties![table].properties!;
  const blocks = Object.keys(own).filter((name) => own[name]["x-block"]);
  const isSlip = /^[a-z]/.test(rest[0]) && closest(rest[0], blocks) !== undefined;
  if (Object.hasOwn(own, rest[0]) || isSlip) return undefined;
  return {
    table: table as CellPath["table"],
    row: rest.slice(0, -1).join("."),
    column: rest.at(-1)!,
  };
}

/** Any other column is one that formulas use, and may hold text. */
export function cellNode({ table, row, column }: CellPath): SchemaNode {
  const description = `The ${quoted(column)} of ${quoted(row)}, in place of the table's.`;
  if (!(CELL_COLUMNS[table] as readonly string[]).includes(column))
    return {
      description,
      anyOf: [{ type: "number" }, { type: "string" }],
      "x-accepts": "a number or a text",
      "x-like": "cost.min",
    };
  return SIGNED.includes(column)
    ? number(description, { "x-like": "costs.setup" })
    : number(description, { minimum: 0, "x-like": "costs.unserved" });
}
