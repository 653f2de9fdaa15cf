// Searches across problems. A problem is evidence once: its seeds are pooled, and each budget is ranked apart.
import { axesKey, axesOfKind, byAxes, groupBy } from "../axes.ts";
import type { Axes, CellRecord, Ranking, Statistics } from "../documents.ts";
import { written } from "../rounding.ts";
import { contestsOf, orderOf, type Contest, type Study } from "./contests.ts";
import { friedman } from "./friedman.ts";
import { holm, SIGNIFICANCE } from "./holm.ts";
import { criticalDifference, rankDifferenceP } from "./post-hoc.ts";
import { pairingOf, rivalsOf, testsOf, type Rival, type Test } from "./rivals.ts";
import { areLevel } from "./summary.ts";

/** Every ranking of an experiment, whether or not a budget is swept. */
export function rankingsOf({ across, by_budget = [] }: Statistics): readonly Ranking[] {
  return across ? [across] : by_budget;
}

export function rankings(study: Study): Pick<Statistics, "across" | "by_budget"> {
  const budgetOf = ({ at }: Contest): Axes => axesOfKind(study, at, "budget");
  const contests = contestsOf(study).filter(({ optimizers }) => optimizers.length > 0);
  const budgets = groupBy(contests, (contest) => axesKey(budgetOf(contest)));
  const found = budgets.flatMap((own) => {
    const ranked = ranking(study, cellsOfEachProblem(study, own));
    return ranked ? [{ at: budgetOf(own[0]), ranked }] : [];
  });
  if (found.length === 0) return {};
  if (budgets.length === 1) return { across: found[0].ranked };
  return { by_budget: found.map(({ at, ranked }) => ({ at, ...ranked })) };
}

function cellsOfEachProblem(study: Study, contests: readonly Contest[]): CellRecord[][] {
  return groupBy(contests, ({ optimizers }) => optimizers[0].problem).map((same) => {
    // Two values of an axis can make the same problem.
    const [seeds] = groupBy(same, ({ at }) => axesKey(axesOfKind(study, at, "problem")));
    return [...seeds.flatMap(({ optimizers }) => optimizers), ...seeds[0].solvers];
  });
}

function ranking(study: Study, problems: readonly CellRecord[][]): Ranking | undefined {
  if (problems.length < 2) return undefined;
  const entered = problems.map((cells) => byAxes(rivalsOf(study, cells)));
  const keys = [...entered[0].keys()].filter((key) => entered.every((each) => each.has(key)));
  if (keys.length < 2) return undefined;
  const blocks = entered.map((each) => keys.map((key) => each.get(key)!));
  const searches = blocks[0].map(({ at }) => at);
  const [k, n] = [keys.length, blocks.length];
  const { meanRanks, chiSquare, p } = friedman(blocks.map((rivals) => placesOf(study, rivals)));

  const leader = meanRanks.indexOf(meanRanks.reduce((a, b) => Math.min(a, b)));
  const pairing = pairingOf(study, searches, leader);
  const tests = blocks.map((rivals) => testsOf(rivals, pairing));
  const ps = pairing.pairs.map(([a, b]) => rankDifferenceP(meanRanks[a] - meanRanks[b], k, n));
  const corrected = holm(ps, pairing.family);
  const pairs = pairing.pairs.map(([a, b], pair) => {
    const outcomes = blocks.map((rivals, i) => outcomeOf(rivals[a], rivals[b], tests[i][pair]));
    const count = (outcome: number): number => outcomes.filter((each) => each === outcome).length;
    return {
      a: searches[a],
      b: searches[b],
      wins: count(1),
      ties: count(0),
      losses: count(-1),
      p: written(ps[pair]),
      p_holm: written(corrected[pair]),
      a12: written(tests.reduce((sum, each) => sum + each[pair].a12, 0) / n),
    };
  });
  return {
    problems: n,
    chi_square: written(chiSquare),
    p: written(p),
    critical_difference: written(criticalDifference(k, n)),
    ranks: searches.map((at, index) => ({ at, mean_rank: written(meanRanks[index]) })),
    pairs,
  };
}

/** Numbers in the order of the rivals, equal for those that tie. */
function placesOf(study: Study, rivals: readonly Rival[]): number[] {
  const order = orderOf(study);
  const sorted = rivals.toSorted((a, b) => order(a.summary, b.summary));
  const places = new Map<Rival, number>();
  sorted.forEach((rival, at) => {
    const ties = at > 0 && order(sorted[at - 1].summary, rival.summary) === 0;
    places.set(rival, ties ? places.get(sorted[at - 1])! : at);
  });
  return rivals.map((rival) => places.get(rival)!);
}

/** 1 where `a` wins, −1 where it loses, and 0 where the test cannot tell them apart. */
function outcomeOf(a: Rival, b: Rival, { corrected, a12 }: Test): number {
  const isOutright = a.sample.length === 0 || b.sample.length === 0;
  const differ = isOutright || (corrected < SIGNIFICANCE && !areLevel(a.summary, b.summary));
  return differ ? Math.sign(0.5 - a12) : 0;
}
