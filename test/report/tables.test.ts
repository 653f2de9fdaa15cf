import { describe, expect, test } from "vitest";
import { costTable } from "../../src/report/tables/costs.ts";
import { experimentView } from "../../src/report/experiment-view.ts";
import { escapeMarkdown, markdownTable } from "../../src/report/tables/markdown.ts";
import { columnFormat, figure, percent } from "../../src/report/tables/numbers.ts";
import { planSummary, resultsSummary } from "../../src/report/tables/summary.ts";
import { left, right } from "../../src/report/tables/table.ts";
import { terminalTable } from "../../src/report/tables/terminal.ts";
import { problemOf, sitesOf } from "../support/problems.ts";
import {
  experimentOf,
  from,
  lineProblem,
  planFileOf,
  resultsOf,
  solverCell,
  swarmCell,
} from "../results/support.ts";

test("one problem ends in the shape of Table 3, with gaps and tests", () => {
  const results = resultsOf([
    swarmCell({ algorithm: "pso", encoding: "rpk" }, from(10, 9)),
    swarmCell({ algorithm: "pso", encoding: "tes" }, from(20, 9)),
    swarmCell({ algorithm: "de", encoding: "rpk" }, [12, -1, 13]),
    swarmCell({ algorithm: "de", encoding: "tes" }, [-1]),
    solverCell({ algorithm: "solver" }, 10, 8),
  ]);
  expect(resultsSummary(results)).toMatchInlineSnapshot(`
    "e: rank-sum tests
    a        b             p  Holm p   A12  cheaper
    ───────  ───────  ──────  ──────  ────  ─────────────────
    pso rpk  pso tes  <0.001   0.002  0.00  pso rpk
    pso rpk  de rpk    0.853   1.000  0.44  too close to call
    pso rpk  de tes    0.200   1.000  0.00  too close to call
    pso tes  de rpk    0.482   1.000  0.67  too close to call
    pso tes  de tes    0.200   1.000  0.00  too close to call
    de rpk   de tes    0.637   1.000  0.17  too close to call
    A12 is the chance that a run of a costs more than a run of b. A verdict needs Holm p < 0.05. Infeasible runs rank last.

    e: cost above the solver's plan and bound
    algorithm  encoding  mean to plan  best to plan  mean to bound  best to bound
    ─────────  ────────  ────────────  ────────────  ─────────────  ─────────────
    pso        rpk             40.00%         0.00%         75.00%         25.00%
    pso        tes            140.00%       100.00%        200.00%        150.00%
    de         rpk             25.00%        20.00%         56.25%         50.00%
    de         tes                  –             –              –              –

    e: the solver's plans
    algorithm  status    depots  cost  bound     gap  mean dist  longest
    ─────────  ────────  ──────  ────  ─────  ──────  ─────────  ───────
    solver     feasible       1    10      8  20.00%         10       10
    Mean distances are weighted by demand.

    e: mean cost (standard deviation)
    encoding               pso                  de
    ────────────  ────────────  ──────────────────
    rpk           14.00 (2.74)  12.50 (0.71) [2/3]
    tes           24.00 (2.74)       none feasible
    rpk over tes        41.67%                   –
    A mean is of the feasible runs; [n/m] means that n of m runs were.
    "
  `);
});

test("many pairs are summed up as the lowest mean, and those not shown to cost more", () => {
  const cells = [10, 11, 40, 50, 60].map((first, seed) =>
    swarmCell({ "de.scale": seed, algorithm: "de" }, from(first, 9)),
  );
  expect(resultsSummary(resultsOf(cells))).toMatch(
    /^e: rank-sum tests\n.*\n.*\nde.scale=0 +de.scale=1\n/,
  );
});

test("no cell is called cheaper for the last digits of one optimum", () => {
  const cells = [545, 545.00000001].map((cost, seed) =>
    swarmCell({ "de.scale": seed, algorithm: "de" }, Array(30).fill(cost)),
  );
  expect(resultsSummary(resultsOf(cells))).toMatch(/<0.001 +0.00 +too close to call/);
});

