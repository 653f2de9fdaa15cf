import { describe, expect, test } from "vitest";
import { deterrentPenalties } from "../../src/model/penalties.ts";
import { BASE, cellsOf, codesOf, compileText, POINTS, problemOf, scenarioOf } from "./support.ts";

const matrix = (...axes) => `experiment "e" {\nmatrix {\n${axes.join("\n")}\n}\n}\n`;
const labels = async (text, options) =>
  (await cellsOf(text, options)).map(({ at }) => Object.values(at).join(" "));

test("a file without an experiment runs the four optimizers with the paper's settings", async () => {
  const { experiments, problem } = await scenarioOf(BASE);
  const [{ name, cells }] = experiments;
  expect(name).toBe("default");
  expect(
    Object.fromEntries(cells.map(({ search }) => [search.algorithm, search.settings])),
  ).toEqual({
    pso: {
      population: 30,
      social: 2,
      personal: 2,
      inertia_start: 0.9,
      inertia_end: 0.4,
      max_velocity: 0.2,
    },
    de: { population: 37, crossover: 0.9455, scale: 0.6497 },
    abc: { employed: 25, onlookers: 25, limit: 500 },
    ldes: {
      population: 360,
      min_population: 4,
      covariance_rate: 0.4,
      neighbour_share: 0.5,
      best_share: 0.11,
      archive_rate: 1.4,
      memory: 4,
    },
  });
  expect(cells[0]).toMatchObject({
    at: { algorithm: "pso", encoding: "rpk" },
    runs: 30,
    search: {
      encoding: "rpk",
      seed: 1,
      evaluations: 200_000,
      penalties: deterrentPenalties(problem),
    },
  });
});

describe("a matrix", () => {
  test("is the product of its axes, first axis slowest", async () => {
    expect(
      await labels(
        BASE + matrix("encoding = [tes, rpk]", "depots.max = 1..2", "algorithm = [de, abc]"),
      ),
    ).toEqual([
      "tes 1 de",
      "tes 1 abc",
      "tes 2 de",
      "tes 2 abc",
      "rpk 1 de",
      "rpk 1 abc",
      "rpk 2 de",
      "rpk 2 abc",
    ]);
  });

  test("drops from each cell the axes that it does not use", async () => {
    const axes = matrix(
      "de.scale = [0.5, 0.9]",
      "algorithm = [pso, de, solver]",
      "encoding = [rpk, tes]",
      "runs = [5]",
    );
    expect(await labels(BASE + axes)).toEqual([
      "pso rpk 5",
      "pso tes 5",
      "0.5 de rpk 5",
      "0.5 de tes 5",
      "solver",
      "0.9 de rpk 5",
      "0.9 de tes 5",
    ]);
  });

  test("runs a solver cell once", async () => {
    const cells = await cellsOf(BASE + matrix("algorithm = solver", "solver.seed = [3, 4]"));
    expect(cells.map(({ runs, search }) => [runs, search.settings.seed])).toEqual([
      [1, 3],
      [1, 4],
    ]);
  });

  test.each([
    ["0..0.3 step 0.1", [0, 0.1, 0.2, 0.3]],
    ["-0.3..0.1 step 0.1", [-0.3, -0.2, -0.1, 0, 0.1]],
    ["1e-9..3e-9 step 1e-9", [1e-9, 2e-9, 3e-9]],
    ["10..35 step 10", [10, 20, 30]],
    ["[7, 1..3, 2]", [7, 1, 2, 3]],
  ])("expands %s to the numbers one would type", async (axis, values) => {
    const cells = await cellsOf(
      BASE + matrix("algorithm = de", `costs.operating.linear = ${axis}`),
    );
    expect(cells.map(({ problem }) => problem.costs.operating.linear)).toEqual(values);
  });

  test("is counted without the axes that it drops", async () => {
    const axes = matrix(
      "algorithm = [pso, abc]",
      "pso.population = 1..1000",
      "abc.limit = 1..1000",
    );
    expect(await cellsOf(BASE + axes)).toHaveLength(2000);
  });

  test("may sweep data files, and names them all as inputs", async () => {
    const data = { "a.csv": "x,y\n1,1\n", "b.csv": "x,y\n1,1\n2,2\n" };
    const { scenario, dataFiles } = await compileText(
      BASE + matrix("algorithm = de", 'points.file = ["a.csv", "b.csv"]'),
      { data },
    );
    expect(scenario.experiments[0].cells.map(({ problem }) => problem.points.x.length)).toEqual([
      1, 2,
    ]);
    expect(dataFiles).toEqual(["a.csv", "b.csv"]);
  });

  test("holds a million runs", async () => {
    expect((await cellsOf(`${BASE}runs = 1_000_000`)).map(({ runs }) => runs)).toEqual(
      Array(4).fill(1e6),
    );
  });

  test("is refused before the points that it sweeps fill the memory", async () => {
    const text = `depots.max = 1\npoints.random.count = 50_000\n${matrix("points.first = 1..50_000", "algorithm = solver")}`;
    expect(await codesOf(text)).toEqual(["too-large"]);
  });
});

