import { UsageError } from "../../diagnostics/errors.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import type { Anchor, Problem } from "../../model/problem.ts";
import { waiversOf, type Waiver } from "../../model/questions/limits.ts";
import { namedPlaces, placeName } from "../../model/questions/network.ts";

/** The words that ask one kind of question. A site or rule of the same name comes first. */
const KINDS = { next: ["next"], losses: ["losses"], growth: ["growth", "points.scale"] };
const MOST_NAMED = 6;

export interface Questions {
  /** How many networks after the best. */
  readonly top: number;
  readonly sites: readonly Anchor[];
  readonly limits: readonly Waiver[];
  /** All of the best plan's depots, or those that stand on these places. */
  readonly losses: "all" | readonly Anchor[];
  readonly growth: boolean;
}

/** Every question, or those about some sites, rules and settings. */
export function questionsAbout(
  problem: Problem,
  topics: readonly string[],
  top: number,
): Questions {
  if (problem.tours) {
    throw new UsageError(
      "`explain` cannot be used together with `vehicles`, as its answers rest on proofs that tours seldom have",
      "Compare networks with `clap evaluate`, which finds tours for them, or remove `vehicles`.",
    );
  }
  const hasSites = problem.depots.placement !== "anywhere";
  // Within a slack, which of two plans is better depends on a third, so networks have no order.
  const hasOrder = hasSites && !problem.slack;
  const [places, limits] = [namedPlaces(problem), waiversOf(problem)];
  if (topics.length === 0)
    return {
      top: hasOrder ? top : 0,
      sites: hasSites ? places : [],
      limits,
      losses: "all",
      growth: true,
    };

  const wordsOf = new Map<Anchor | Waiver | string, readonly string[]>([
    ...places.map((site) => [site, [placeName(problem, site)]] as const),
    ...limits.map((limit) => [limit, limit.topics] as const),
    ...Object.entries(KINDS).filter(([kind]) => hasOrder || kind !== "next"),
  ]);
  const chosen = new Set(topics.flatMap((topic) => meaningsOf(topic, wordsOf, limits)));
  const sites = places.filter((site) => chosen.has(site));
  return {
    top: chosen.has("next") ? top : 0,
    sites: hasSites ? sites : [],
    limits: limits.filter((limit) => chosen.has(limit)),
    losses: chosen.has("losses") ? "all" : sites,
    growth: chosen.has("growth"),
  };
}

function meaningsOf<Subject>(
  topic: string,
  wordsOf: ReadonlyMap<Subject, readonly string[]>,
  limits: readonly Waiver[],
): Subject[] {
  const plain = (word: string): string => word.trim().toLowerCase();
  for (const matches of [
    (word: string) => word === topic,
    (word: string) => plain(word) === plain(topic),
  ]) {
    const found = [...wordsOf]
      .filter(([, words]) => words.some(matches))
      .map(([subject]) => subject);
    const own = found.filter((subject) => typeof subject !== "string");
    if (found.length > 0) return own.length > 0 ? own : found;
  }
  const guess = closest(topic, [...wordsOf.values()].flat());
  const settings = [...new Set(limits.map(({ rule, topics }) => rule.label ?? topics.at(-1)!))];
  const others = [...settings.slice(0, MOST_NAMED), "losses", "growth"].map(quoted);
  throw new UsageError(
    `the scenario has no site, rule or limit ${quoted(topic)} to explain`,
    guess
      ? `Did you mean ${quoted(guess)}?`
      : `Name a site on which a depot may stand, or ${listed(others, "or")}. To try another value of a setting, use \`clap solve --set\`.`,
  );
}
