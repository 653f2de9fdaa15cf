import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/api/check.ts";
import { compileFile, loadScenario } from "../../src/api/load-scenario.ts";
import { cellFingerprint } from "../../src/results/records/fingerprints.ts";
import { folderWith } from "../support/clap.ts";
import { BASE, codesOf, scenarioOf } from "./support.ts";

const TOWNS = "name,x,y\na,0,0\nb,900,700\nc,300,100\n";

test("the strongest wins: default, base, file, experiment, axis, override", async () => {
  const data = {
    "first.clap": `scenario "First"\n${BASE}weights { setup = 2, transport = 2, operating = 2 }\nexperiment "a" { runs = 7, seed = 7, de.scale = 0.7 }`,
    "second.clap":
      'extends "first.clap"\nweights.transport = 3\nexperiment "b" { algorithm = abc }',
  };
  const text =
    'extends "second.clap"\nweights.operating = 4\nruns = 9\nexperiment "a" { seed = 8, matrix { algorithm = [de], de.scale = [0.5] } }';
  const { title, problem, experiments } = await scenarioOf(text, {
    data,
    set: { "de.population": 11 },
  });
  expect([title, problem.weights]).toEqual(["First", { setup: 2, transport: 3, operating: 4 }]);
  expect(experiments).toMatchObject([
    {
      name: "a",
      cells: [{ runs: 7, search: { seed: 8, settings: { scale: 0.5, population: 11 } } }],
    },
    { name: "b", cells: [{ runs: 9 }] },
  ]);
});

test.each([
  ["", 2],
  ["matrix { weights.setup = [1, 2, 3] }", 3],
  ["matrix {}", 1],
])("a matrix is inherited, or replaced whole by %j", async (matrix, cells) => {
  const data = { "base.clap": `${BASE}experiment { algorithm = de, matrix { seed = [1, 2] } }` };
  const { experiments } = await scenarioOf(`extends "base.clap"\nexperiment { ${matrix} }`, {
    data,
  });
  expect(experiments[0].cells).toHaveLength(cells);
});

test("another way to give a thing replaces the base's, with no warning", async () => {
  const data = { "base.clap": `${BASE}pso.social = 1\n`, "towns.csv": TOWNS };
  const text = 'extends "base.clap"\npoints.file = "towns.csv"\ndepots.count = 3\nalgorithm = de';
  expect(await codesOf(text, { data })).toEqual([]);
  expect((await scenarioOf(text, { data })).problem).toMatchObject({
    depots: { min: 3, max: 3 },
    points: { x: Float64Array.of(0, 900, 300) },
  });
});

test("moving settings into a base in another folder changes nothing", async () => {
  const body = (folder) =>
    `depots.max = 2\nexperiment { matrix { points.file = ["${folder}a.csv", "${folder}b.csv"] } }\n`;
  const folder = folderWith({
    "data/a.csv": TOWNS,
    "data/b.csv": `${TOWNS}d,5,5\n`,
    "data/base.clap": body(""),
    "data/deep/middle.clap": 'extends "../base.clap"',
    "study/whole.clap": body("../data/"),
    "study/heir.clap": 'extends "..\\data\\deep\\middle.clap"',
  });
  const [whole, heir] = await Promise.all(
    ["whole", "heir"].map((name) => loadScenario(join(folder, `study/${name}.clap`))),
  );
  const meaning = ({ experiments: [{ settings, cells }] }) => [
    settings,
    cells.map((cell) => [cell.at, cellFingerprint(cell)]),
  ];
  expect(meaning(heir)).toEqual(meaning(whole));
  expect(heir.inputs).toEqual(
    expect.arrayContaining(
      ["data/base.clap", "data/deep/middle.clap", "data/b.csv"].map((path) => join(folder, path)),
    ),
  );
});

test("a mistake is shown in the file that holds it, and a cycle as its chain", async () => {
  const folder = folderWith({
    "a.clap": 'extends "sub/b.clap"',
    "sub/b.clap": 'extends "../a.clap"',
    "heir.clap": 'extends "sub/base.clap"\ndepots.max = 1',
    "sub/base.clap": "points {\nx y\n1 1\n2 far\n}\n",
  });
  const faults = async (name) => (await compileFile(join(folder, name), {})).diagnostics;
  expect(await faults("heir.clap")).toMatchObject([
    { code: "invalid-cell", range: { file: join(folder, "sub/base.clap"), line: 4 } },
  ]);
  const [cycle, ...others] = await faults("a.clap");
  expect([cycle.message.replaceAll(`${folder}/`, ""), others]).toEqual([
    "the files extend each other in a circle: a.clap → sub/b.clap → a.clap",
    [],
  ]);
});

test("a base silences its own warnings, and not those of its heir", async () => {
  const data = { "base.clap": `# clap-ignore-file unusual-value\n${BASE}de.scale = 5\n` };
  expect(await codesOf('extends "base.clap"', { data })).toEqual([]);
  expect(await codesOf('extends "base.clap"\npso.social = 9', { data })).toEqual(["unusual-value"]);
});

test("in a folder, a base need not be complete, and its fault is shown once", async () => {
  const heir = 'extends "base.clap"\npoints.file = "towns.csv"';
  const folder = folderWith({
    "base.clap": "depots.max = 2\nde.scale = 5",
    "a.clap": heir,
    "b.clap": heir,
    "towns.csv": TOWNS,
  });
  expect(await check(folder)).toMatchObject({ errors: 0, warnings: 1 });
  expect(await check(join(folder, "base.clap"))).toMatchObject({ errors: 1 });
});
