import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { format } from "../../src/api/format.ts";
import { init } from "../../src/api/init.ts";
import { loadProblem } from "../../src/api/load-scenario.ts";
import { collection, gdalFiles, workbook } from "../data/support.ts";
import { clap, folderWith, hasPublicData, PUBLIC_DATA } from "../support/clap.ts";

/** Starts a scenario from a file, and compiles what was written. */
async function start(data, set, options) {
  const out = join(folderWith(), "new.clap");
  const [said, left] = [[], []];
  const { text } = await init(data, {
    out,
    set,
    ...options,
    onWarning: ({ code }) => said.push(code),
  });
  const { problem } = await loadProblem(out, { onWarning: ({ code }) => left.push(code) });
  expect((await format([out], { check: true })).changed).toEqual([]);
  return { text, problem, said, left };
}

const fileWith = (content, name = "data.csv") => join(folderWith({ [name]: content }), name);
const TOWNS = "Town,Lat,Lon,Area,Population\nA,50.1,8.6,3,900\nB,50.9,7.1,4,500\n";

test("without data, it writes an example", async () => {
  expect(await start()).toMatchObject({ problem: { points: { names: { length: 6 } } }, said: [] });
});

test("it finds degrees, and states which column it takes for the demand", async () => {
  const { problem, text, said, left } = await start(fileWith(TOWNS));
  expect(problem).toMatchObject({
    map: { coordinates: "lonlat", distance: "great_circle" },
    points: { x: Float64Array.of(8.6, 7.1), demand: Float64Array.of(900, 500) },
    costs: { transport: "per_demand" },
    depots: { max: 1 },
  });
  expect(text).toMatch(/# Assumed: .*`Population`/);
  expect([said, left]).toEqual([["assumed-setting"], []]);
});

test("a likely column with gaps is not taken for the demand", async () => {
  const { problem, left } = await start(fileWith(TOWNS.replace("500", "")));
  expect([[...problem.points.demand], left]).toEqual([[1, 1], []]);
});

test("what is ambiguous is asked for, and `set` answers it in the scenario", async () => {
  const data = fileWith("x;y;demand\n1;2;1.234\n");
  await expect(start(data)).rejects.toMatchObject({
    diagnostics: [{ help: expect.stringContaining("--set points.decimal=comma") }],
  });
  const { problem } = await start(data, {
    "points.decimal": "comma",
    "depots.max": 3,
    "pso.population": 12,
  });
  expect([problem.points.demand[0], problem.depots.max]).toEqual([1234, 3]);
});

test.each([
  ["one point", "x,y\n1,2\n", "a.csv"],
  ["no header", "A 1 2 5\nB 3 4 6\n", "a.txt"],
  ["odd names", 'name,"x ""east""",y\\,"demand\n(kg)"\nA,1,2,3\n', "it's # {a}.csv"],
  [
    "a workbook",
    workbook([
      {
        rows: [
          ["x", "y"],
          [1, 2],
        ],
      },
    ]),
    "a.xlsx",
  ],
  ["a raster", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n", "a.asc"],
  [
    "areas",
    collection([
      [
        {
          type: "Polygon",
          coordinates: [
            [
              [0, 0],
              [1, 0],
              [0, 1],
              [0, 0],
            ],
          ],
        },
      ],
    ]),
    "a.geojson",
  ],
])("it fits a scenario with no warning left to %s", async (_, content, name) => {
  expect((await start(fileWith(content, name))).left).toEqual([]);
});

test("it never replaces a file, nor writes through a link, nor leaves one after an error", async () => {
  const folder = folderWith({ "a.csv": TOWNS, "a.clap": "mine", "bad.csv": "x,y\n1,?\n" });
  symlinkSync("elsewhere", join(folder, "link.clap"));
  for (const out of ["a.clap", "a.csv", "link.clap"]) {
    await expect(init(join(folder, "a.csv"), { out: join(folder, out) })).rejects.toMatchObject({
      diagnostics: [{ code: "file-exists" }],
    });
  }
  await expect(init(join(folder, "bad.csv"), { out: join(folder, "bad.clap") })).rejects.toThrow(
    "not a number",
  );
  expect(readdirSync(folder)).toEqual(["a.clap", "a.csv", "bad.csv", "link.clap"]);
  expect([
    readFileSync(join(folder, "a.clap"), "utf8"),
    readFileSync(join(folder, "a.csv"), "utf8"),
  ]).toEqual(["mine", TOWNS]);
});

test("the command writes into the working folder, and the scenario solves", () => {
  const cwd = folderWith({ "data/towns.csv": TOWNS });
  expect(clap(["init", "data/towns.csv"], { cwd })).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(join(cwd, "towns.clap"), "utf8")).toContain('file = "data/towns.csv"');
  expect(clap(["solve", "towns.clap", "--out", "-"], { cwd }).stdout).toContain("feasible: true");
});

test("projected places are converted, unless other settings may be in their units", async () => {
  const data = fileWith(gdalFiles()["25832.gpkg"], "a.gpkg");
  expect((await start(data)).problem.map).toMatchObject({
    coordinates: "lonlat",
    x: { min: expect.closeTo(10, 0) },
  });
  expect((await start(data, { "depots.max_distance": 200_000 })).problem.map.coordinates).toBe(
    "plane",
  );
});

test("polygons with a demand are points", async () => {
  expect(
    (await start(fileWith(gdalFiles()["3035-squares.gpkg"], "a.gpkg"))).problem.points.names,
  ).toHaveLength(50);
});

test("postcodes meet their matrix, and the columns that need naming are named", async () => {
  const folder = folderWith({
    "zips.csv": "zip,demand\n101,3\n102,4\n",
    "sites.csv": "name,Handling\nNorth,0.5\nSouth,2\n",
    "roads.csv": "zip,North,South\n101,1,2\n102,3,4\n",
  });
  const set = {
    "sites.file": join(folder, "sites.csv"),
    "distances.file": join(folder, "roads.csv"),
  };
  const { problem, left } = await start(join(folder, "zips.csv"), set);
  expect([[...problem.distances.fromCandidates], [...problem.sites.handling], left]).toEqual([
    [1, 3, 2, 4],
    [0.5, 2],
    [],
  ]);
});

describe("published test problems", () => {
  const costsOf = ({ distances }) => [...distances.fromCandidates];
  const PMED = "3 3 1\n1 2 4\n2 3 5\n2 1 7\n";

  test("a network's distances are shortest paths, and of a repeated edge the last counts", async () => {
    const { problem, left } = await start(fileWith(PMED, "net.txt"));
    expect([costsOf(problem), problem.depots.max, left]).toEqual([
      [0, 7, 12, 7, 0, 5, 12, 5, 0],
      1,
      [],
    ]);
  });

  test("its edges are not taken for points, unless the user says so", async () => {
    const folder = folderWith({
      "net.txt": PMED,
      "a.clap": 'points.file = "net.txt"\ndepots.max = 1\n',
    });
    await expect(loadProblem(join(folder, "a.clap"))).rejects.toThrow("published test problem");
    expect(
      (await start(join(folder, "net.txt"), {}, { layout: "table" })).problem.points.names,
    ).toHaveLength(4);
  });

  test.each([
    [
      "cap",
      "3 4\n50 7.\n60 8.\n70 9.\n11\n1 5 9\n12\n2 6 10\n13\n3 7 11\n14\n4 8 12\n",
      "per_point",
    ],
    ["holmberg", "3 4\n50 7\n60 8\n70 9\n11 12 13 14\n1 2 3 4\n5 6 7 8\n9 10 11 12\n", "per_point"],
    ["delmaire", "4 3\n1 5 9\n2 6 10\n3 7 11\n4 8 12\n11 12 13 14\n7 8 9\n50 60 70\n", "per_point"],
    ["avella", "3 4\n11 12 13 14\n50 60 70\n7 8 9\n1 2 3 4\n5 6 7 8\n9 10 11 12\n", "per_demand"],
  ])("%s is told by its lines, and asked for without them", async (layout, content, transport) => {
    const expected = {
      points: { demand: Float64Array.of(11, 12, 13, 14) },
      sites: { setup: Float64Array.of(7, 8, 9), maxLoad: Float64Array.of(50, 60, 70) },
      distances: { fromCandidates: Float64Array.from({ length: 12 }, (_, at) => at + 1) },
      costs: { transport },
    };
    expect(await start(fileWith(content, "a.txt"))).toMatchObject({ problem: expected, left: [] });
    const joined = fileWith(content.replace(/(?<=\n.*)\n/gs, " "), "a.txt");
    // Only Delmaire's layout gives the points first, so the count of its numbers tells it.
    const asked = await start(joined).then(
      () => "",
      ({ diagnostics }) => diagnostics[0].help,
    );
    expect(asked.includes(`--layout ${layout}`)).toBe(layout !== "delmaire");
    expect((await start(joined, {}, { layout })).problem).toMatchObject(expected);
  });

  test("one of several problems is asked for", async () => {
    const data = fileWith(
      "2\n1 9\n2 1 5\n1 0 0 2\n2 3 4 1\n2 9\n2 2 6\n1 0 0 2\n2 7 4 1\n",
      "a.txt",
    );
    await expect(start(data)).rejects.toThrow("2 problems");
    expect((await start(data, {}, { instance: 2 })).problem).toMatchObject({
      map: { rounding: "floor" },
      points: { x: Float64Array.of(0, 7) },
      depots: { max: 2, maxLoad: 6 },
    });
  });

  test("where one of its files is in the way, none is written", async () => {
    const folder = folderWith({ "net.txt": PMED, "net.distances.csv": "mine" });
    await expect(init(join(folder, "net.txt"), { out: join(folder, "net.clap") })).rejects.toThrow(
      "already exists",
    );
    expect(readdirSync(folder)).toEqual(["net.distances.csv", "net.txt"]);
  });
});

describe.skipIf(!hasPublicData)("public data", () => {
  test.each([
    ["china31.csv", "plane", "per_demand"],
    ["sf-tracts.csv", "lonlat", "per_demand"],
    ["sf-sites.csv", "lonlat", "per_point"],
    ["madrid.csv", "lonlat", "per_demand"],
    ["world-cities.geojson", "lonlat", "per_demand"],
    ["p654.tsp", "plane", "per_point"],

    ["hugo_site.asc", "plane", "per_point"],
  ])("%s", async (name, coordinates, transport) => {
    expect(await start(join(PUBLIC_DATA, name))).toMatchObject({
      problem: { map: { coordinates }, costs: { transport } },
      left: [],
    });
  });

  test.each([
    ["pmed/pmed1.txt", 100, 0],
    ["SJC1.dat", 100, 0],
    ["orlib-cap/cap41.txt", 50, 16],
    ["ufllib/MO1", 100, 100],
    ["ufllib/1032GapAS.txt", 100, 100],
    ["single-source/holmberg_p1.txt", 50, 10],
    ["single-source/delmaire_p7.txt", 30, 15],
    ["covering/NewYork.txt", 2713, 0],
    ["X-n101-k25.vrp", 100, 0],
    ["routing/tuzun/coordP111112.dat", 100, 10],
    ["routing/schneider/400-20-2a.json", 400, 20],
    ["routing/cordeau/p08.txt", 249, 0],
  ])("%s is converted", async (name, points, sites) => {
    expect(await start(join(PUBLIC_DATA, name))).toMatchObject({
      problem: { points: { names: { length: points } }, sites: { names: { length: sites } } },
      left: [],
    });
  });

  test("distances start a scenario alone, or join a scenario by `set`", async () => {
    const [points, sites, distances] = ["tracts", "sites", "road-distances"].map((name) =>
      join(PUBLIC_DATA, `sf-${name}.csv`),
    );
    expect((await start(distances)).problem.sites.names).toHaveLength(16);
    const { problem } = await start(points, { "sites.file": sites, "distances.file": distances });
    expect(problem.distances.fromCandidates).toHaveLength(16 * 205);
  });
});

test.each([
  [{ "distances.file": "roads.csv" }, { "roads.csv": ",A,B\nNorth,2,4\nSouth,3,1\n" }, 1, 4],
  [{ "depots.max_distance": 1 }, {}, 2, 0],
  [{ "distances.file": "roads.csv" }, { "roads.csv": "site,point,km\nN,A,2\nS,B,3\n" }, 2, 5],
  [{ "existing.file": "old.csv" }, { "old.csv": "x,y\n0,0\n3,9\n" }, 3, 0],
  [
    { "sites.file": "yards.csv" },
    {
      "yards.csv": "x,y,Rent EUR/yr,Capacity pallets,Handling EUR/pallet\n0,0,70,1,2\n4,0,50,1,3\n",
    },
    2,
    125,
  ],
])("the scenario for %j has a plan, and no warning", async (set, files, depots, cost) => {
  const folder = folderWith({ "towns.csv": "name,x,y,demand\nA,0,0,1\nB,4,0,1\n", ...files });
  const { path, text } = await init(join(folder, "towns.csv"), {
    out: join(folder, "a.clap"),
    set,
  });
  expect(clap(["check", "--strict", path]).status).toBe(0);
  const { stdout } = clap(["solve", path, "--out", "-"]);
  expect(text).toContain(`count = ${depots}\n`);
  expect(stdout).toContain(`  cost: ${cost}\n`);
});
