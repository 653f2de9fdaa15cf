import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { diff, evaluate, exportFile, init, solve } from "clap-lang";
import { clap, folderWith, hasPublicData, PUBLIC_DATA } from "../support/clap.ts";

const SMALL = `map.distance = euclidean
sites {\nname x y setup\n"North/1" 0 10 5\nSouth 0 0 5\n}
points {\nname x y demand\nAsh 3 14 2\nBirch 6 10 3\nCedar 3 -4 4\n}
vehicles {\nname max_load setup\nvan 4 2\ntruck 9 3\n}\n`;

function small(files = {}) {
  const folder = folderWith({ "s.clap": SMALL, ...files });
  return (name) => join(folder, name);
}

test("a plan with tours verifies, and one whose tour was changed does not", async () => {
  const at = small();
  const { solution } = await solve(at("s.clap"), { out: at("s.plan.yaml") });
  expect([solution.status, solution.plan.cost]).toEqual(["optimal", 41]);
  expect(clap(["verify", at("s.clap")]).status).toBe(0);
  const text = readFileSync(at("s.plan.yaml"), "utf8");
  writeFileSync(at("s.plan.yaml"), text.replace("vehicle: truck", "vehicle: van"));
  expect(clap(["verify", at("s.clap")]).status).toBe(1);
});

test("evaluate keeps written tours and finds the others, and diff lists those that changed", async () => {
  const at = small({
    "mine.yaml": `depots:
  - { site: North/1, routes: [{ vehicle: van, points: [Ash] }, { vehicle: van, points: [Birch] }] }
  - { site: South }\n`,
  });
  const { plan } = await evaluate(at("s.clap"), at("mine.yaml"), { out: at("mine.plan.yaml") });
  expect([plan.feasible, plan.cost]).toEqual([true, 48]);
  await solve(at("s.clap"), { out: at("s.plan.yaml") });
  const { tours_removed, tours_added } = await diff(at("mine.plan.yaml"), at("s.plan.yaml"));
  expect(tours_removed.map(({ points }) => points)).toEqual([["Ash"], ["Birch"]]);
  expect(tours_added.map(({ vehicle }) => vehicle)).toEqual(["truck"]);
});

test.each([
  ["{ points: [Ash] }", "which `vehicle` drives it"],
  ["{ vehicle: lorry, points: [Ash] }", "no vehicle `lorry`"],
  ["{ vehicle: van, points: [Ash, Ash] }", "`Ash` is listed twice"],
  ["{ vehicle: van, points: [Oak] }", "no point `Oak`"],
  ["{ vehicle: van, stops: [Ash] }", "a tour has no key `stops`"],
  ["[Ash]", "is not a tour"],
])("evaluate refuses the tour %s", async (tour, message) => {
  const at = small({ "p.yaml": `depots: [{ site: South, routes: [${tour}] }]` });
  await expect(evaluate(at("s.clap"), at("p.yaml"))).rejects.toThrow(message);
});

test("the workbook has a sheet of stops for each depot, and GeoJSON the lines", async () => {
  const at = small();
  await solve(at("s.clap"), { out: at("s.plan.yaml") });
  const parts = unzipSync(await exportFile(at("s.plan.yaml"), { format: "xlsx" }));
  const sheets = strFromU8(parts["xl/workbook.xml"]).match(/(?<=sheet name=")[^"]*/g);
  expect(sheets.slice(4)).toEqual(["Stops 1 South", "Stops 2 North 1"]);
  const { features } = JSON.parse(await exportFile(at("s.plan.yaml"), { format: "geojson" }));
  const tours = features.filter(({ properties }) => properties.kind === "tour");
  expect(tours.map(({ properties }) => properties.distance)).toEqual([10, 16]);
  expect(tours[0].geometry.coordinates).toEqual([
    [0, 0],
    [3, -4],
    [0, 0],
  ]);
});

test("one worker and two give the same bytes, and a stop is repeated by its effort", async () => {
  const at = small({
    "r.clap": `map { x = 0..100, y = 0..100, distance = euclidean }
points.random { count = 150, demand = 1..5 }
depots.placement = points\ncosts.setup = 150
vehicles { max_load = 40, setup = 20 }\n`,
  });
  const stopping = new AbortController();
  const onProgress = ({ effort }) => effort > 300 && stopping.abort();
  const { solution } = await solve(at("r.clap"), {
    out: at("two.yaml"),
    workers: 2,
    signal: stopping.signal,
    onProgress,
  });
  await solve(at("r.clap"), {
    out: at("one.yaml"),
    workers: 1,
    set: { "solver.effort": solution.effort },
  });
  expect(solution.status).toBe("feasible");
  expect(readFileSync(at("one.yaml"), "utf8")).toBe(readFileSync(at("two.yaml"), "utf8"));
}, 60_000);

/** One point of demand 4 that is 5 from the one depot, in each layout. */
test.each([
  ["prins", "1\n1\n\n0 0\n\n3 4\n\n10\n\n20\n\n4\n\n30\n\n7\n\n0\n", 1037],
  ["prins", "1\n1\n\n0 0\n\n3 4\n\n10\n\n20\n\n4\n\n30\n\n7\n\n1\n", 47],
  ["cordeau", "2 3 1 1\n12 10\n1 3 4 2 4 1 1 1\n2 0 0 0 0 0 0\n", 10],
  ["cordeau", "2 3 1 1\n11 10\n1 3 4 2 4 1 1 1\n2 0 0 0 0 0 0\n", undefined],
  [
    "solomon",
    "T\n\nVEHICLE\nNUMBER CAPACITY\n 2 10\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\n 0 0 0 0 0 99 0\n 1 3 4 4 20 30 2\n",
    10,
  ],
  [
    "schneider",
    '{"customers":[{"x":3,"y":4,"demand":4}],"depots":[{"x":0,"y":0,"costs":30,"capacity":20}],"vehicle_capacity":10,"vehicle_costs":7}',
    1037,
  ],
  [
    "cvrplib",
    "TYPE : CVRP\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 10\nNODE_COORD_SECTION\n1 0 0\n2 3 4.2\nDEMAND_SECTION\n1 0\n2 4\nDEPOT_SECTION\n1\n-1\nEOF\n",
    10,
  ],
])("init converts the layout %s", async (_, content, cost) => {
  const at = small({ "given.txt": content });
  const { path } = await init(at("given.txt"), { out: at("t.clap") });
  expect((await solve(path)).solution.plan?.cost).toBe(cost);
});

test.skipIf(!hasPublicData).each([
  ["prins/coord20-5-1.dat", 54_793],
  ["barreto/coordGaspelle.dat", 424.9],
  ["solomon/C101.txt", 828.94],
])("%s reaches its best known value", async (file, best) => {
  const { path } = await init(join(PUBLIC_DATA, "routing", file), { out: small()("t.clap") });
  const { solution } = await solve(path, { workers: 1, set: { "solver.effort": 200 } });
  expect(solution.plan.cost).toBeCloseTo(best, 1);
});
