import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { friedman } from "../../src/results/statistics/friedman.ts";
import { holm } from "../../src/results/statistics/holm.ts";
import { rankSum } from "../../src/results/statistics/rank-sum.ts";
import { summarize } from "../../src/results/statistics/summary.ts";
import { experimentOf, from, lineProblem, solverCell, swarmCell } from "./support.ts";

const sorted = (values) => Float64Array.from(values).sort();
const runsOf = (costs) => costs.map((cost) => ({ cost, feasible: true }));

// The expected values are those of SciPy 1.10.1: mannwhitneyu, friedmanchisquare and rankdata.
describe("agrees with SciPy", () => {
  // prettier-ignore
  test.each([
    ["three a side", [1, 2, 3], [4, 5, 6], 0.1, 0],
    ["one run each", [1], [2], 1, 0],
    ["small, without ties", [9.198, 8.676, 9.752, 10.42, 11.136], [11.11, 10.447, 10.215, 11.749, 12.635, 11.273, 9.767, 10.042], 0.09324009324009325, 0.2],
    ["one small side", [11.6, 10.203, 8.268], [10.916, 9.837, 10.371, 10.512, 10.287, 11.553, 10.937, 10.411, 11.41, 11.83, 9.357, 10.743], 0.5362637362637362, 0.3611111111111111],
    ["small, with ties", [1, 2, 2, 3, 5], [2, 3, 3, 6, 7, 7], 0.1130499788563229, 0.2],
    ["nine a side", [9.019, 9.827, 8.711, 10.021, 9.962, 9.696, 8.952, 9.604, 8.909], [9.645, 11.225, 9.891, 12.17, 11.717, 9.002, 11.272, 9.898, 11.033], 0.021684111364991994, 0.1728395061728395],
    ["many ties", [10, 8, 10, 10, 11, 9, 11, 9, 10, 9, 11, 11, 12, 11], [12, 12, 10, 11, 12, 11, 11, 11, 12, 11, 11, 11], 0.007456374804807401, 0.20535714285714288],
    ["one side constant", Array(10).fill(5), [5, 4, 6, 4, 4, 4, 6, 5, 4, 4], 0.0904152668567037, 0.7],
    ["thirty a side, apart", from(0, 30), from(30, 30), 3.019859359162157e-11, 0],
    ["a thousand a side", from(0, 1000), from(100, 1000), 1.883809234354697e-13, 0.405],
  ])("rank sum: %s", (_, a, b, p, a12) => {
    const result = rankSum(sorted(a), sorted(b));
    expect(result.p / p).toBeCloseTo(1, 11);
    expect(result.a12).toBeCloseTo(a12, 12);
  });

  // prettier-ignore
  test.each([
    ["without ties", [[10.42, 9.55, 9.93], [10.61, 9.4, 10.88], [9.99, 10.15, 11.15], [11.34, 10.08, 9.94]], 1.5, 0.4723665527410149, [2.25, 1.5, 2.25]],
    ["with ties", [[8, 10, 11, 12], [10, 10, 10, 11], [10, 10, 11, 14], [10, 9, 13, 12], [9, 12, 11, 11], [9, 10, 11, 13]], 10.77777777777778, 0.012990255595349089, [17 / 12, 25 / 12, 35 / 12, 43 / 12]],
    ["in the far tail", Array(25).fill(from(0, 8)), 175, 2.213701943001555e-34, from(1, 8)],
    ["with two methods, as chi2.sf(3, 1)", Array(3).fill([1, 2]), 3, 0.08326451666355042, [1, 2]],
  ])("Friedman: %s", (_, blocks, chiSquare, p, meanRanks) => {
    const result = friedman(blocks);
    expect(result.chiSquare).toBeCloseTo(chiSquare, 11);
    expect(result.p / p).toBeCloseTo(1, 11);
    expect(result.meanRanks).toEqual(meanRanks);
  });

  test("summary", () => {
    expect(summarize(runsOf([15.96475, 16.2, 14.63075, 17.5, 15.96475, 19.28]))).toEqual({
      runs: 6,
      feasible: 6,
      mean: 16.5900416667,
      sd: 1.60230057586,
      min: 14.63075,
      median: 16.082375,
      max: 19.28,
    });
  });
});

test("Holm's correction steps down, never falls, and stops at 1", () => {
  expect(holm([0.25, 0.015625, 0.75, 0.0625, 0.0625])).toEqual([0.5, 0.078125, 0.75, 0.25, 0.25]);
  expect(holm([0.125, 0.5], 4)).toEqual([0.5, 1]);
});

