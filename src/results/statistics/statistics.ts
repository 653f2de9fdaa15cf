// What an experiment's runs say about its searches. Within a contest (contests.ts), pairs of searches
// meet in a rank-sum test with Holm's correction. Across problems, their means are ranked and meet in
// Friedman's test and those that follow it (rankings.ts). Over time, see targets.ts.
import { axesKey, axesOfKind, byAxes } from "../axes.ts";
import type { CellRecord, Comparison, Gain, Gap } from "../documents.ts";
import type { ProblemStatistics, Statistics } from "../documents.ts";
import { written, writtenShare } from "../rounding.ts";
import {
  contestsOf,
  leaderOf,
  orderOf,
  yardstickOf,
  type Contest,
  type Study,
} from "./contests.ts";
import { rankings } from "./rankings.ts";
import { pairingOf, rivalsOf, testsOf } from "./rivals.ts";

export function statisticsOf(study: Study): Statistics {
  const within = contestsOf(study)
    .map((contest) => contestStatistics(study, contest))
    .filter((entry) => Object.keys(entry).length > 1);
  return { within, ...rankings(study) };
}

/** Format 1 took seeds and budgets for searches, and followed Friedman's test with no other. */
export function formatOneStatistics(cells: readonly CellRecord[]): Statistics {
  const axes = { seed: "search", evaluations: "search", runs: "search" } as const;
  const { within, across } = statisticsOf({ cells, axes, dropsInfeasible: true });
  return {
    within,
    across: across && { ...across, critical_difference: undefined, pairs: undefined },
  };
}

function contestStatistics(study: Study, contest: Contest): ProblemStatistics {
  const searches = contest.optimizers.map(({ at, summary }) => ({
    at: axesOfKind(study, at, "search"),
    summary,
  }));
  const lists = {
    improvements: gains(searches),
    gaps: gaps(searches, contest),
    comparisons: comparisons(study, contest),
  };
  const filled = Object.entries(lists).filter(([, list]) => list.length > 0);
  return { at: contest.at, ...Object.fromEntries(filled) };
}

type Searches = readonly Pick<CellRecord, "at" | "summary">[];

function gains(searches: Searches): Gain[] {
  const searchAt = byAxes(searches);
  return searches.flatMap((search) => {
    const tes = searchAt.get(axesKey({ ...search.at, encoding: "tes" }));
    if (tes === undefined || tes === search) return [];
    const [mean, base] = [search.summary.mean, tes.summary.mean];
    const share = mean === null || base === null ? null : writtenShare(base - mean, base);
    return [{ at: search.at, over_tes: share }];
  });
}

function gaps(searches: Searches, { solvers }: Contest): Gap[] {
  const solver = yardstickOf(solvers);
  if (solver === undefined) return [];
  const above = (cost: number | null, base: number | null): number | null =>
    cost === null || base === null ? null : writtenShare(cost - base, base);
  return searches.map(({ at, summary }) => ({
    at,
    mean_to_plan: above(summary.mean, solver.cost),
    best_to_plan: above(summary.min, solver.cost),
    mean_to_bound: above(summary.mean, solver.bound),
    best_to_bound: above(summary.min, solver.bound),
  }));
}

function comparisons(study: Study, { optimizers, solvers }: Contest): Comparison[] {
  const entered = rivalsOf(study, [...optimizers, ...solvers]);
  const rivals = entered.filter(({ sample }) => sample.length > 0);
  if (rivals.length < 2) return [];
  const searches = rivals.map(({ at }) => at);
  const pairing = pairingOf(study, searches, rivals.indexOf(leaderOf(rivals, orderOf(study))));
  return testsOf(rivals, pairing).map(({ p, corrected, a12 }, index) => {
    const [a, b] = pairing.pairs[index].map((rival) => searches[rival]);
    return { a, b, p: written(p), p_holm: written(corrected), a12: written(a12) };
  });
}
