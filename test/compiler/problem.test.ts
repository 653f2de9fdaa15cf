import { describe, expect, test } from "vitest";
import { FORBIDDEN, NO_SITES } from "../../src/model/problem.ts";
import { BASE, codesOf, POINTS, problemOf, scenarioOf } from "./support.ts";

const SITES = "sites {\n name x y setup max_load\n s 0 3 7 -\n t 5 9 - 8\n}\n";
const EXISTING = "existing {\n name x y\n old 12 2\n}\n";
const plain = (table) =>
  Object.fromEntries(Object.entries(table).map(([key, column]) => [key, [...column]]));

test("points and a number of depots are enough", async () => {
  const { title, problem, solver } = await scenarioOf(BASE);
  expect(title).toBe("city");
  expect(solver).toEqual({ effort: null, gap: 0, seed: 1 });
  expect(problem).toEqual({
    map: {
      coordinates: "plane",
      x: { min: 1, max: 9 },
      y: { min: 1, max: 7 },
      distance: "manhattan",
      rounding: "none",
      detour: 1,
      grid: { rows: 1, columns: 1, setup: Float64Array.of(0) },
    },
    points: {
      names: ["a", "b", "c"],
      x: Float64Array.of(1, 4, 9),
      y: Float64Array.of(1, 2, 7),
      demand: Float64Array.of(2, 3, 5),
    },
    sites: NO_SITES,
    existing: NO_SITES,
    distances: null,
    depots: {
      min: 1,
      max: 2,
      placement: "anywhere",
      minLoad: 0,
      maxLoad: Infinity,
      maxDistance: Infinity,
    },
    costs: { transport: "per_point", operating: { cubic: 0, quadratic: 0, linear: 0 } },
    weights: { transport: 1, setup: 1, operating: 1 },
  });
});

test("every setting reaches the problem, in a block or by path", async () => {
  const { title, problem, solver } = await scenarioOf(`scenario "Old Town"\n${POINTS}
    map { coordinates = lonlat, x = -1..10, y = 0..8, distance = euclidean }
    map.rounding = floor
    map { detour = 1.3 }
    depots { min = 2, max = 3, placement = points, min_load = 1, max_load = 9, max_distance = 900 }
    costs { transport = per_demand, setup = 4, operating { cubic = 1, quadratic = 2, linear = 3 } }
    weights { transport = 4, setup = 5, operating = 6 }
    solver { effort = 7, gap = 0.01, seed = 0 }`);
  expect(title).toBe("Old Town");
  expect(solver).toEqual({ effort: 7, gap: 0.01, seed: 0 });
  expect(problem).toMatchObject({
    map: {
      coordinates: "lonlat",
      x: { min: -1, max: 10 },
      y: { min: 0, max: 8 },
      distance: "euclidean",
      rounding: "floor",
      detour: 1.3,
      grid: { setup: Float64Array.of(4) },
    },
    depots: { min: 2, max: 3, placement: "points", minLoad: 1, maxLoad: 9, maxDistance: 900 },
    costs: { transport: "per_demand", operating: { cubic: 1, quadratic: 2, linear: 3 } },
    weights: { transport: 4, setup: 5, operating: 6 },
  });
});

