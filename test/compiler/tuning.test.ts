import { describe, expect, test } from "vitest";
import { codesOf, compileText, scenarioOf } from "./support.ts";

const PROBLEM = "points.random { count = 8, seed = 99 }\ndepots.max = 2\n";
const tuning = (body) => `${PROBLEM}tune "t" {\n${body}\nmatrix { points.random.seed = 1..3 }\n}`;
const messagesOf = async (text, options) =>
  (await compileText(text, options)).diagnostics.map(({ message }) => message);

test("a block gives its space, its instances, and the settings that it fixes", async () => {
  const text = `runs = 7\nde.population = 20\n${tuning(`de.crossover = 0.5
    space { de { scale = 0..2, population = 10..100, at_bound = [clamp, reflect] } }`)}`;
  const [{ instances, ...rest }] = (await scenarioOf(text)).tunings;
  expect(rest).toEqual({
    name: "t",
    algorithm: "de",
    runs: 2000,
    seed: 1,
    space: [
      { name: "scale", min: 0, max: 2 },
      { name: "population", min: 10, max: 100, step: 1 },
      { name: "at_bound", values: ["clamp", "reflect"] },
    ],
    start: { population: 20, scale: 0.6497, at_bound: "clamp" },
    fixed: { crossover: 0.5 },
  });
  expect(new Set(instances.map(({ problem }) => problem)).size).toBe(3);
});

test("an override takes a setting out of the space, and a file replaces its base's space", async () => {
  const base = tuning("runs = 500, space { de.scale = 0.1..1, de.crossover = 0..1 }");
  const [pinned] = (await scenarioOf(base, { set: { "de.scale": 0.3, runs: 99 }, forTuning: true }))
    .tunings;
  expect(pinned).toMatchObject({ runs: 99, space: [{ name: "crossover" }], fixed: { scale: 0.3 } });
  const text = 'extends "base.clap"\ntune "t" { space { de.population = 4..9 } }';
  const [extended] = (await scenarioOf(text, { data: { "base.clap": base } })).tunings;
  expect(extended).toMatchObject({ runs: 500, space: [{ name: "population" }] });
  expect(extended.instances).toHaveLength(3);
});

test("an override for the experiments leaves a tuning as it is written", async () => {
  const set = { runs: 5, algorithm: "pso", "points.random.seed": 50 };
  const { diagnostics, scenario } = await compileText(tuning("space { de.scale = 0.1..1 }"), {
    set,
  });
  expect(diagnostics).toEqual([]);
  expect(scenario.tunings).toMatchObject([
    { algorithm: "de", runs: 2000, instances: { length: 3 } },
  ]);
});

test("a file may leave its problem to a tuning's named values", async () => {
  const text = `tune { space { abc.limit = 1..9 }, matrix { city "a" {\n${PROBLEM}} } }`;
  expect(await scenarioOf(text)).toMatchObject({
    experiments: [],
    tunings: [{ algorithm: "abc" }],
  });
});

test.each([
  ["space { de.population = 2..50 }", /`de.population` cannot be `2`/],
  ["space { de.population = 10..50 step 2.5 }", /cannot be `12.5`/],
  ["space { de.crossover = 0..2 }", /cannot be `2`/],
  ["space { de.scale = 1..0.5 }", /runs backwards/],
  ["space { de.at_bound = [clamp, absorb] }", /cannot be `absorb`/],
  ["space { de.scal = 0.1..1 }", /no setting `scal`/],
  ["space { de.scale = 0.1..1, encoding = [rpk, tes] }", /`encoding` is no setting of `de`/],
  ["de.scale = 1, space { de.scale = 0.1..1 }", /given twice/],
  ["algorithm = solver, space { solver.seed = 1..9 }", /runs the solver/],
  ["algorithm = de", /no settings to tune/],
  ["space { ldes.population = 5..50, ldes.min_population = 4..8 }", /could be 8 where .* is 5/],
  ["space { de.scale = 0.1..1 }, matrix { de.crossover = [0, 1] }", /cannot differ between/],
  ["space { de.scale = 0.1..1 }, matrix { algorithm = [de, pso] }", /several algorithms/],
])("`%s` is one error", async (body, message) => {
  expect(await messagesOf(tuning(body))).toEqual([expect.stringMatching(message)]);
});

test("an optimizer or an axis may still be called `tune` or `space`", async () => {
  const own = `${PROBLEM}optimizer "tune" { command = ["x"], settings { space = 1, y = 2 } }
    optimizer "space" { command = ["x"], settings { y = 1 } }
    tune { space = 3 }
    experiment { space.y = 5, matrix { algorithm = [tune, space], tune.y = [4] } }`;
  const { cells } = (await scenarioOf(own)).experiments[0];
  expect(cells.map(({ search }) => search.settings)).toEqual([{ space: 3, y: 4 }, { y: 5 }]);
  expect(await codesOf(`${own}\ntune "de" {}`)).toEqual(["unexpected-label"]);
  const axis = `${PROBLEM}experiment { algorithm = de, matrix { tune "a" {}, tune "b" { de.scale = 1 } } }`;
  const [pinned] = (await scenarioOf(axis, { set: { tune: "b" } })).experiments;
  expect(pinned.cells.map(({ at }) => at.tune)).toEqual(["b"]);
});

describe("an own optimizer's setting", () => {
  const declared = (setting, axis = "[30]") =>
    `${PROBLEM}optimizer "gwo" { command = ["gwo"], settings { ${setting} } }
    experiment { algorithm = gwo, matrix { gwo.pack = ${axis} } }`;

  test("is held to its range and to whole numbers", async () => {
    const text = declared(
      "pack { default = 30, range = 3..200, whole = true }",
      "[0, 2.5, -3, 7.5, 3]",
    );
    const { diagnostics } = await compileText(text);
    expect(diagnostics.map(({ message }) => /cannot be `(.*)`/.exec(message)[1])).toEqual([
      "0",
      "2.5",
      "-3",
      "7.5",
    ]);
    expect(diagnostics[0].help).toBe("It takes a whole number from 3 to 200.");
    expect(await codesOf(declared("pack = 30", "[0, 2.5, -3]"))).toEqual([]);
  });

  test.each([
    ["pack { default = 2, range = 3..200 }", /`2` does not fit/],
    ["pack { default = 30, min = 3 }", /`min = 3` has no place/],
    ["pack { default = 30, range = [3, 200] }", /cannot be `range`/],
    ["pack { default = 30, whole = yes }", /cannot be `whole`/],
    ["pack = 30, kind { default = a, whole = true }", /suits only a number/],
    ["pack = 30, size { range = 1..2 }", /cannot be a setting/],
  ])("cannot be declared as `%s`", async (setting, message) => {
    expect(await messagesOf(declared(setting))).toEqual([expect.stringMatching(message)]);
  });
});

test.each([
  // 36 tests: 2 / C(12, 6) is above 0.05 / 36, and 2 / C(14, 7) below.
  [6, "", 7],
  [7, "", undefined],
  // Eight tests against a control.
  [5, 'control = "s0"', 6],
])("nine searches at %i runs with `%s` need %s", async (runs, control, needed) => {
  const values = [..."012345678"].map((i) => `search "s${i}" { de.scale = 1.${i} }`).join("\n");
  const text = `${PROBLEM}experiment {\nruns = ${runs}, algorithm = de\n${control}\nmatrix {\n${values}\n} }`;
  const { diagnostics } = await compileText(text);
  expect(diagnostics.map(({ help }) => +/fewer than (\d+)/.exec(help)[1])).toEqual(
    [needed ?? []].flat(),
  );
});
