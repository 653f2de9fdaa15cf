// What a table's names say about the scenario's: which match nothing, and which mean two places.
import { namesAmount, type DistancePairs } from "../../../data/index.ts";
import { quoteAll } from "../../../data/findings.ts";
import { closest } from "../../../diagnostics/suggest.ts";
import { quoted } from "../../../diagnostics/wording.ts";
import { abandon } from "../../abandon.ts";
import type { Context } from "../../context.ts";
import { standTogether, type Listing } from "../listing.ts";
import { indexesIn, rangeOfName, UNKNOWN } from "./pairs.ts";

/** A table made for spreadsheets puts an apostrophe before a name that would pass for a formula. */
const ESCAPED = /^'\s*[=+\-@＝＋－＠]/;

/** The table without such apostrophes, unless a place has one in its name. */
export function unescaped(
  pairs: DistancePairs,
  known: readonly (readonly string[])[],
): DistancePairs {
  const columns = [pairs.siteNames, pairs.pointNames];
  if (!columns.some((names) => names.some((name) => ESCAPED.test(name)))) return pairs;
  const places = new Set(known.flat());
  const [siteNames, pointNames] = columns.map((names) => {
    const taken = new Set(names);
    return names.map((name) =>
      ESCAPED.test(name) && !places.has(name) && !taken.has(name.slice(1)) ? name.slice(1) : name,
    );
  });
  return { ...pairs, siteNames, pointNames };
}

/** Two lists that share a column of the table may share a name only for one place. */
export function checkNamesakes(
  { diagnostics }: Context,
  [listing, noun]: readonly [Listing, string],
  [others, plural]: readonly [Listing, string],
): void {
  const { places } = listing;
  indexesIn(others.places.names, places.names).forEach((other, row) => {
    if (other === UNKNOWN || standTogether(places, row, others.places, other) !== false) return;
    diagnostics.refuse("ambiguous-origin", {
      message: `${quoted(places.names[row])} names both ${noun} and one of the ${plural}, in different places`,
      range: listing.rangeOf(row, "name"),
      related: [{ range: others.rangeOf(other, "name"), message: "the other is here" }],
      help: "`distances` finds its rows by name, so give the two different names.",
    });
  });
}

/** Where most of the sites that a table implies are points, the others are likely misspelt points. */
export function announceStrangers({ diagnostics }: Context, sites: Listing, points: Listing): void {
  const { names } = sites.places;
  const asPoint = indexesIn(points.places.names, names);
  const strangers = names.filter((_, row) => asPoint[row] === UNKNOWN);
  if (strangers.length === 0 || 2 * strangers.length >= names.length) return;
  const meant = closest(strangers[0], points.places.names);
  diagnostics.warning("implied-site", {
    message: `the table's sites are points, except for ${quoteAll(strangers, 3)}`,
    range: sites.rangeOf(asPoint.indexOf(UNKNOWN)),
    help: `${meant ? `Did you mean ${quoted(meant)}? ` : ""}Without \`sites\`, a depot may stand on each of them. List the \`sites\`, or set \`depots.placement = points\`.`,
  });
}

/** A transport table has its demands and capacities in its margins, where they pass for places. */
export function announceMargins(
  { diagnostics }: Context,
  { places, rangeOf }: Listing,
  block: "points" | "sites",
): void {
  const { names } = places;
  for (const row of new Set([0, 1, names.length - 2, names.length - 1])) {
    if (names[row] === undefined || !namesAmount(names[row])) continue;
    diagnostics.warning("assumed-columns", {
      message: `${quoted(names[row])} is taken for one of the ${block}, and its numbers for distances`,
      range: rangeOf(row),
      help: `A distance table holds nothing else. List the \`${block}\` in their own block, and give demands, costs and limits there.`,
    });
  }
}

/** The names that each column may hold. */
export type Expected = Record<"site" | "point", readonly string[]>;

/**
 * Reports the names that match no place. A place in the other's column is in order if rows are read
 * `eitherWay`, or if the table is square and so has it in its own column too. True if all match.
 */
export function checkUnknownNames(
  { diagnostics }: Context,
  pairs: DistancePairs,
  expected: Expected,
  eitherWay: (name: string) => boolean,
): boolean {
  let [isUnmatched, allMatch] = [false, true];
  for (const [role, other] of [
    ["site", "point"],
    ["point", "site"],
  ] as const) {
    const given = pairs[`${role}Names`];
    const [own, others, opposite] = [expected[role], expected[other], pairs[`${other}Names`]].map(
      (names) => new Set(names),
    );
    const isMatched =
      given.some((name) => own.has(name)) ||
      [...opposite].some((name) => own.has(name) && eitherWay(name));
    const isKnown = (name: string): boolean =>
      own.has(name) || (others.has(name) && (eitherWay(name) || opposite.has(name)));
    const unknown = isMatched ? given.filter((name) => !isKnown(name)) : given;
    if (unknown.length === 0) continue;
    allMatch = false;
    const range = pairs.rangeOf(pairs[role].indexOf(given.indexOf(unknown[0])), role);
    const help = `Names must match exactly. The ${role}s are ${quoteAll(expected[role], 3)}. \`distances.columns.${role}\` and the ${role}s' own \`columns.name\` choose the columns.`;
    if (isMatched) {
      const message = `distances are left out, as the scenario has no ${role} named ${quoteAll(unknown, 3)}`;
      diagnostics.warning("unused-distances", { message, range, help });
      continue;
    }
    const message = `no ${role} of the scenario is among those of the distance file: ${quoteAll(unknown, 3)}`;
    diagnostics.error("unmatched-distances", { message, range, help });
    isUnmatched = true;
  }
  if (isUnmatched) abandon();
  return allMatch;
}

/** A network has junctions that are no places, so only a total misfit is reported. */
export function checkOnNetwork(
  { diagnostics }: Context,
  pairs: DistancePairs,
  nodes: readonly string[],
  expected: Expected,
): void {
  announceLookalikes(diagnostics, pairs, nodes, "nodes of the network");
  for (const role of ["site", "point"] as const) {
    if (indexesIn(nodes, expected[role]).some((node) => node !== UNKNOWN)) continue;
    diagnostics.refuse("unmatched-distances", {
      message: `no ${role} of the scenario is among the nodes of the network: ${quoteAll(nodes, 3)}`,
      range: pairs.rangeOf(0, "site"),
      help: `Names must match exactly. The ${role}s are ${quoteAll(expected[role], 3)}.`,
    });
  }
}

/** A misspelt node passes for a junction, and cuts its road. Where no block lists the places, a misspelt one passes for another. */
export function announceLookalikes(
  diagnostics: Context["diagnostics"],
  pairs: DistancePairs,
  names: readonly string[],
  plural: string,
): void {
  const seen = new Map<string, string>();
  for (const name of names) {
    const plain = name.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const other = seen.get(plain);
    seen.set(plain, name);
    if (other === undefined) continue;
    return diagnostics.warning("repeated-name", {
      message: `${quoted(other)} and ${quoted(name)} are taken for two ${plural}`,
      range: rangeOfName(pairs, name),
      help: "If they are one, spell them alike.",
    });
  }
}