describe("a table", () => {
  const pointsOf = async (rows) =>
    plain((await problemOf(`depots.max = 1\npoints {\n${rows}\n}`)).points);

  test("takes its columns in any order, and needs only x and y", async () => {
    expect(await pointsOf("Y x\n1 2\n3 4")).toEqual({
      names: ["1", "2"],
      x: [2, 4],
      y: [1, 3],
      demand: [1, 1],
    });
  });

  test("keeps names as typed, whatever they look like", async () => {
    const names = ["007", "1e3", "1_0", "true", "map", "first", "__proto__", "镇江"];
    const rows = names.map((name, row) => `${name} ${row} 0`).join("\n");
    expect((await pointsOf(`name x y\n${rows}\n"a b" 9 9`)).names).toEqual([...names, "a b"]);
  });

  test("tells repeated names apart", async () => {
    expect((await pointsOf("name x y\na 1 1\na 2 2")).names).toEqual(["a", "a (2)"]);
  });

  test("never takes a row of values for its header", async () => {
    const text = "depots.max = 1\npoints { columns { x = 1, y = 2 }, 1 2, 3 4 }";
    expect(await codesOf(text)).toEqual(["missing-header"]);
    expect(await pointsOf('columns.demand = "2024"\nx y 2024\n1 2 3')).toMatchObject({
      demand: [3],
    });
  });

  test("follows `columns`", async () => {
    const points = await pointsOf(
      "columns { x = 2, y = up, demand = false }\nup along demand\n1 2 3",
    );
    expect(points).toMatchObject({ x: [2], y: [1], demand: [1] });
  });
});

describe("random points", () => {
  const draw = async (settings, map = "map { x = 10..20, y = -5..5 }") =>
    plain((await problemOf(`depots.max = 1\n${map}\npoints.random { ${settings} }`)).points);

  test("fill the map, with each whole demand of the range", async () => {
    const { x, y, demand } = await draw("count = 500, demand = 2..4");
    expect(
      [Math.min(...x), Math.max(...x), Math.min(...y), Math.max(...y)].map(Math.round),
    ).toEqual([10, 20, -5, 5]);
    expect(new Set(demand)).toEqual(new Set([2, 3, 4]));
  });

  test("stay where they are when the count or the demand changes, but not the seed", async () => {
    const { x } = await draw("count = 3");
    expect((await draw("count = 9, demand = 1..9")).x.slice(0, 3)).toEqual(x);
    expect((await draw("count = 3, seed = 2")).x).not.toEqual(x);
  });

  test("are the same in every release, and on the unit square without a map", async () => {
    expect(await draw("count = 2, seed = 7, demand = 1..100", "")).toMatchInlineSnapshot(`
      {
        "demand": [
          85,
          1,
        ],
        "names": [
          "1",
          "2",
        ],
        "x": [
          0.1984499858226627,
          0.745598851935938,
        ],
        "y": [
          0.26739757880568504,
          0.01892301021143794,
        ],
      }
    `);
  });
});

describe("the map", () => {
  test("surrounds all points, sites and existing depots, whatever `first` keeps", async () => {
    const { map, points } = await problemOf(`${BASE}${SITES}${EXISTING}points.first = 1`);
    expect(points.names).toEqual(["a"]);
    expect([map.x, map.y]).toEqual([
      { min: 0, max: 12 },
      { min: 1, max: 9 },
    ]);
  });

  test("is a raster's extent, where NODATA is forbidden", async () => {
    const data = {
      "a.asc": "ncols 2\nnrows 1\nxllcorner -10\nyllcorner 0\ncellsize 10\nNODATA_value -9\n-9 4\n",
    };
    const { map } = await problemOf(`${BASE}map.grid.file = "a.asc"`, { data });
    expect(map).toMatchObject({
      x: { min: -10, max: 10 },
      y: { min: 0, max: 10 },
      grid: { setup: Float64Array.of(FORBIDDEN, 4) },
    });
  });

  test("measures great circles under lonlat", async () => {
    expect((await problemOf(`${BASE}map.coordinates = lonlat`)).map.distance).toBe("great_circle");
  });

  const picture = ({ map: { grid } }) =>
    [...grid.setup]
      .map((cost, cell) => (cell % grid.columns ? "" : " ") + (cost === FORBIDDEN ? "X" : cost))
      .join("")
      .trim();

  test.each([
    ["rows = 1", "XXXX 7777 7777"],
    ["columns = 1..4 step 2", "X7X7 X7X7 X7X7"],
    ["rows = 2..3, columns = [1, 3..4]", "7777 X7XX X7XX"],
    ['file = "lake.geojson"', "7777 7777 XX77"],
  ])("forbids { %s } from the north-west", async (area, expected) => {
    const data = { "lake.geojson": '{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,2],[0,0]]]}' };
    const map = `map { x = 0..12, y = 0..9, grid { rows = 3, columns = 4 }, forbid "a" { ${area} } }`;
    expect(picture(await problemOf(`${BASE}costs.setup = 7\n${map}`, { data }))).toBe(expected);
  });

  test("takes an experiment's areas on top of the file's, or in place of one with the same label", async () => {
    const { problem, experiments } = await scenarioOf(`${BASE}
      map.grid { 1 2 3 4 }
      map.forbid "a" { columns = 1 }
      experiment "more" { map.forbid "b" { columns = 2 } }
      experiment "moved" { map.forbid "a" { columns = 3 } }
      experiment "by path" { map.forbid.columns = 4 }`);
    const problems = [problem, ...experiments.map(({ cells }) => cells[0].problem)];
    expect(problems.map(picture)).toEqual(["X234", "XX34", "12X4", "X23X"]);
  });
});

