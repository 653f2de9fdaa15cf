// A table and a list that both number their places must count alike, or each place gets another's distances.
import { quoteAll } from "../../../data/findings.ts";
import type { DistancePairs } from "../../../data/index.ts";
import type { Context } from "../../context.ts";
import type { Listing } from "../listing.ts";
import { rangeOfName } from "./pairs.ts";

export const areNumbers = (names: readonly string[]): boolean =>
  names.every((name) => /^\d+$/.test(name));

/** `labels` are the table's names for the places of `block`, and `known` all that they may be. */
export function checkNumbering(
  { diagnostics }: Context,
  pairs: DistancePairs,
  [listing, block]: readonly [Listing, string],
  labels: readonly string[],
  known: readonly string[],
): void {
  const { names } = listing.places;
  const first = Number(names[0]);
  if (listing.implied || !(first <= 1) || names.some((name, row) => name !== String(first + row)))
    return;
  const [isKnown, isListed] = [new Set(known), new Set(labels)];
  const strangers = labels.filter((label) => !isKnown.has(label));
  if (strangers.length === 0 || !areNumbers(strangers)) return;
  const [extra, lacking] = first === 1 ? ["0", names.at(-1)!] : [String(names.length), "0"];
  const isShifted = strangers.length === 1 && strangers[0] === extra && !isListed.has(lacking);
  // A filtered data frame keeps an index with gaps, which clap's own numbers meet only by chance.
  const isChance =
    listing.numbered && labels.length === names.length && strangers.length < labels.length;
  if (!isShifted && !isChance) return;
  diagnostics.refuse("unmatched-distances", {
    message: isShifted
      ? `the distance table counts its ${block} from ${1 - first}, and \`${block}\` from ${first}`
      : `the distance table has the ${block} ${quoteAll(strangers, 3)}, but \`${block}\` has no names and is counted from 1 to ${names.length}`,
    range: rangeOfName(pairs, strangers[0]),
    help: `Number both alike. If a column of the list holds the table's numbers, as an unnamed first one may, name it, as in \`${block}.columns.name = 1\`.`,
  });
}
