import { describe, expect, test } from "vitest";
import { shadingOf } from "../../src/report/drawing/heat-map.ts";
import { labelLines } from "../../src/report/drawing/names.ts";
import { cliquesOf } from "../../src/report/drawing/rank-diagram.ts";
import { experimentView } from "../../src/report/experiment-view.ts";
import { iohFiles } from "../../src/report/export/ioh.ts";
import { convergenceFigure, convergenceOverview } from "../../src/report/figures/convergence.ts";
import { instancesFigure, sweepFigure } from "../../src/report/figures/heat-maps.ts";
import { rankFigures } from "../../src/report/figures/ranks.ts";
import { targetFigures } from "../../src/report/figures/targets.ts";
import { costTable } from "../../src/report/tables/costs.ts";
import { markdownTable } from "../../src/report/tables/markdown.ts";
import { rankingTables } from "../../src/report/tables/rankings.ts";
import { runningTimeTables } from "../../src/report/tables/running-time.ts";
import { statisticsOf } from "../../src/results/statistics/statistics.ts";
import { experimentOf, from, lineProblem, solverCell, swarmCell } from "../results/support.ts";
import { textsIn } from "./support.ts";

const fileOf = (city) => `instances/of-the-follow-up-paper/${city}-weekday-mornings.csv`;

/** On each problem, abc's runs cost 10 more than de's, and pso's 20 more. The optimum is de's best. */
function studyOn(count, control) {
  const cells = from(1, count).flatMap((size) => {
    const [at, problem] = [{ "points.file": fileOf(`city${size}`) }, lineProblem(size)];
    const swarms = ["de", "abc", "pso"].map((algorithm, worse) =>
      swarmCell({ ...at, algorithm }, from(20 * size + 10 * worse, 9), problem),
    );
    return [...swarms, solverCell({ ...at, algorithm: "solver" }, 20 * size, 20 * size, problem)];
  });
  const record = { ...experimentOf(cells), control };
  return experimentView("e", { ...record, statistics: statisticsOf(record) });
}

test("figures across problems name all twenty, on one scale", () => {
  const study = studyOn(20);
  const [[heat], [curves]] = [instancesFigure(study), convergenceOverview(study)];
  const names = from(1, 20).map((size) => `city${size}`);
  for (const { drawing } of [heat, curves]) {
    expect(textsIn(drawing.markup).filter((text) => text.startsWith("city"))).toEqual(names);
  }
  // A mean of 24 against an optimum of 20.
  expect(heat.drawing.markup).toContain("<title>city1, de: 20.0</title>");
  const grids = curves.drawing.markup
    .match(/aria-label="y-grid".*?<\/g>/g)
    .map((grid) => `${grid.match(/y1="[^"]*"/g)}`);
  expect([grids.length, new Set(grids).size]).toEqual([20, 1]);
});

test("a problem's convergence has a band for each search, and a line at the optimum", () => {
  const study = studyOn(1);
  const [{ drawing }] = convergenceFigure(study, study.instances[0]);
  expect(drawing.markup.match(/aria-label="area"/g)).toHaveLength(3);
  expect(textsIn(drawing.markup)).toContain("the optimum, 20");
});

test("names that are cut short still differ", () => {
  const [before, after] = ["a long beginning ".repeat(5), " and a long end".repeat(5)];
  const names = [`${before}north${after}`, `${before}south${after}`];
  expect(labelLines(names, 100, 1).flat()).toEqual(["…north …", "…south …"]);
  expect(new Set(labelLines([...names, "other"], 100, 1).flat()).size).toBe(3);
});

