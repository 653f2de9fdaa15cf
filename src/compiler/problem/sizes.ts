import { quoted } from "../../diagnostics/wording.ts";
import { numberedNames, type Numbers } from "../../data/index.ts";
import type { Sizes } from "../../model/problem.ts";
import { abandon, attempt } from "../abandon.ts";
import type { Context } from "../context.ts";
import type { InlineRows } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import type { Directory } from "./directory.ts";
import type { TableShape } from "./inline-header.ts";
import { readInlineTable } from "./inline-table.ts";
import { filled, type Listing } from "./listing.ts";
import { refuseEmpty } from "./missing.ts";
import { readFile } from "./read-file.ts";
import { ownRows } from "../../data/own-rows.ts";

const SHAPE: TableShape = {
  roles: ["name", "site", "max_load", "setup", "handling"],
  example: "name max_load setup",
  required: (has) => (has("setup") || has("handling") ? [] : ["max_load"]),
};

/** The rows of `sizes`, before their sites are looked up. */
export interface SizeRows extends Pick<Listing, "own" | "rangeOf"> {
  readonly names: readonly string[];
  /** Empty for a general size. */
  readonly site?: readonly string[];
  readonly numbers: Numbers;
  readonly isInline?: true;
}

/** Null if the scenario has none. */
export async function readSizes(context: Context, settings: Settings): Promise<SizeRows | null> {
  const inline = settings.given<InlineRows>("sizes");
  if (inline) {
    return context.memo.once([inline, JSON.stringify(settings.block("sizes.columns"))], () => {
      const { count, texts, numbers, own, rangeOf } = readInlineTable(
        context,
        settings,
        inline,
        SHAPE,
      );
      return {
        names: texts.name ?? numberedNames(count),
        site: texts.site,
        numbers,
        own,
        rangeOf,
        isInline: true,
      };
    });
  }
  if (!settings.given("sizes.file")) return refuseEmpty(context, settings, "sizes", SHAPE.example);
  return readFile(context, settings, "sizes", {}, (request) => context.files.sizes(request));
}

/** Without the sizes of places that `where` leaves out. */
export function keptSizes({ memo }: Context, all: SizeRows, directory: Directory): SizeRows {
  const isKept = (_: unknown, row: number): boolean => !directory.isLeftOut(all.site?.[row] ?? "");
  const rows = Uint32Array.from(all.names.keys()).filter(isKept);
  if (rows.length === all.names.length) return all;
  return memo.once([all, rows.join()], () => ({
    ...all,
    names: all.names.filter(isKept),
    site: all.site!.filter(isKept),
    numbers: Object.fromEntries(
      Object.entries(all.numbers).map(([role, cells]) => [role, cells.filter(isKept)]),
    ),
    own: all.own && ownRows(all.own, rows, all.names.length),
    rangeOf: (row, role) => all.rangeOf(rows[row], role),
  }));
}

export function buildSizes(context: Context, rows: SizeRows, directory: Directory): Sizes {
  const { names, site, numbers } = rows;
  const found = names.map((_, row) =>
    site?.[row]
      ? attempt(
          () =>
            directory.depots({
              name: site[row],
              range: () => rows.rangeOf(row, "site"),
              inFile: !rows.isInline,
            })[0],
        )
      : null,
  );
  context.memo.once([rows, "names"], () => checkNames(context, rows));
  const place = found.map((anchor) => (anchor === undefined ? abandon() : anchor));
  return context.memo.once([rows, JSON.stringify(place)], () => ({
    names,
    maxLoad: filled(numbers.max_load, names.length, Infinity),
    setup: filled(numbers.setup, names.length, 0),
    handling: filled(numbers.handling, names.length, 0),
    place,
  }));
}

/** A plan says by name which size a depot takes. */
function checkNames({ diagnostics }: Context, rows: SizeRows): void {
  const seen = new Map<string, number>();
  rows.names.forEach((name, row) => {
    const site = rows.site?.[row] ?? "";
    const key = JSON.stringify([site, name]);
    const first = seen.get(key);
    if (first === undefined) return void seen.set(key, row);
    diagnostics.refuse("repeated-size", {
      message: `${site ? `${quoted(site)} has` : "there are"} two sizes named ${quoted(name)}`,
      range: rows.rangeOf(row, "name"),
      related: [{ range: rows.rangeOf(first, "name"), message: "the first is here" }],
      help: "Give each its own name, or remove one.",
    });
  });
}