describe("sites", () => {
  test("decide the placement, and may leave their own terms open", async () => {
    const { sites, depots } = await problemOf(BASE + SITES);
    expect(depots.placement).toBe("sites");
    expect(plain(sites)).toMatchObject({ names: ["s", "t"], setup: [7, NaN], maxLoad: [NaN, 8] });
  });

  test("with a limit of their own allow a `min_load` above the common `max_load`", async () => {
    const limits = "depots { min_load = 5, max_load = 4 }\n";
    expect(await codesOf(BASE + limits)).toEqual(["min-above-max"]);
    expect(await codesOf(BASE + limits + SITES)).toEqual([]);
  });
});

describe("distances", () => {
  const data = { "d.csv": "site,point,distance\nt,c,6\ns,a,1\ns,b,2\nold,a,9\nt,b,5\n" };

  test("are laid out by name, with missing pairs unusable", async () => {
    const { distances } = await problemOf(`${BASE}${SITES}${EXISTING}distances.file = "d.csv"`, {
      data,
    });
    expect(plain(distances)).toEqual({
      fromExisting: [9, Infinity, Infinity],
      fromCandidates: [1, 2, Infinity, Infinity, 5, 6],
    });
  });

  test("past the limit on pairs are refused before the file is read", async () => {
    const text = `points.random { count = 8000, seed = 1 }
depots { max = 2, placement = points }
distances.file = "absent.csv"`;
    expect(await codesOf(text)).toEqual(["too-large"]);
  });

  test("between points shrink on both sides with `first`, and no row is called unused", async () => {
    const text = `${BASE}depots.placement = points\npoints.first = 2\ndistances.file = "d.csv"`;
    const between = { "d.csv": "site,point,distance\na,a,0\na,b,1\nb,a,2\nb,b,0\nc,a,3\na,c,4\n" };
    expect([...(await problemOf(text, { data: between })).distances.fromCandidates]).toEqual([
      0, 1, 2, 0,
    ]);
    expect(await codesOf(text, { data: between })).toEqual([]);
  });
});

test.each([
  "points { x y, 1 1 }\ndepots.count = 5",
  "points { x y demand, 1 1 0, 2 2 0 }\ndepots.max = 1",
  `${BASE}seed = 0\nevaluations = 1\nruns = 1`,
  `${BASE}pso.population = 1\nde.population = 4\nabc { employed = 2, onlookers = 0, limit = 0 }\nldes { population = 3, min_population = 3 }`,
  `${BASE}costs.setup = -5\nweights { transport = 0, setup = 0, operating = 0 }`,
  `${BASE}depots { max_load = 0, max_distance = 0 }`,
])("an extreme but possible scenario compiles with finite penalties: %j", async (text) => {
  const { cells } = (await scenarioOf(text)).experiments[0];
  expect(
    cells.flatMap(({ search }) => Object.values(search.penalties)).every(Number.isFinite),
  ).toBe(true);
});