describe("across problems", () => {
  test("a bar joins each longest run of ranks within the critical difference", () => {
    expect(cliquesOf([1, 1.5, 2.2, 2.3, 5], 1)).toEqual([
      [0, 1],
      [1, 3],
    ]);
  });

  test("no pair is called different unless Friedman's test is significant", () => {
    const barsIn = (count) =>
      rankFigures(studyOn(count))[0].drawing.markup.match(/stroke-width="4"/g)?.length ?? 0;
    expect([2, 6, 20].map(barsIn)).toEqual([1, 2, 0]);
  });

  test("wins, ties and losses are told from the row's side", () => {
    expect(rankingTables(studyOn(3))[1].rows).toEqual([
      ["1. de", "–", "3/0/0", "3/0/0"],
      ["2. abc", "0/0/3", "–", "3/0/0"],
      ["3. pso", "0/0/3", "0/0/3", "–"],
    ]);
  });

  test("marks go against the best, or against the control", () => {
    const rowOf = (study) => markdownTable(costTable(study)).split("\n")[4];
    expect(rowOf(studyOn(2))).toBe(
      "| city1 | **24.00 (2.74)** | 34.00 (2.74) † | 44.00 (2.74) † |",
    );
    const controlled = studyOn(2, { algorithm: "abc" });
    expect(rowOf(controlled)).toBe(
      "| city1 | **24.00 (2.74)** + | 34.00 (2.74) | 44.00 (2.74) − |",
    );
    expect(rankingTables(controlled)[1].rows[0].slice(0, 6)).toEqual([
      "de",
      "abc",
      "2",
      "0",
      "0",
      "-1.00",
    ]);
  });
});

test("seeds are no rivals, so none is bold", () => {
  const cells = [10, 50].map((seed) => swarmCell({ seed, algorithm: "de" }, from(seed, 9)));
  expect(markdownTable(costTable(experimentView("e", experimentOf(cells))))).not.toMatch(
    /\*\*\d|†/,
  );
});

test("values that print alike get one shade", () => {
  const values = [17.701, 17.702, 17.731, 17.732, 17.733, 17.75];
  const { shadeOf } = shadingOf(values, (value) => value.toFixed(2));
  expect(values.map(shadeOf)).toEqual([0, 0, 3, 3, 3, 5]);
});

test("two swept settings make a heat map", () => {
  const cells = [0.2, 0.8].flatMap((scale) =>
    [1, 5, 9].map((crossover) =>
      swarmCell({ "de.scale": scale, "de.crossover": crossover, algorithm: "de" }, [
        10 * scale + crossover,
      ]),
    ),
  );
  const [{ drawing }] = sweepFigure(experimentView("e", experimentOf(cells)));
  expect(drawing.markup.match(/(?<=<title>)[^<]*/g)).toEqual([
    "1, 0.2: 3",
    "1, 0.8: 9",
    "5, 0.2: 7",
    "5, 0.8: 13",
    "9, 0.2: 11",
    "9, 0.8: 17",
  ]);
});

describe("over time", () => {
  const record = experimentOf([
    swarmCell({ algorithm: "de, 'x'" }, [10, 14, -1]),
    solverCell({ algorithm: "solver" }, 10, 10),
  ]);
  const traces = new Map([
    [
      record.cells[0].fingerprint,
      [
        [
          [1, 30],
          [3, 10],
        ],
        [[4, 14]],
        [],
      ],
    ],
  ]);

  test("the expected running time counts failed runs in full", () => {
    const study = experimentView("e", record, { targets: [50, 10] });
    const [{ title, rows }] = runningTimeTables(study, traces);
    expect(title).toContain("the proven optimum");
    // Within 50%: (3 + 4 + 4) / 2. Within 10% or less: (3 + 4 + 4) / 1.
    expect(rows[0].slice(1, 3).map(({ text }) => text)).toEqual(["6 [2/3]", "11 [1/3]"]);
    expect(targetFigures(study, traces).map(({ name }) => name)).toEqual(["ecdf", "running-time"]);
  });

  test("IOHanalyzer gets an index of three lines, and five columns under a header for each run", () => {
    const { files, runsLeftOut } = iohFiles([["e", record]], traces);
    const header =
      '"function evaluation" "current f(x)" "best-so-far f(x)" "current af(x)+b" "best af(x)+b"';
    expect(runsLeftOut).toBe(1);
    expect(files.map(([path, pieces]) => [path, [...pieces].join("")])).toEqual([
      [
        "1-de-x-/IOHprofiler_f1.info",
        "suite = clap, funcId = 1, funcName = e, DIM = 1, maximization = F, algId = de; ’x’, algInfo = clap\n" +
          "%\ndata_f1/IOHprofiler_f1_DIM1.dat, 1:4|10, 2:4|14\n",
      ],
      [
        "1-de-x-/data_f1/IOHprofiler_f1_DIM1.dat",
        `${header}\n1 30 30 30 30\n3 10 10 10 10\n4 10 10 10 10\n${header}\n4 14 14 14 14\n`,
      ],
    ]);
  });
});