test("a rank sum is symmetric, and its effect size counts pairs", () => {
  const sample = fc.array(fc.integer({ min: 0, max: 20 }), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(sample, sample, (a, b) => {
      const wins = a.flatMap((x) => b.map((y) => (Math.sign(x - y) + 1) / 2));
      const { p, a12 } = rankSum(sorted(a), sorted(b));
      expect(a12).toBeCloseTo(wins.reduce((sum, win) => sum + win) / wins.length, 12);
      expect(p).toBe(rankSum(sorted(b), sorted(a)).p);
      expect(p > 0 && p <= 1).toBe(true);
    }),
  );
});

describe("degenerate samples", () => {
  test("identical samples differ by nothing", () => {
    expect(rankSum(sorted([3, 3, 3]), sorted([3, 3]))).toEqual({ p: 1, a12: 0.5 });
    expect(
      friedman([
        [1, 1],
        [Infinity, Infinity],
      ]),
    ).toEqual({ meanRanks: [1.5, 1.5], chiSquare: 0, ties: 12, p: 1 });
    expect(summarize(runsOf(Array(30).fill(0.1)))).toMatchObject({ mean: 0.1, sd: 0 });
  });

  test("one run has no spread, and huge costs do not overflow", () => {
    expect(summarize(runsOf([7]))).toMatchObject({ mean: 7, sd: 0, median: 7 });
    expect(summarize(runsOf([1e300, 3e300]))).toMatchObject({ mean: 2e300, sd: 1.41421356237e300 });
  });

  test("infeasible runs stay out of a summary, and a cell of only those has no figures", () => {
    const { cells, statistics } = experimentOf([
      swarmCell({ encoding: "rpk" }, [2, -1, 4]),
      swarmCell({ encoding: "tes" }, [-1, -2]),
    ]);
    expect(cells[0].summary).toMatchObject({ runs: 3, feasible: 2, mean: 3, min: 2 });
    expect(cells[1].summary).toMatchObject({ feasible: 0, mean: null, sd: null, median: null });
    expect(statistics.within[0].improvements).toEqual([
      { at: { encoding: "rpk" }, over_tes: null },
    ]);
    expect(statistics.within[0].comparisons[0].a12).toBeCloseTo(1 / 6);
  });
});

describe("an experiment's statistics", () => {
  test("compare only cells on one problem, and rank across problems", () => {
    const cells = [1, 2, 3].flatMap((size) => [
      swarmCell({ "points.first": size, encoding: "rpk" }, [7, 8, 9], lineProblem(size)),
      swarmCell({ "points.first": size, encoding: "tes" }, [9.5, 10, 10.5], lineProblem(size)),
    ]);
    const { within, across } = experimentOf(cells).statistics;
    expect(within).toHaveLength(3);
    expect(within[1]).toEqual({
      at: { "points.first": 2 },
      improvements: [{ at: { encoding: "rpk" }, over_tes: 0.2 }],
      comparisons: [
        { a: { encoding: "rpk" }, b: { encoding: "tes" }, p: 0.1, p_holm: 0.1, a12: 0 },
      ],
    });
    expect(across).toMatchObject({ problems: 3, chi_square: 3, p: 0.0832645166636 });
    expect(across.ranks.map(({ mean_rank }) => mean_rank)).toEqual([1, 2]);
  });

  test("count a problem once, however many values of an axis make it", () => {
    const cells = [50, 60].flatMap((first) =>
      ["pso", "de"].map((algorithm) => swarmCell({ "points.first": first, algorithm }, [1])),
    );
    expect(experimentOf(cells).statistics.across).toBeUndefined();
  });

  test("give gaps to the solver on the same problem, and to no other", () => {
    const { within } = experimentOf([
      swarmCell({ "points.first": 1, algorithm: "de" }, [11, 13]),
      solverCell({ "points.first": 1, algorithm: "solver" }, 10, 8),
      swarmCell({ "points.first": 2, algorithm: "de" }, [6], lineProblem(2)),
      solverCell({ "points.first": 2, algorithm: "solver" }, 4, null, lineProblem(2)),
    ]).statistics;
    const at = { algorithm: "de" };
    expect(within.map(({ gaps }) => gaps)).toEqual([
      [{ at, mean_to_plan: 0.2, best_to_plan: 0.1, mean_to_bound: 0.5, best_to_bound: 0.375 }],
      [{ at, mean_to_plan: 0.5, best_to_plan: 0.5, mean_to_bound: null, best_to_bound: null }],
    ]);
  });

  test("compare 200 cells with the best only, but correct for every pair", () => {
    const cells = from(0, 200).map((seed) =>
      swarmCell({ "de.population": seed }, from(seed === 7 ? 0 : 50, 30)),
    );
    const [{ comparisons }] = experimentOf(cells).statistics.within;
    expect(comparisons).toHaveLength(199);
    expect(comparisons.every(({ a }) => a["de.population"] === 7)).toBe(true);
    expect(comparisons[0].p_holm / comparisons[0].p).toBeCloseTo(19_900, 3);
  });
});
