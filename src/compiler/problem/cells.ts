// One-cell what-ifs: a table of places with the cells that settings such as `sites.Gotha.setup` change.
import { quoteAll } from "../../data/findings.ts";
import { truthOf } from "../../data/headers.ts";
import type { OwnColumn, OwnTable, Role } from "../../data/index.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import type { Places } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import { CELL_COLUMNS, cellOf, type CellPath } from "../settings/cells.ts";
import type { Given, Settings } from "../settings/settings.ts";
import { isColumnOf, isPositioned, NOUNS, noValues, type Listing } from "./listing.ts";

type Change = CellPath & { readonly entry: Given<number | string> };

export function changedCells(settings: Settings, table: CellPath["table"]): Change[] {
  return settings.namesIn(table).flatMap((name) => {
    const cell = cellOf([table, ...name.split(".")]);
    return cell ? [{ ...cell, entry: settings.given<number | string>(`${table}.${name}`)! }] : [];
  });
}

/** Null stands for a table that the scenario does not have. */
export function withCells<T extends Listing | null>(
  context: Context,
  settings: Settings,
  table: CellPath["table"],
  listing: T,
): T {
  return changedCells(settings, table).reduce((before, change) => {
    if (before === null) return refuseRow(context, change, []);
    return context.memo.once([before, change.entry.path, change.entry.value], () =>
      withCell(context, before, change),
    ) as T;
  }, listing);
}

function withCell(context: Context, listing: Listing, change: Change): Listing {
  const { table, column, entry } = change;
  const { places, own } = listing;
  const row = rowOf(places, change.row);
  if (row < 0 && listing.leftOut?.has(change.row.normalize())) return listing;
  if (row < 0) refuseRow(context, change, places.names);
  const roles: readonly Role[] = CELL_COLUMNS[table].filter(
    (role) => isPositioned(places) || (role !== "x" && role !== "y"),
  );
  const used = own?.columns.get(column);
  // A formula may name a column that clap reads too, by its header.
  const role =
    roles.find((each) => each === column) ??
    roles.find((each) => used && isColumnOf(listing, used, each));
  if ((!role && !used) || (role && typeof entry.value !== "number")) {
    const known = [...roles, ...(own?.columns.keys() ?? [])];
    const meant = closest(column, known);
    context.diagnostics.refuse(role ? "invalid-value" : "unknown-column", {
      message: role
        ? `\`${entry.path}\` takes a number`
        : `\`${table}\` has no column ${quoted(column)} that could be changed`,
      range: role ? entry.valueRange() : entry.nameRange(),
      help: role
        ? undefined
        : meant
          ? `Did you mean ${quoted(meant)}?`
          : `It has ${listed(known.map(quoted))}.`,
    });
  }
  const isChanged = (each: OwnColumn): boolean =>
    each === used || (!!role && isColumnOf(listing, each, role));
  return {
    ...listing,
    places: role ? withValue(context, places, role, row, entry) : places,
    own: own && withOwnValue(own, isChanged, row, entry),
  };
}

/** A path cannot hold spaces or signs, so a name also goes without them, or with `_` in their place. */
function rowOf({ names }: Places, name: string): number {
  const bare = (text: string): string => text.normalize().replace(/[^\p{L}\p{M}\p{N}]/gu, "");
  const alike = names.includes(name) ? [name] : names.filter((each) => bare(each) === bare(name));
  return alike.length === 1 ? names.indexOf(alike[0]) : -1;
}

function withValue(
  context: Context,
  places: Places,
  role: Role,
  row: number,
  entry: Change["entry"],
): Places {
  const field = role.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  const before = (places as unknown as Record<string, Float64Array | undefined>)[field];
  context.reserve("changed cells", places.names.length, entry.valueRange());
  // A column that changes nothing is left out, as it is when the table is read.
  if (before === undefined && role === "handling" && entry.value === 0) return places;
  return {
    ...places,
    [field]: (before ?? noValues(places.names.length)).with(row, entry.value as number),
  };
}

function withOwnValue(
  own: OwnTable,
  isChanged: (column: OwnColumn) => boolean,
  row: number,
  { value }: Change["entry"],
): OwnTable {
  const changed = (column: OwnColumn): OwnColumn => ({
    ...column,
    textAt: (at) => (at === row ? `${value}` : column.textAt(at)),
    numbers() {
      const { value: numbers, diagnostics } = column.numbers();
      return {
        value: numbers?.with(row, typeof value === "number" ? value : truthOf(value)),
        diagnostics,
      };
    },
  });
  return {
    ...own,
    columns: new Map(
      [...own.columns].map(([name, column]) => [
        name,
        isChanged(column) ? changed(column) : column,
      ]),
    ),
  };
}

function refuseRow(
  { diagnostics }: Context,
  { table, row, entry }: Change,
  names: readonly string[],
): never {
  const meant = closest(row, names);
  return diagnostics.refuse("unknown-name", {
    message: `there is no ${NOUNS[table]} named ${quoted(row)}`,
    range: entry.nameRange(),
    help: meant
      ? `Did you mean ${quoted(meant)}?`
      : names.length > 0
        ? `The names are ${quoteAll(names, 6)}.`
        : `The scenario has no table of \`${table}\`.`,
  });
}
