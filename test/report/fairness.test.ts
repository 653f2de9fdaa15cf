import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportFile, report, run, verify } from "../../src/index.ts";
import { experimentView } from "../../src/report/experiment-view.ts";
import { costTable } from "../../src/report/tables/costs.ts";
import { experimentTables } from "../../src/report/tables/experiment.ts";
import { rankingTables } from "../../src/report/tables/rankings.ts";
import { experimentOf, from, lineProblem, swarmCell } from "../results/support.ts";
import { folderWith } from "../support/clap.ts";
import { refusal, studyFolder } from "../support/study.ts";
import { textsIn } from "./support.ts";

const FORMAT_2 = join(import.meta.dirname, "../results/fixtures/format-2");
const RESULTS = join(FORMAT_2, "tight.results.yaml");

/** ABC is the cheaper whenever it finds a plan, and fails in 6 of 15 runs. */
const failing = (size = 1) => [
  swarmCell(
    { "depots.max": size, algorithm: "abc" },
    [...from(10, 9), ...Array(6).fill(-1)],
    lineProblem(size),
  ),
  swarmCell({ "depots.max": size, algorithm: "de" }, from(30, 15), lineProblem(size)),
];

test("failing often wins no test, no rank and no bold", () => {
  const record = experimentOf([...failing(1), ...failing(2)]);
  const { within, across } = record.statistics;
  // U = 90 of 225. With six tied, the variance is 225 / 12 × (31 − 210 / 870).
  expect(within[0].comparisons[0].a12).toBe(0.4);
  expect(within[0].comparisons[0].p).toBeCloseTo(0.3596, 4);
  expect(across.ranks.map(({ mean_rank }) => mean_rank)).toEqual([2, 1]);
  expect(across.pairs).toMatchObject([{ wins: 0, ties: 2, losses: 0 }]);
  const [row] = costTable(experimentView("e", record)).rows;
  expect(row.slice(1).map(({ strong }) => strong)).toEqual([false, true]);
});

test("a median ranks infeasible runs last too", () => {
  const cells = [
    [1, 2, 4, 8],
    [1, 2, 3, -1],
    [1, -1, -1],
  ].map((costs, i) => swarmCell({ algorithm: `a${i}` }, costs));
  const { title, rows } = costTable(experimentView("e", experimentOf(cells), { median: true }));
  expect(title).toBe("e: median cost (interquartile range)");
  expect(rows[0].map(({ text }) => text)).toEqual([
    "3.00 (3.25)",
    "2.50 (–) [3/4]",
    "infeasible [1/3]",
  ]);
});

test("no pair is bold where Friedman's test finds nothing", () => {
  const at = (algorithm) => ({ algorithm });
  const pair = {
    a: at("de"),
    b: at("pso"),
    wins: 1,
    ties: 0,
    losses: 0,
    p: 0.01,
    p_holm: 0.02,
    a12: 0,
  };
  const ranks = ["de", "pso"].map((name, i) => ({ at: at(name), mean_rank: i + 1 }));
  const bold = (p) => {
    const across = { problems: 3, chi_square: 1, p, ranks, pairs: [pair] };
    const tables = rankingTables({
      name: "e",
      record: { cells: [], control: at("pso"), statistics: { across } },
    });
    return tables.flatMap(({ rows }) => rows.flat()).filter(({ strong }) => strong).length;
  };
  expect([bold(0.04), bold(0.06)]).toEqual([2, 0]);
});

test("labels leave out what every search shares, and a note says it once", () => {
  const cells = ["no crossover", "plain"].map((variant, i) => {
    const { cell, record } = swarmCell({ variant, algorithm: "gwo", encoding: "rpk" }, from(i, 5));
    return { record, cell: { ...cell, search: { ...cell.search, seed: 1, settings: { i } } } };
  });
  const [costs, tests] = experimentTables(experimentView("e", experimentOf(cells)));
  expect(tests.rows[0].slice(0, 2)).toEqual(["no crossover", "plain"]);
  expect(costs.note).toBe("The same throughout: gwo rpk.");
});

test("an optimizer that gives up is marked, its lack of plans is drawn, and advice allows its code", async () => {
  const text = `points.random.count = 6, depots.max = 2, runs = 5, evaluations = 200, encoding = tes
    optimizer "lazy" { module = "lazy.mjs" }
    experiment { matrix { algorithm = [lazy, de] } }`;
  const study = studyFolder(text, {
    "lazy.mjs": "export default ({ dimensions, evaluate }) => evaluate(Array(dimensions).fill(0))",
  });
  const { summary } = await run(study.scenario, { allowCode: true, workers: 1 });
  expect(summary).toContain("none feasible [used 0.5%]");
  expect(summary).toContain("Stopped well short of the budget: lazy.");
  await report(study.scenario, undefined, { svg: study.path("svg") });
  for (const name of ["convergence", "boxes"]) {
    expect(textsIn(study.read(`svg/default-${name}.svg`))).toContain(
      "Not drawn, for want of a feasible plan: lazy.",
    );
  }
  const [stale] = (await verify(study.scenario, undefined, { set: { seed: 2 } })).diagnostics;
  expect(stale.help).toContain("`clap run --allow-code`");
});

test("LaTeX tables go one to a file, each with the label that it has among the others", async () => {
  const out = join(folderWith(), "tables");
  const whole = await exportFile(RESULTS, {
    format: "latex",
    separate: true,
    out,
    experiment: "tight",
  });
  const names = ["costs", "pairs", "ranks", "running-time", "tests"].map((name) => `tight-${name}`);
  expect(readdirSync(out).sort()).toEqual(names.map((name) => `${name}.tex`));
  for (const name of names) {
    const text = readFileSync(join(out, `${name}.tex`), "utf8");
    expect(text.match(/\\label\{.*?\}/g)).toEqual([`\\label{tab:${name}}`]);
    expect(whole).toContain(text.slice(text.indexOf("\\begin")));
  }
});

test("chosen targets are the columns of the running times, and those of the ECDF", async () => {
  const targets = [0, 25, 2.5];
  expect(await exportFile(RESULTS, { format: "markdown", targets })).toContain(
    "| 25% | 2.5% | 0% |",
  );
  const out = join(folderWith(), "r.html");
  await report(join(FORMAT_2, "tight.clap"), RESULTS, { out, targets });
  expect(readFileSync(out, "utf8")).toContain("3 targets, at 25%, 2.5% and 0% above");
});

test.each([
  { format: "csv", median: true },
  { format: "latex", separate: true },
  { format: "latex", targets: [-1] },
  { format: "latex", best: true, median: true },
])("%j is refused", async (options) => {
  expect(await refusal(exportFile(RESULTS, options))).toMatchObject([{ code: "usage" }]);
});