test("equal problems are one object, and different ones share their arrays", async () => {
  const text = `${BASE}${matrix("points.first = [2, 3]", "weights.penalty = [90, 99]")}experiment "f" { depots.max = 2 }`;
  const { problem, experiments } = await scenarioOf(text);
  const problems = new Set(experiments.flatMap(({ cells }) => cells.map((cell) => cell.problem)));
  const [smaller, whole, ...others] = problems;
  expect(others).toEqual([]);
  expect(whole).toBe(problem);
  expect(smaller.points.x.buffer).toBe(problem.points.x.buffer);
  expect(smaller.map).toBe(problem.map);
});

test("an experiment's settings hold what its cells share, and nothing that they do not use", async () => {
  const text = `points.file = "/home/someone/a.csv"\ndepots.min_load = 1\n${matrix("depots.count = 1..2", "algorithm = [de, solver]")}`;
  const data = { "/home/someone/a.csv": "x,y\n1,1\n2,3\n" };
  const [{ settings }] = (await scenarioOf(text, { data })).experiments;
  expect(settings).toMatchObject({
    map: { x: [1, 2], distance: "manhattan" },
    points: { file: "a.csv", first: null },
    de: { population: 37 },
    solver: { effort: null },
    runs: 30,
  });
  expect(settings.depots).toEqual({
    placement: "anywhere",
    min_load: 1,
    max_load: null,
    max_distance: null,
  });
  expect(settings.matrix).toEqual({
    "depots.count": [1, 2],
    algorithm: ["de", "solver"],
    encoding: ["rpk"],
  });
  expect(settings).not.toHaveProperty("pso");
});

describe("a required setting that only an experiment gives", () => {
  const text = POINTS + matrix("depots.count = 2..3");

  test("is enough to run", async () => {
    expect((await problemOf(text)).depots.max).toBe(2);
  });

  test("is not guessed for a single plan", async () => {
    const { diagnostics } = await compileText(text, { problemOnly: true });
    expect(diagnostics).toMatchObject([
      { code: "missing-setting", help: expect.stringContaining("--set depots.count=2") },
    ]);
  });
});

describe("an override", () => {
  test("wins over the file, an experiment and an axis, which it pins", async () => {
    const text = `${BASE}experiment "e" {\nruns = 9\nmatrix {\ndepots.max = 1..3\nalgorithm = [pso, de]\n}\n}`;
    const set = {
      "depots.max": "7",
      algorithm: "abc",
      encoding: "tes",
      runs: 5,
      seed: "0",
      evaluations: "1_000",
    };
    expect(await cellsOf(text, { set })).toMatchObject([
      {
        at: { "depots.max": 7, algorithm: "abc", encoding: "tes" },
        problem: { depots: { max: 7 } },
        runs: 5,
        search: { algorithm: "abc", encoding: "tes", seed: 0, evaluations: 1000 },
      },
    ]);
  });

  test.each([
    ["count = 4", { "depots.max": 3 }, [1, 3]],
    ["count = 4", { "depots.min": 2 }, [2, 4]],
    ["min = 2, max = 4", { "depots.count": 1 }, [1, 1]],
  ])("of depots { %s } by %j gives %j", async (depots, set, expected) => {
    const { min, max } = (await problemOf(`${POINTS}depots { ${depots} }`, { set })).depots;
    expect([min, max]).toEqual(expected);
  });

  test("drops an axis that it replaces", async () => {
    const set = { "depots.count": 1, algorithm: "solver" };
    expect(await labels(BASE + matrix("depots.max = 1..3"), { set })).toEqual(["solver"]);
  });

  test("needs no quotes for a path or header, and replaces an inline table", async () => {
    const data = { "2024 #1.csv": "Town name,x,y\nAsh,1,2\n" };
    const set = {
      "points.file": "2024 #1.csv",
      "points.columns.name": "Town name",
      "map.x": "0..5",
    };
    expect(await problemOf(BASE, { data, set })).toMatchObject({
      points: { names: ["Ash"] },
      map: { x: { min: 0, max: 5 } },
    });
  });

  test("for a single plan is not held against an experiment", async () => {
    const options = { set: { "depots.min": 2 }, problemOnly: true };
    expect(await codesOf(BASE + matrix("depots.max = 1..3"), options)).toEqual([]);
  });

  test.each([
    [{ "depots.mx": 3 }, "unknown-setting"],
    [{ "__proto__.x": 3 }, "unknown-setting"],
    [{ "depots.max.x": 3 }, "unknown-setting"],
    [{ "experiment.runs": 3 }, "unknown-setting"],
    [{ "": 3 }, "unknown-setting"],
    [{ depots: 3 }, "expected-block"],
    [{ runs: "" }, "invalid-value"],
    [{ runs: NaN }, "invalid-value"],
    [{ runs: "5\nseed = 2" }, "invalid-value"],
    [{ "depots.max": "[1, 2]" }, "invalid-value"],
    [{ "depots.min": 3 }, "min-above-max"],
    [{ algorithm: "pso", "de.scale": 0.5 }, "unused-setting"],
  ])("%j is shown as it was given, with %s", async (set, code) => {
    expect((await compileText(BASE, { set })).diagnostics).toMatchObject([
      { code, range: { file: "--set" } },
    ]);
  });
});
