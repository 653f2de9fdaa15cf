import { describe, expect, test } from "vitest";
import { experimentRecord } from "../../src/results/records/experiment.ts";
import { criticalDifference } from "../../src/results/statistics/post-hoc.ts";
import { signTest } from "../../src/results/statistics/sign-test.ts";
import {
  baseOf,
  ecdf,
  expectedRunningTime,
  gapsReached,
  targetsAt,
} from "../../src/results/statistics/targets.ts";
import { from, lineProblem, solverCell, swarmCell } from "./support.ts";

/** Cells whose searches differ only as `search` says. */
function cellOf(at, costs, size = 1, search = {}) {
  const { cell, record } = swarmCell(at, costs, lineProblem(size));
  return { record, cell: { ...cell, search: { ...cell.search, seed: 1, ...search } } };
}

const studyOf = (cells, control) =>
  experimentRecord(
    { settings: {}, control, cells: cells.map(({ cell }) => cell) },
    cells.map(({ record }) => record),
  );

/** The cheapest of eight runs, a unit apart, for three searches in five cities. */
// prettier-ignore
const FIRSTS = [[10, 14.5, 30], [20, 20.25, 40], [35, 30.5, 31.25], [5, 25, 15.5], [7, 27, 17]];
const CITIES = FIRSTS.flatMap((firsts, city) =>
  firsts.map((first, index) =>
    cellOf({ city: `c${city}`, search: "xyz"[index] }, from(first, 8), city + 1, {
      settings: { index },
    }),
  ),
);

// The values are SciPy 1.10.1's: studentized_range, binomtest, rankdata, norm.sf and mannwhitneyu.
describe("agrees with SciPy", () => {
  test.each([
    [2, 5, 0.8765225405765812],
    [4, 14, 1.2535591471176057],
    [7, 5, 4.028172008255962],
    [10, 20, 3.028996417034437],
    [50, 3, 47.51838977962579],
  ])("the critical difference of %i searches on %i problems", (searches, problems, expected) => {
    expect(criticalDifference(searches, problems) / expected).toBeCloseTo(1, 9);
  });

  test.each([
    [0, 5, 0.0625],
    [3, 6, 1],
    [7, 30, 0.005222879350185395],
    [480, 1100, 2.7131381093006878e-5],
  ])("the sign test of %i in %i", (above, count, p) => {
    const sample = Float64Array.from(from(0, count), (index) => (index < above ? 3 : 1));
    expect(signTest(sample, 2).p / p).toBeCloseTo(1, 9);
  });

  const rows = ({ pairs }) =>
    pairs.map(({ a, b, ...rest }) => [a.search + b.search, ...Object.values(rest)]);

  test("ranks, and wins, ties and losses, among all pairs", () => {
    const { axes, statistics } = studyOf(CITIES);
    expect(axes).toEqual({ city: "problem", search: "search" });
    expect(statistics.across).toMatchObject({
      p: 0.246596963942,
      critical_difference: 1.48228640129,
    });
    expect(statistics.across.ranks.map(({ mean_rank }) => mean_rank)).toEqual([1.4, 2.2, 2.4]);
    expect(rows(statistics.across)).toEqual([
      ["xy", 3, 1, 1, 0.205903210732, 0.411806421464, 0.2875],
      ["xz", 4, 0, 1, 0.113846298007, 0.34153889402, 0.16875],
      ["yz", 2, 1, 2, 0.751829634046, 0.751829634046, 0.4875],
    ]);
  });

  test("against a control, with a correction for those comparisons alone", () => {
    const { within, across } = studyOf(CITIES, { axis: "search", value: "x" }).statistics;
    expect(rows(across)).toEqual([
      ["yx", 1, 1, 3, 0.205903210732, 0.227692596013, 0.7125],
      ["zx", 1, 0, 4, 0.113846298007, 0.227692596013, 0.83125],
    ]);
    expect(within[0].comparisons).toMatchObject([
      { a: { search: "y" }, b: { search: "x" }, p_holm: 0.004662004662, a12: 0.90625 },
      { a: { search: "z" }, b: { search: "x" }, p_holm: 0.0003108003108, a12: 1 },
    ]);
  });
});