test("two axes of problems give the shape of Table 5", () => {
  const cells = [10, 20].flatMap((first) =>
    [2, 4].flatMap((max) =>
      ["rpk", "tes"].map((encoding, worse) => {
        const at = { "points.first": first, "depots.max": max, algorithm: "de", encoding };
        return swarmCell(at, [first + worse * max], lineProblem(first + max));
      }),
    ),
  );
  expect(markdownTable(costTable(experimentView("e", experimentOf(cells))))).toMatchInlineSnapshot(`
    "**e: mean cost (standard deviation)**

    | depots.max | encoding | points.first=10 | points.first=20 |
    | :-- | :-- | --: | --: |
    | 2 | rpk | **10.00 (0.00)** | **20.00 (0.00)** |
    | 2 | tes | 12.00 (0.00) | 22.00 (0.00) |
    | 2 | rpk over tes | 16.67% | 9.09% |
    | 4 | rpk | **10.00 (0.00)** | **20.00 (0.00)** |
    | 4 | tes | 14.00 (0.00) | 24.00 (0.00) |
    | 4 | rpk over tes | 28.57% | 16.67% |

    Bold is the lowest mean on a problem. The same throughout: de.
    "
  `);
});

test("the planner's table has positions, loads, shares of limits, distances and cost parts", () => {
  // prettier-ignore
  const problem = problemOf([[1, 1, 2], [2, 1.5, 3], [9, 9, 4]], {
    existing: sitesOf([[9, 8, 3, 5]], "e"),
    depots: { maxLoad: 20 },
  });
  const existing = { anchor: { table: "existing", index: 0 }, points: [2] };
  const document = planFileOf(problem, [{ x: 1, y: 1, points: [0, 1] }, existing]);
  expect(planSummary({ ...document, status: "feasible", bound: 5, gap: 1 / 11 }))
    .toMatchInlineSnapshot(`
      "Open 1 depot. Keep 1 existing depot: e1.
        cost: 5.5 (transport 2.5 + setup 3)
        served: 9 of 9 (100%)
        mean distance: 0.944 (weighted by demand)
        longest distance: 1.5
      Feasible. No plan costs less than 5, a gap of 9.09%.

      Plan with cost 5.5
      depot  site           x  y  points  load  of limit  mean dist  longest  transport  setup
      ─────  ─────────────  ─  ─  ──────  ────  ────────  ─────────  ───────  ─────────  ─────
      1      –              1  1       2     5     25.0%       0.90      1.5        1.5      0
      2      e1 (existing)  9  8       1     4     80.0%       1.00      1.0        1.0      3
      all                              3     9                 0.94      1.5        2.5      3
      Mean distances are weighted by demand.
      "
    `);
});

test("small figures never read as none, and large ones keep their digits", () => {
  expect([1e-7, 0, 0.12345].map(percent)).toEqual(["0.00001%", "0.00%", "12.35%"]);
  expect([1.2e-12, 123456789012, 0.1 + 0.2].map((value) => figure(value))).toEqual([
    "1.2e-12",
    "123,456,789,012",
    "0.3",
  ]);
  expect([100, 2.5].map(columnFormat([100, 2.5]))).toEqual(["100.0", "2.5"]);
});

describe("names stay text", () => {
  const table = {
    title: "T",
    columns: [left("name"), right("n")],
    rows: [
      ["镇江", "1"],
      ["a\nb", { text: "22", strong: true }],
    ],
  };

  test("in a terminal, where wide characters also line up", () => {
    expect(terminalTable(table).split("\n").slice(3, 5)).toEqual(["镇江      1", "a\\u{a}b  22"]);
  });

  test("in Markdown", () => {
    expect(escapeMarkdown("a|b *c* _d_ e_f `g` <i>&[j](https://k) $l$ @m")).toBe(
      "a\\|b \\*c\\* \\_d\\_ e_f \\`g\\` &lt;i&gt;&amp;\\[j\\](https\\://k) \\$l\\$ @&#8288;m",
    );
  });
});
