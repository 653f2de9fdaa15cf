// The formulas that act on one table before there is a problem: `where`, and `points.scale`.
import { quoted } from "../../diagnostics/wording.ts";
import { evaluate, type Lookup } from "../../model/formula/evaluate.ts";
import type { Cell } from "../../model/formula/formula.ts";
import type { Places } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import { NOUNS, type Listing } from "../problem/listing.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import type { FormulaValue } from "../settings/layer.ts";
import type { Given, Settings } from "../settings/settings.ts";
import { checkFormula } from "./check.ts";
import { FormulaColumns } from "./columns.ts";
import { refuseNoValue } from "./no-value.ts";
import { ownRows } from "../../data/own-rows.ts";
import { tableOfPlaces } from "./tables.ts";

type Block = "points" | "sites";

/** A setting's formula for each of the first so many rows. Cells with equal formulas share the array. */
export function valuesByRow(
  context: Context,
  settings: Settings,
  { path, value }: Given<FormulaValue>,
  listing: Listing,
  count = listing.places.names.length,
): Float64Array {
  const { diagnostics, memo } = context;
  const block = path.split(".")[0] as Block;
  const row = block === "points" ? "point" : "depot";
  const table = { ...tableOfPlaces(context, block, listing), count };
  const columns = new FormulaColumns(context, { [row]: [table] });
  const formula = checkFormula(
    { diagnostics, settings, columns, site: { name: path, knows: [row] } },
    value,
  );
  const cells = columns.used.get(table);
  return memo.once([listing, count, fingerprint([formula])], () =>
    new Float64Array(count).map((_, index) => {
      const lookUp: Lookup = (leaf) => cells!.get((leaf as Cell).column)![index];
      const result = evaluate(formula, lookUp);
      if (Number.isFinite(result)) return result;
      const words = ` for the ${NOUNS[block]} ${quoted(listing.places.names[index])}`;
      const placeOf = (cell: Cell): ReturnType<typeof columns.placeOf> =>
        columns.placeOf(cell, table, index);
      return refuseNoValue(
        { diagnostics, words, rows: [table.rangeOf(index)], placeOf },
        value,
        formula,
        lookUp,
      );
    }),
  );
}

/** The rows for which the block's `where` holds. */
export function rowsWhere<T extends Places>(
  context: Context,
  settings: Settings,
  block: Block,
  all: Listing<T>,
): Listing<T> {
  const entry = settings.given<FormulaValue | number>(`${block}.where`);
  if (entry === undefined) return all;
  const { names } = all.places;
  const holds =
    typeof entry.value === "number"
      ? new Float64Array(names.length).fill(entry.value)
      : valuesByRow(context, settings, entry as Given<FormulaValue>, all);
  return context.memo.once([all, holds], () => {
    const rows = Uint32Array.from(names.keys()).filter((row) => holds[row] !== 0);
    if (rows.length === names.length) return all;
    if (rows.length === 0) {
      context.diagnostics.refuse("empty-table", {
        message: `\`${entry.path}\` keeps no ${NOUNS[block]}`,
        range: entry.valueRange(),
        help: "It keeps the rows for which it holds. Loosen it.",
      });
    }
    context.reserve(`${block} where`, 4 * rows.length, entry.valueRange());
    const kept = Object.entries(all.places).map(([field, cells]) => [
      field,
      (cells as readonly unknown[]).filter((_, row) => holds[row] !== 0),
    ]);
    return {
      ...all,
      places: Object.fromEntries(kept) as T,
      own: all.own && ownRows(all.own, rows, names.length),
      today: all.today?.filter((_, row) => holds[row] !== 0),
      leftOut: new Set(names.filter((_, row) => holds[row] === 0).map((name) => name.normalize())),
      rangeOf: (row, role) => all.rangeOf(rows[row], role),
    };
  });
}
