import { describe, expect, test } from "vitest";
import { scorePlan } from "../../src/model/score.ts";
import { BASE, codesOf, compileText, problemOf, rendered } from "../compiler/support.ts";
import { solved } from "../solver/support.ts";

const LINE = `map.distance = euclidean
existing {\nname x y\nHome 0 0\n}
points {\nname x y demand stop earliest latest\na 10 0 2 5 08:30 09:00\nb 20 0 3 - 10:00 -\n}\n`;
const home = (routes) => ({
  depots: [{ x: 0, y: 0, anchor: { table: "existing", index: 0 }, points: [0, 1], routes }],
});
const PLACES = "existing {\nname\nHome\n}\npoints {\nname\na\nb\n}\n";
const onTable = (rows, more = "") => [
  `${PLACES}distances { file = "t.csv", symmetric = false }\nvehicles { max_load = 9${more} }`,
  { data: { "t.csv": `from,to,km\n${rows.replaceAll(" ", "\n")}\n` } },
];

describe("the scorer", () => {
  test("starts a tour as late as its windows allow, and counts the wait that is left", async () => {
    const problem = await problemOf(
      `${LINE}vehicles { setup = 7, per_distance = 2, pace = 0.5, stop = 1 }`,
    );
    const plan = scorePlan(problem, home([{ vehicle: 0, points: [0, 1] }]));
    expect([plan.feasible, plan.cost, plan.parts.vehicles]).toEqual([true, 87, 7]);
    expect(plan.depots[0].routes).toEqual([
      {
        vehicle: 0,
        points: [0, 1],
        load: 5,
        distance: 40,
        start: 535,
        duration: 76,
        arrivals: [540, 550],
      },
    ]);
  });

  test.each([
    ["max_load = 4", [[0, 1]], "tour-load"],
    ["max_duration = 89", [[0, 1]], "tour-duration"],
    ["latest = 10:15", [[0, 1]], "late-return"],
    ["earliest = 08:55", [[0, 1]], "late"],
    ["stop = 0", [[1, 0]], "late"],
    ["count = 1", [[0], [1]], "vehicle-count"],
    ["stop = 0", [[0]], "unrouted"],
  ])("under %s, %j breaks %s", async (setting, tours, kind) => {
    const problem = await problemOf(`${LINE}vehicles { ${setting} }`);
    const { violations } = scorePlan(
      problem,
      home(tours.map((points) => ({ vehicle: 0, points }))),
    );
    expect(violations.map((violation) => violation.kind)).toEqual([kind]);
  });
});