describe("only searches are rivals", () => {
  test.each([
    ["problem", (value) => [value, {}]],
    ["seed", (value) => [1, { seed: value }]],
    ["budget", (value) => [1, { evaluations: value, algorithm: `a${value}` }]],
  ])("a named axis that changes the %s has none", (kind, changed) => {
    const { axes, statistics } = studyOf(
      [1, 2].map((value) => cellOf({ case: `v${value}` }, from(value, 5), ...changed(value))),
    );
    expect([axes, statistics]).toEqual([{ case: kind }, { within: [] }]);
  });

  test("seeds are pooled across problems, and each budget is ranked apart", () => {
    const cells = [1, 2].flatMap((size) =>
      [10, 20].flatMap((evaluations) =>
        [1, 2].flatMap((seed) =>
          ["de", "pso"].map((algorithm, index) => {
            const first = (index === +(evaluations === 20) ? 10 : 50) + 3 * seed;
            const at = { "depots.max": size, evaluations, seed, algorithm };
            return cellOf(at, from(first, 3), size);
          }),
        ),
      ),
    );
    const { within, across, by_budget } = studyOf(cells).statistics;
    expect([within.length, within[1].at, across]).toEqual([
      8,
      { "depots.max": 1, evaluations: 10, seed: 2 },
      undefined,
    ]);
    // Three runs a side are too few for any test, so these wins are of the six that are pooled.
    expect(by_budget).toMatchObject([
      { at: { evaluations: 10 }, problems: 2, pairs: [{ wins: 2, losses: 0 }] },
      { at: { evaluations: 20 }, problems: 2, pairs: [{ wins: 0, losses: 2 }] },
    ]);
  });

  test("each search meets the control under its own encoding", () => {
    const cells = ["de", "pso", "abc"].flatMap((algorithm) =>
      ["rpk", "tes"].map((encoding) => cellOf({ algorithm, encoding }, [1, 2])),
    );
    const [{ comparisons }] = studyOf(cells, { axis: "algorithm", value: "pso" }).statistics.within;
    expect(comparisons.map(({ a, b }) => Object.values(a) + " " + Object.values(b))).toEqual([
      "de,rpk pso,rpk",
      "de,tes pso,tes",
      "abc,rpk pso,rpk",
      "abc,tes pso,tes",
    ]);
  });

  test("the solver can be the control, and a search without a plan loses", () => {
    const cells = [1, 2].flatMap((size) => [
      cellOf(
        { "depots.max": size, algorithm: "de" },
        size > 1 ? Array(6).fill(-1) : from(5, 8),
        size,
      ),
      solverCell({ "depots.max": size, algorithm: "solver" }, 5, 5, lineProblem(size)),
    ]);
    const { within, across } = studyOf(cells, { axis: "algorithm", value: "solver" }).statistics;
    expect(within[0].comparisons).toMatchObject([{ p: 2 / 2 ** 7, a12: 7.5 / 8 }]);
    expect(across.pairs).toMatchObject([{ wins: 0, ties: 0, losses: 2 }]);
  });
});

describe("over time", () => {
  const { record } = swarmCell({}, [100, 150, -1]);
  // prettier-ignore
  const traces = [[[1, 200], [3, 100]], [[2, 150]], []];

  test("targets start from a proven optimum, or else from the best that was found", () => {
    const solver = (bound) => solverCell({}, 80, bound).record;
    expect(baseOf([record, solver(80)])).toMatchObject({ reference: 80, proven: true });
    expect(baseOf([record, solver(70)])).toMatchObject({ reference: 80, proven: false });
    expect(targetsAt(baseOf([record]), [1, 0.05, 0])).toEqual([200, 105, 100]);
    expect(targetsAt(baseOf([record, solverCell({}, 0, 0).record]), [0.5])).toEqual([75]);
  });

  test("the usual targets span what the runs reached", () => {
    const ends = (reference) => {
      const gaps = gapsReached([{ traces, base: { reference, scale: reference } }]);
      return [gaps[0], ...gaps.slice(-2), gaps.length];
    };
    expect(ends(100)).toEqual([1, 0.5, 0, 17]);
    // From 200 to 100 over an optimum of 10, which no run came near.
    expect(ends(10).slice(0, 3)).toEqual([19, 9.5, 9]);
  });

  test("the ECDF counts pairs of a run and a target", () => {
    expect(ecdf([{ traces, targets: [200, 150, 100] }], [0, 1, 2, 3])).toEqual(
      [0, 1, 3, 5].map((hits) => hits / 9),
    );
  });

  test("the expected running time charges a failed run its whole budget", () => {
    expect([150, 100, 99].map((target) => expectedRunningTime(record, traces, target))).toEqual([
      { evaluations: (3 + 2 + 4) / 2, successes: 2 },
      { evaluations: 3 + 4 + 4, successes: 1 },
      { evaluations: null, successes: 0 },
    ]);
  });
});
