import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { numberedNames, type Numbers } from "../../data/index.ts";
import { LIMITS } from "../../limits.ts";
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
  roles: ["name", "site", "max_load", "setup", "handling", "max_modules"],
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
  /** As the model's. `numbers` stay those of one module. */
  readonly modules?: Float64Array;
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

/** Without the sizes of places that `where` leaves out, and with a row for each count of modules. */
export function keptSizes(context: Context, all: SizeRows, directory: Directory): SizeRows {
  const most = filled(all.numbers.max_modules, all.names.length, 1);
  const ways = [...all.names.keys()]
    .filter((row) => !directory.isLeftOut(all.site?.[row] ?? ""))
    .flatMap((row) => {
      checkModules(context, most[row], () => all.rangeOf(row, "max_modules"));
      return Array.from({ length: most[row] }, (_, at) => [row, most[row] > 1 ? at + 1 : 0]);
    });
  const hasModules = ways.some(([, count]) => count > 0);
  if (!hasModules && ways.length === all.names.length) return all;
  const rows = Uint32Array.from(ways, ([row]) => row);
  const picked = <Cell>(cells: ArrayLike<Cell>): Cell[] => Array.from(rows, (row) => cells[row]);
  return context.memo.once([all, rows.join()], () => ({
    ...all,
    names: picked(all.names),
    site: all.site && picked(all.site),
    numbers: Object.fromEntries(
      Object.entries(all.numbers).map(([role, cells]) => [role, Float64Array.from(picked(cells))]),
    ),
    modules: hasModules ? Float64Array.from(ways, ([, count]) => count) : undefined,
    own: all.own && ownRows(all.own, rows, all.names.length),
    rangeOf: (row, role) => all.rangeOf(rows[row], role),
  }));
}

function checkModules({ diagnostics }: Context, most: number, range: () => SourceRange): void {
  if (Number.isInteger(most) && most >= 1 && most <= LIMITS.modules) return;
  diagnostics.refuse("invalid-value", {
    message: `\`max_modules\` takes a whole number from 1 to ${LIMITS.modules}, not ${most}`,
    range: range(),
    help:
      most > LIMITS.modules ? "Make the module larger." : "To leave a size out, remove its row.",
  });
}

/** A column of the rows, times their modules. */
export function totalsOf(rows: SizeRows, role: "max_load" | "setup", empty: number): Float64Array {
  const each = filled(rows.numbers[role], rows.names.length, empty);
  return each.map((value, row) => value * (rows.modules?.[row] || 1));
}

export function buildSizes(context: Context, rows: SizeRows, directory: Directory): Sizes {
  const { names, site, numbers, modules } = rows;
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
    maxLoad: totalsOf(rows, "max_load", Infinity),
    setup: totalsOf(rows, "setup", 0),
    handling: filled(numbers.handling, names.length, 0),
    ...(modules && { modules }),
    place,
  }));
}

/** A plan says by name which size a depot takes. */
function checkNames({ diagnostics }: Context, rows: SizeRows): void {
  const seen = new Map<string, number>();
  rows.names.forEach((name, row) => {
    const site = rows.site?.[row] ?? "";
    const key = JSON.stringify([site, name, rows.modules?.[row] || 1]);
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
