import type { Ranking } from "../../results/documents.ts";
import { SIGNIFICANCE } from "../../results/statistics/holm.ts";
import { rankingsOf } from "../../results/statistics/rankings.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { nameOf } from "../grouping.ts";
import { fixed, NO_FIGURE, pValue } from "./numbers.ts";
import { left, named, right, type TextTable } from "./table.ts";
import { caveats } from "./verdicts.ts";

const WINS = `A win is a problem on which the first search is cheaper, at Holm p < ${SIGNIFICANCE}; a tie is one on which the test cannot tell.`;

/** Across problems, for each budget: mean ranks, and wins, ties and losses. */
export function rankingTables({ name, record }: ExperimentView): TextTable[] {
  return rankingsOf(record.statistics).flatMap((ranking) => {
    const title = (what: string): string => `${name}: ${what} over ${scopeOf(ranking)}`;
    const pairs = record.control
      ? [controlTable(title(`each search against ${nameOf(record.control)}`), ranking)]
      : [winsTable(title("wins / ties / losses"), ranking)];
    const ranks = rankTable(title("mean ranks"), ranking);
    const budget = nameOf(ranking.at ?? {});
    return [
      ...named(`${name} ranks ${budget}`, { ...ranks, note: ranks.note + caveats(record) }),
      ...named(`${name} pairs ${budget}`, ...(ranking.pairs?.length ? pairs : [])),
    ];
  });
}

export function scopeOf({ problems, at }: Ranking): string {
  return `${problems} problems${at ? ` at ${nameOf(at)}` : ""}`;
}

export function friedmanSentence({ chi_square: chiSquare, p }: Ranking): string {
  return `Friedman's test: chi-square ${fixed(chiSquare, 2)}, p ${pValue(p).replace(/^<?/, (less) => `${less || "="} `)}.`;
}

function byRank({ ranks }: Ranking): Ranking["ranks"] {
  return ranks.toSorted((a, b) => a.mean_rank - b.mean_rank);
}

function rankTable(title: string, ranking: Ranking): TextTable {
  const ranks = byRank(ranking);
  const critical = ranking.critical_difference;
  return {
    title,
    columns: [left("search"), right("mean rank")],
    rows: ranks.map(({ at, mean_rank: rank }) => [
      nameOf(at),
      { text: fixed(rank, 2), strong: rank === ranks[0].mean_rank && ranking.p < SIGNIFICANCE },
    ]),
    note:
      friedmanSentence(ranking) +
      (critical ? ` Nemenyi's critical difference is ${fixed(critical, 2)}.` : ""),
  };
}

function winsTable(title: string, ranking: Ranking): TextTable {
  const names = byRank(ranking).map(({ at }) => nameOf(at));
  const scores = new Map(
    ranking.pairs?.flatMap(({ a, b, wins, ties, losses }) => [
      [`${nameOf(a)}\n${nameOf(b)}`, `${wins}/${ties}/${losses}`],
      [`${nameOf(b)}\n${nameOf(a)}`, `${losses}/${ties}/${wins}`],
    ]),
  );
  // Of very many searches, only the leader has met all the others.
  const rivals = names.filter((b) => names.every((a) => a === b || scores.has(`${a}\n${b}`)));
  // Columns go by number, as names would make the table too wide for a page or a terminal.
  return {
    title,
    columns: [left("search"), ...rivals.map((name) => right(`vs ${names.indexOf(name) + 1}`))],
    rows: names.map((a, i) => [
      `${i + 1}. ${a}`,
      ...rivals.map((b) => scores.get(`${a}\n${b}`) ?? NO_FIGURE),
    ]),
    note: WINS.replace("the first search", "the row's search"),
  };
}

function controlTable(title: string, { pairs = [], ranks, p: overall }: Ranking): TextTable {
  // These tests follow Friedman's: where that finds no difference, no pair may be called different.
  const differ = overall < SIGNIFICANCE;
  const rankOf = new Map(ranks.map(({ at, mean_rank: rank }) => [nameOf(at), rank]));
  return {
    title,
    columns: [
      left("search"),
      left("control"),
      ...["wins", "ties", "losses", "rank difference", "p", "Holm p", "mean A12"].map(right),
    ],
    rows: pairs.map(({ a, b, wins, ties, losses, p, p_holm: corrected, a12 }) => [
      nameOf(a),
      nameOf(b),
      ...[wins, ties, losses].map(String),
      fixed(rankOf.get(nameOf(a))! - rankOf.get(nameOf(b))!, 2),
      pValue(p),
      { text: pValue(corrected), strong: differ && corrected < SIGNIFICANCE },
      fixed(a12, 2),
    ]),
    key: differ ? "Bold is significant." : undefined,
    note: `${WINS} The p-values test the difference in mean rank${differ ? "" : ", but none counts, as Friedman's test finds no difference"}. A12 is the chance that a run costs more than one of the control.`,
  };
}
