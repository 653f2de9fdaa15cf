import type { DistancePairs } from "../../../data/index.ts";
import { counted } from "../../../diagnostics/wording.ts";
import type { Context } from "../../context.ts";
import type { Settings } from "../../settings/settings.ts";
import { areNumbers } from "./numbering.ts";
import { indexesIn, turned, UNKNOWN } from "./pairs.ts";

/** The names that the scenario gives. A side is undefined if the table is to give it. */
export interface KnownNames {
  readonly sites: readonly string[] | undefined;
  readonly points: readonly string[] | undefined;
}

/** The table with its sites first, whichever way round it was written. */
export function orient(
  context: Context,
  settings: Settings,
  pairs: DistancePairs,
  known: KnownNames,
): DistancePairs {
  const rows = settings.optional<"sites" | "points">("distances.rows");
  const symmetric = settings.optional<boolean>("distances.symmetric");
  const isNetwork = settings.get<boolean>("distances.network");
  const isTurned = context.memo.once([pairs, rows, symmetric, known.sites, known.points], () => {
    if (rows) return rows === "points";
    const [asWritten, reversed] = [pairs, turned(pairs)].map((way) => usablePairs(way, known));
    const all = (known.sites?.length ?? 1) * (known.points?.length ?? 1);
    // Two lists that are numbered alike also fit in part the wrong way round.
    const isNumbered = [pairs.siteNames, pairs.pointNames].every(areNumbers);
    if (
      !pairs.matrix &&
      isNumbered &&
      !isNetwork &&
      asWritten > 0 &&
      asWritten < all &&
      reversed === all
    ) {
      announceReversed(context, pairs, symmetric !== false);
      return symmetric !== false;
    }
    // The headers of a list of pairs say which end is which, so otherwise only a total misfit overrules them.
    if (!pairs.matrix) return asWritten === 0 && reversed > 0 && symmetric !== false;
    if (asWritten !== reversed) return reversed > asWritten;
    if (pairs.matrix.rows) return pairs.matrix.rows === "points";
    return guessRows(context, settings, pairs, known) === "points";
  });
  return isTurned ? context.memo.once([pairs, "turned"], () => turned(pairs)) : pairs;
}

function announceReversed({ diagnostics }: Context, pairs: DistancePairs, isTurned: boolean): void {
  diagnostics.warning("reversed-table", {
    message: `the table's numbers fit the sites and points only with its two columns exchanged${isTurned ? ", so it is read that way" : ""}`,
    range: pairs.rangeOf(0, "site"),
    help: "Set `distances.rows = points` if each row starts at a point, or `sites` if it starts at a site.",
  });
}

function usablePairs({ siteNames, pointNames }: DistancePairs, known: KnownNames): number {
  const found = (names: readonly string[] | undefined, labels: readonly string[]): number =>
    names ? indexesIn(names, labels).filter((index) => index !== UNKNOWN).length : 1;
  return found(known.sites, siteNames) * found(known.points, pointNames);
}

/** Where the names fit either way, the sites are the fewer. A square matrix runs from row to column. */
function guessRows(
  { diagnostics }: Context,
  settings: Settings,
  { siteNames: rows, pointNames: columns }: DistancePairs,
  known: KnownNames,
): "sites" | "points" {
  const isOneSet = indexesIn(rows, columns).filter((index) => index === UNKNOWN).length <= 1;
  if (isOneSet && rows.length === columns.length) return "sites";
  const guess = rows.length > columns.length ? "points" : "sites";
  if (known.sites || known.points) return guess;
  diagnostics.warning("guessed-matrix-rows", {
    message: `the matrix has ${counted(rows.length, "row")} and ${counted(columns.length, "column")}, and its rows are taken for the ${guess}`,
    range: settings.winner("distances.file")!.valueRange(),
    help: "Say which they are, with `distances.rows = sites` or `points`.",
  });
  return guess;
}