describe("the compiler", () => {
  test("fills a table's empty cells from the settings, in a file too", async () => {
    const data = { "v.csv": "Name;Capacity;count;earliest\nvan;10;;7:30\ntruck;24,5;2;\n" };
    const { tours } = await problemOf(
      `${BASE}vehicles { file = "v.csv", earliest = 06:00, setup = 3 }`,
      { data },
    );
    expect(tours.vehicles).toMatchObject([
      { name: "van", maxLoad: 10, count: Infinity, earliest: 450, setup: 3 },
      { name: "truck", maxLoad: 24.5, count: 2, earliest: 360, setup: 3 },
    ]);
  });

  test.each([
    [`${LINE}vehicles.file = "t.csv"`, "name,Payload kg\nvan,9\n", "`Payload kg`"],
    [
      'points.file = "t.csv"\ndepots.max = 1\nvehicles.max_load = 9',
      "name,x,y,Not after\na,1,2,09:30\nb,2,5,10:00\n",
      "`Not after`",
    ],
  ])("points out a likely limit under an unknown header: %s", async (text, table, header) => {
    const { diagnostics } = await compileText(text, { data: { "t.csv": table } });
    expect(diagnostics.map(({ message }) => message)).toEqual([
      `the numbers in ${header} are not used`,
    ]);
  });

  test("reads a file's windows only where they are named, and points them out", async () => {
    const data = { "p.csv": "name,x,y,demand,Opens\na,1,1,1,08:30\nb,2,2,1,\nc,3,1,1,9:00\n" };
    const text = 'points.file = "p.csv"\ndepots.max = 1\n';
    expect(await codesOf(text, { data })).toEqual([]);
    expect(await codesOf(`${text}vehicles.max_load = 2`, { data })).toEqual(["unused-column"]);
    const { points } = await problemOf(
      `${text}vehicles.max_load = 2\npoints.columns.earliest = "Opens"`,
      { data },
    );
    expect([...points.earliest]).toEqual([510, NaN, 540]);
  });

  test.each([
    ["depots.split = true", "`depots.split`"],
    ["minimize = longest_distance", "`minimize`"],
    ["service { within = 5, share = 0.5 }", "`service.share`"],
    ["service.max_mean_distance = 5", "`service.max_mean_distance`"],
    ["sources {\nname x y supply\nplant 0 0 50\n}", "`sources.columns.supply`"],
    ['cost "fuel" { per_unit = distance }', "`cost.fuel.per_unit`"],
  ])("refuses %s, and names both settings", async (line, name) => {
    const { diagnostics } = await compileText(`${BASE}vehicles.max_load = 9\n${line}`);
    expect(rendered(diagnostics)).toContain(`${name} cannot be used together with \`vehicles\``);
  });

  test.each([
    [`${BASE}vehicles.max_load = 9\nexperiment "e" { algorithm = de }`, "needs-solver"],
    [`${BASE}vehicles { earliest = 22:00, latest = 06:00 }`, "invalid-vehicle"],
    [`${BASE}vehicles {\nname max_load\nvan 3\nvan 9\n}`, "invalid-vehicle"],
    [`${BASE}vehicles.setup = 3`, "unlimited-tours"],
    [`${LINE.replace("09:00", "08:00")}vehicles.max_load = 9`, "backward-window"],
    [`${LINE}vehicles.max_load = 9\ndepots.count = 2`, "needs-candidates"],
    [`${LINE}depots.max = 2`, "unused-column"],
  ])("case %# gives %s", async (text, code) => {
    expect(await codesOf(text)).toEqual([code]);
  });

  test("refuses a table without the legs of tours", async () => {
    expect(await codesOf(...onTable("Home,a,1 Home,b,2 a,Home,1"))).toEqual(["needs-legs"]);
    expect(await codesOf(...onTable("Home,a,1 Home,b,2 a,b,1"))).toEqual(["needs-legs"]);
  });

  test("sums a network's times along its shortest paths, in each direction", async () => {
    const data = { "t.csv": "from,to,km,min\nHome,a,1,10\na,b,2,20\nb,Home,4,5\n" };
    const table =
      'distances { file = "t.csv", network = true, symmetric = false, columns.time = "min" }';
    const { tours } = await problemOf(`${PLACES}${table}\nvehicles.max_load = 9`, { data });
    const { outward, homeward, between } = tours.times;
    const values = [outward.fromExisting, homeward.fromExisting, between, tours.lengths.between];
    expect(values.map((column) => [...column])).toEqual([
      [10, 30],
      [25, 5],
      [0, 20, 15, 0],
      [0, 2, 5, 0],
    ]);
  });
});

describe("a point that no tour can serve", () => {
  test.each([
    ["max_load = 2", "`b`, which is too heavy: its demand is 3, and a vehicle carries at most 2."],
    [
      "max_duration = 30",
      "`b`, which is too far: a tour to it takes 40, and `max_duration` is 30.",
    ],
    [
      "earliest = 09:00",
      "`a`, which is beyond reach in its window: its visit starts at 550 at the soonest",
    ],
  ])("is named under %s", async (setting, reason) => {
    const { status, reasons } = await solved(await problemOf(`${LINE}vehicles { ${setting} }`));
    expect([status, reasons]).toEqual(["infeasible", [expect.stringContaining(reason)]]);
  });

  test("is not too far if the way through another point is short", async () => {
    const rows = "Home,a,1 a,Home,1 Home,b,50 b,Home,1 a,b,1";
    const { status, plan } = await solved(await problemOf(...onTable(rows, ", max_duration = 3")));
    expect([status, plan.cost]).toEqual(["optimal", 3]);
    const { reasons } = await solved(await problemOf(...onTable(rows, ", max_duration = 2.5")));
    expect(reasons).toEqual([expect.stringContaining("a tour to it takes 3,")]);
  });
});

test("thousands of points get a plan, which improves region by region", async () => {
  const problem = await problemOf(`map { x = 0..100, y = 0..100, distance = euclidean }
points.random { count = 2100, demand = 1..5 }
existing {\nname x y\nWest 20 50\nEast 80 50\n}
vehicles { max_load = 60, max_duration = 250 }`);
  const costs = [];
  const { plan } = await solved(
    problem,
    { effort: 250 },
    { onProgress: ({ cost }) => costs.push(cost) },
  );
  expect(scorePlan(problem, plan)).toMatchObject({ feasible: true, cost: costs.at(-1) });
  expect(plan.cost).toBeLessThan(0.99 * costs.find((cost) => cost !== null));
});
