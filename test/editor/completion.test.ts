import { expect, test } from "vitest";
import { openText } from "./client.ts";

const files = { "towns.csv": "", "notes.md": "", "data/roads.csv": "" };

async function complete(marked, options) {
  const document = await openText(marked, { files, ...options });
  const items = await document.ask("completion");
  const accept = (wanted) =>
    document.withEdits([items.find(({ label }) => label === wanted).textEdit]);
  return { items, labels: items.map(({ label }) => label), accept };
}

test.each([
  ["‸", ["scenario", "map", "depots", "experiment"], ["max"]],
  ["depots {\n  ma‸", ["max", "max_load"], ["map"]],
  ["depots {\nma‸\ncosts { setup = 1 }", ["max"], ["map"]],
  ["depots {\n  max = 5\n  ‸\n  min = 1\n}", ["max_load"], ["max", "min"]],
  ["depots { min = 2, ‸ }", ["max"], ["min"]],
  ["map {\n  x = 0..1\n\ncosts {\n  ‸\n}", ["operating"], ["grid"]],
  ["costs.operating.‸", ["cubic"], ["setup"]],
  ['experiment "a" {\n  ‸\n}', ["runs", "matrix", "weights"], ["experiment"]],
  [
    'experiment "a" {\n  matrix {\n    ‸',
    ["algorithm", "depots.max", "de.scale"],
    ["map.x", "depots"],
  ],
  ['experiment "a" { matrix {\n  algorithm = [pso\n  depots.‸\n} }', ["max"], ["pso"]],
  ["points {\n  name ‸\n}", ["x", "demand"], ["name", "file"]],
  ["sites {\n  ‸\n}", ["file", "max_load"], ["demand"]],
  ["map {\n  distance = ‸", ["manhattan", "euclidean"], ["plane"]],
  ['experiment "a" { matrix { algorithm = [pso,\n ‸', ["de", "solver"], ["pso"]],
  ["points.totals = ‸", ["true", "false"], []],
  ["de.scale = ‸", ["0.6497"], []],
  ['points.file = "‸"', ["towns.csv", "data/"], ["notes.md"]],
])("%j offers %j and not %j", async (marked, wanted, unwanted) => {
  const { labels } = await complete(marked);
  expect(labels).toEqual(expect.arrayContaining(wanted));
  expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
});

test.each([
  "# dep‸",
  'scenario "dep‸"',
  "nonsense { ‸ }",
  "__proto__.‸",
  "map.x = 0..‸",
  "points {\n  x y\n  1 ‸\n}",
  "points {\n  x y\n  0.‸\n}",
])("%j offers nothing", async (marked) => {
  expect((await complete(marked)).labels).toEqual([]);
});

test.each([
  ["depots.ma‸", "max_load", "depots.max_load = "],
  ["depots.m‸in = 5", "max", "depots.max = 5"],
  ["dep‸.max = 5", "depots", "depots.max = 5"],
  ["exp‸", "experiment", 'experiment "${1:name}" {\n\t$0\n}'],
  ["map.distance = man‸x # why", "euclidean", "map.distance = euclidean # why"],
  ["points.file = ‸", "towns.csv", 'points.file = "towns.csv"'],
  ['points { file = "data/r‸x" }', "roads.csv", 'points { file = "data/roads.csv" }'],
  ['points { file = "to‸ }', "towns.csv", 'points { file = "towns.csv" }'],
])("in %j, accepting %s gives %j", async (marked, label, expected) => {
  expect((await complete(marked)).accept(label)).toBe(expected);
});

test("a client without snippets gets none", async () => {
  expect((await complete("exp‸", { capabilities: {} })).accept("experiment")).toBe("experiment");
});

test("an offer carries the setting's meaning and default", async () => {
  const { items } = await complete("de { ‸ }");
  expect(items.find(({ label }) => label === "population").documentation.value).toContain(
    "Default: 37",
  );
});
