import { counted, quoted } from "../../diagnostics/wording.ts";
import type { Context } from "../context.ts";
import { numberedNames, rankIn, type Numbers, type Role } from "../../data/index.ts";
import { SUM_HELP, tellApart } from "../../data/names.ts";
import { LONGITUDE } from "../../data/vocabulary.ts";
import { settingsIn } from "../settings/catalog.ts";
import type { InlineRows } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import { readInlineTable } from "./inline-table.ts";
import { noValues, type Listing } from "./listing.ts";
import type { Geography } from "./read-file.ts";

export interface InlinePlaces extends Listing {
  readonly numbers: Numbers;
}

/** Undefined if the block holds no table. Its columns are those that the schema gives the block. */
export function readInlinePlaces(
  context: Context,
  settings: Settings,
  block: string,
  { positionsOptional }: Geography,
): InlinePlaces | undefined {
  const entry = settings.given<InlineRows>(block);
  if (!entry) return undefined;
  const isSummed = block === "points" && settings.get<boolean>("points.sum");
  const key = [
    entry,
    positionsOptional,
    isSummed,
    JSON.stringify(settings.block(`${block}.columns`)),
  ];
  return context.memo.once(key, () => {
    const { count, headers, texts, numbers, own, rangeOf } = readInlineTable(
      context,
      settings,
      entry,
      {
        roles: settingsIn([block, "columns"]).flatMap(({ name }) =>
          name === "position" ? [] : [name as Role],
        ),
        example: block === "points" ? "name x y demand" : "name x y",
        required: (has) =>
          positionsOptional && !has("x") && !has("y")
            ? ["name"]
            : isSummed
              ? ["name", "x", "y"]
              : ["x", "y"],
      },
    );
    const names = isSummed
      ? texts.name!
      : texts.name
        ? uniqueNames(context, block, texts.name, rangeOf)
        : numberedNames(count);
    const { x = noValues(count), y = x } = numbers;
    const lonlat = headers.x !== undefined && rankIn(LONGITUDE, headers.x) >= 0;
    return { places: { names, x, y }, lonlat, numbers, own, today: texts.today, rangeOf };
  });
}

function uniqueNames(
  { diagnostics }: Context,
  block: string,
  names: string[],
  rangeOf: Listing["rangeOf"],
): string[] {
  const { count, first } = tellApart(names);
  if (!first) return names;
  const more =
    count > 1 ? `, and ${counted(count - 1, "more row repeats", "more rows repeat")} a name` : "";
  diagnostics.warning("repeated-name", {
    message: `the name ${quoted(first.name)} is used twice${more}`,
    range: rangeOf(first.row, "name"),
    related: [{ range: rangeOf(first.firstRow, "name"), message: "first used here" }],
    help: `Results call this one ${quoted(names[first.row])}. Give it a name of its own, or remove the row.${block === "points" ? ` ${SUM_HELP}` : ""}`,
  });
  return names;
}
