import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/api/check.ts";
import { PUBLIC_DATA, ROOT } from "../support/clap.ts";
import { BASE, codesOf, compileText, POINTS, rendered } from "./support.ts";

const PUBLIC_SCENARIOS = join(PUBLIC_DATA, "../scenarios");

async function findingsIn(folder) {
  return rendered((await check(folder)).scenarios.flatMap(({ diagnostics }) => diagnostics));
}

test("the shipped scenarios are clean", async () => {
  expect(await findingsIn(join(ROOT, "scenarios"))).toBe("");
});

test.skipIf(!existsSync(PUBLIC_SCENARIOS))("the scenarios on public data are clean", async () => {
  expect(await findingsIn(PUBLIC_SCENARIOS)).toBe("");
});

test.each([
  [
    "a cost that falls only beyond the demand",
    `${BASE}costs.operating { quadratic = -0.1, linear = 2 }`,
  ],
  [
    "a cost that falls only beyond `max_load`",
    `${BASE}costs.operating { quadratic = -0.125, linear = 2 }\ndepots.max_load = 8`,
  ],
  [
    "a cost that only levels off",
    `${BASE}costs.operating { cubic = 1, quadratic = -3, linear = 3 }`,
  ],
  [
    "a small penalty where nothing can be violated",
    `${BASE}weights.penalty = 0\nmap.forbidden_cost = 0`,
  ],
  [
    "few runs of one search",
    `${BASE}experiment { runs = 1, algorithm = de, matrix { depots.max = 1..2, seed = 1..2 } }`,
  ],
  ["a budget equal to the population", `${BASE}evaluations = 360`],
  [
    "a top-level setting that only `solve` uses",
    `${BASE}solver.gap = 0.1\nexperiment { depots.max = 3 }`,
  ],
  [
    "sites that one cell uses",
    `${BASE}sites { x y, 2 2 }\ndepots.placement = points\nexperiment { matrix { depots.placement = [points, sites] } }`,
  ],
  [
    "a point on the border of a forbidden cell",
    "points { x y, 1 0 }\ndepots.max = 1\nmap { x = 0..2, y = 0..1, grid { X 1 } }",
  ],
  [
    "demands that fill a limit exactly",
    "points { x y demand, 0 0 0.1, 1 1 0.2 }\ndepots { max = 1, max_load = 0.3 }",
  ],
  [
    "a plane that is declared",
    "points { x y, 119.45 32.21, 119.51 32.17 }\ndepots.max = 1\nmap.coordinates = plane",
  ],
  ["small plane coordinates", "points { x y, 12.25 30.75, 61.55 78.15 }\ndepots.max = 1"],
])("no warning for %s", async (_, text) => {
  expect(await codesOf(text)).toEqual([]);
});

test("repeated positions are all counted", async () => {
  const rows = Array.from({ length: 3000 }, (_, row) => `${(row * row) % 53} ${row % 41}`);
  const [{ message }] = (await compileText(`depots.max = 1\npoints {\nx y\n${rows.join("\n")}\n}`))
    .diagnostics;
  expect(message.replace(/(\d),(\d)/, "$1$2")).toContain(
    `${rows.length - new Set(rows).size - 1} more rows`,
  );
});

describe("a comment", () => {
  test.each([
    ["on the same line", "de.scale = 3 # clap-ignore unusual-value"],
    ["on the line above", "# clap-ignore unusual-value\n\n# why\nde.scale = 3"],
    ["with a reason", "# clap-ignore unusual-value because we test it\nde.scale = 3"],
    [
      "on a block, with several codes",
      "# clap-ignore too-few-runs, unusual-value: a smoke test\nexperiment {\nruns = 2\nde.scale = 3\n}",
    ],
    ["for the file", "de.scale = 3\npso.social = 9\n# clap-ignore-file unusual-value"],
  ])("silences a warning %s", async (_, text) => {
    expect(await codesOf(BASE + text)).toEqual([]);
  });

  test("silences a warning in a data file", async () => {
    const text = '# clap-ignore repeated-position\npoints.file = "a.csv"\ndepots.max = 1';
    expect(await codesOf(text, { data: { "a.csv": "x,y\n1,1\n1,1\n" } })).toEqual([]);
  });

  test("reaches no further than its statement", async () => {
    const { diagnostics } = await compileText(
      `${BASE}de.scale = 3 # clap-ignore unusual-value\npso.social = 9`,
    );
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining("pso.social") }]);
  });

  test("cannot silence an error", async () => {
    expect(await codesOf(`${POINTS}depots.max = 0 # clap-ignore invalid-value`)).toEqual([
      "invalid-value",
    ]);
  });

  test("with a misspelt code is told the right one", async () => {
    const { diagnostics } = await compileText(`${BASE}# clap-ignore unusal-value\nde.scale = 3`);
    expect(diagnostics[0]).toMatchObject({
      code: "unused-ignore",
      fix: { edits: [{ text: "unusual-value" }] },
    });
  });
});
