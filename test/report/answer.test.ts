import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadProblem } from "../../src/api/load-scenario.ts";
import { baselinesFor } from "../../src/api/report-baselines.ts";
import { report } from "../../src/api/report.ts";
import { run } from "../../src/api/run.ts";
import { scorePlan } from "../../src/model/score.ts";
import { reachCurve } from "../../src/report/figures/reach.ts";
import { landmarksAmong } from "../../src/report/plan/landmarks.ts";
import { figure, shareOf } from "../../src/report/tables/numbers.ts";
import { planSummary } from "../../src/report/tables/summary.ts";
import { moneyText } from "../../src/report/units.ts";
import { planOf } from "../../src/results/records/stored-plan.ts";
import { folderWith } from "../support/clap.ts";
import { evaluated } from "./support.ts";

const LINE = `points {
  name x y demand
  a    0 0 875_247
  b    9 0 79_866
}
existing {
  name x y
  Old  9 0
}
depots { max = 2, placement = points }
service.within = 5
`;

async function summaryOf(...inputs) {
  const { scenario, document } = await evaluated(...inputs);
  const { problem } = await loadProblem(scenario);
  return (proof = {}) =>
    baselinesFor(scenario, problem, document).then((baselines) =>
      planSummary({ ...document, ...proof }, baselines),
    );
}

test("a plan is told as a decision, what it gives, and its tables", async () => {
  expect(await (await summaryOf())()).toMatchInlineSnapshot(`
    "Open 1 depot: North (large). Keep 1 existing depot: Dock. Close 1 depot: Mill.
      cost: €12,800 (transport 7,500 + setup 1,400 + inbound 3,500 + unserved 400)
      saving: €7,420 (36.7%) against the existing depots (€20,220 with each point at its nearest)
      covered: 3,000 of 3,540 t (84.7%) within 3 km
      served: 3,500 of 3,540 t (98.9%) with 40 unserved at 1 point: =1+1
      mean distance: 2.14 km (weighted by demand)
      longest distance: 4 km

    Plan with cost €12,800
    depot  site             size   points  load (t)  of limit  covered  mean dist (km)  longest  transport  setup  inbound
    ─────  ───────────────  ─────  ──────  ────────  ────────  ───────  ──────────────  ───────  ─────────  ─────  ───────
    1      North            large       2     1,500     50.0%    1,000            2.00        4      3,000  1,600    1,500
    2      Dock (existing)  –           2     2,000         –    2,000            2.25        3      4,500    100    2,000
    all                                 3     3,500              3,000            2.14        4      7,500  1,400    3,500
    Mean distances are weighted by demand. The total setup includes -300 for closing.

    Supplies
    source  depot    amount (t)
    ──────  ───────  ──────────
    Plant   1 North       1,500
    Plant   2 Dock        2,000

    Points that a depot serves in part
    point    depot    amount (t)
    ───────  ───────  ──────────
    Airport  1 North         500
    Airport  2 Dock        1,500

    Unserved demand
    point  amount (t)
    ─────  ──────────
    =1+1           40
    "
  `);
});

describe("each goal goes by its name", () => {
  const both = "depots: [{ site: a }, { site: Old }]";

  test("uncovered", async () => {
    const summary = await summaryOf(`${LINE}minimize = uncovered`, "depots: [{ site: Old }]");
    const text = await summary({ status: "feasible", bound: 1000, gap: 0.5 });
    expect(text.split("\n")[1]).toBe("  covered: 79,866 of 955,113 (8.4%) within 5");
    expect(text).toContain("No plan leaves less than 1,000 uncovered");
    expect(text).not.toMatch(/cost|against/);
  });

  test("uncovered, against today", async () => {
    const text = await (
      await summaryOf(`${LINE}minimize = uncovered`, both)
    )({ status: "optimal" });
    expect(text).toContain(
      "more covered: 875,247 (1,095.9%) against the existing depots (79,866 covered",
    );
    expect(text).toContain("it is proven that no plan covers more");
  });

  test("longest_distance", async () => {
    const text = await (await summaryOf(`${LINE}minimize = longest_distance`, both))();
    expect(text).toMatch(/\n {2}longest distance: 0\n {2}shorter by: 9 \(100%\)/);
  });

  test("depots, whose bound is a whole number", async () => {
    const summary = await summaryOf(`${LINE}minimize = depots\ndepots.max_distance = 5`, both);
    const text = await summary({ status: "feasible", bound: 1.2, gap: 0.4 });
    expect(text).toMatch(
      /^The existing depots, .* break the longest distance allowed[^]*depots: 2\n {2}the existing depots: 1 depot [^]*fewer than 2 depots/,
    );
  });
});

test("a mean distance is weighted by demand, and says so", async () => {
  const text = "points {\nname x y demand\na 0 0 99\nb 10 0 1\n}\ndepots.max = 1";
  const summary = await (await summaryOf(text, "depots: [{ x: 0, y: 0 }]"))();
  expect(summary).toContain("mean distance: 0.1 (weighted by demand)");
  expect(summary).toMatch(/\n1 +at a .* 100 +0\.1 +10/);
});

test("a position is described by its nearest point", () => {
  const towns = [
    ["Erfurt", 11, 51],
    ["Jena", 11.6, 50.9],
    ["Suva", 179.99, -18],
  ];
  const near = landmarksAmong(towns, true);
  expect([near(11.021, 51.0135), near(11.6, 50.9), near(11.5, 50.9), near(-179.99, -18)]).toEqual([
    "2.1 km NE of Erfurt",
    "at Jena",
    "7 km W of Jena",
    "2.1 km E of Suva",
  ]);
  expect(landmarksAmong(towns, false, "m")(11, 1051)).toBe("1,000 m N of Erfurt");
});

test("numbers have separators and labels, and no share is rounded to all or none", () => {
  expect([2848268129.71, -17288.99, 1000, 0.12345678].map((value) => figure(value))).toEqual([
    "2,848,268,130",
    "-17,288.99",
    "1,000",
    "0.1234568",
  ]);
  expect([
    shareOf(875247, 955113),
    shareOf(99999, 100000),
    shareOf(1, 100000),
    shareOf(3, 3),
  ]).toEqual(["91.6%", "99.999%", "0.001%", "100%"]);
  expect(["€", "US$", "EUR"].map((money) => moneyText(-1500, { money }))).toEqual([
    "-€1,500",
    "-US$1,500",
    "-1,500 EUR",
  ]);
});

test("the curve of reach counts each share at its own distance, and no unserved demand", async () => {
  const { scenario, document } = await evaluated();
  const { problem } = await loadProblem(scenario);
  const curve = reachCurve(problem, scorePlan(problem, planOf(problem, document.plan)));
  expect(curve.map(([distance, share]) => [distance, Math.round(share * 35.4)])).toEqual([
    [0, 0],
    [1, 1000],
    [2, 2500],
    [3, 3000],
    [4, 3500],
  ]);
});

test("the report shows each kind of place and demand, and the saving against a named plan", async () => {
  const { scenario, folder } = await evaluated(undefined, undefined, {
    "today.yaml": "depots: [{ site: Dock }]\nclosed: [Mill]",
  });
  const page = readFileSync(
    (await report(scenario, undefined, { against: join(folder, "today.yaml") })).out,
    "utf8",
  );
  for (const words of [
    "Mill (closed)",
    "site not chosen",
    "served from farther",
    "unserved, wholly",
    "1,500 from Plant",
    "Compared",
  ]) {
    expect(page).toContain(words);
  }
  // Dock alone: 10,660 transport, 100 − 300 setup and 3,540 inbound, against this plan's 12,800.
  expect(page).toContain(
    "<b>€1,200 (8.6%)</b> against the given plan (€14,000 with each point at its nearest)",
  );
  expect(page.split("<h2>Appendix").map((part) => part.includes("today.yaml"))).toEqual([
    false,
    true,
  ]);
  expect(page).not.toMatch(/NaN|undefined/);
});

test("places without positions get no map, and the table's makers get their credit", async () => {
  const text =
    'distances { file = "d.csv", credit = "© OpenStreetMap contributors" }\ndepots.count = 1';
  const { scenario, document } = await evaluated(text, "depots: [{ site: A }]", {
    "d.csv": "site,point,distance\nA,p,3\nA,q,5\n",
  });
  const { out, figures } = await report(scenario, undefined, { svg: `${scenario}.figures` });
  expect(figures).toEqual([expect.stringMatching(/reach\.svg$/)]);
  for (const shown of [readFileSync(out, "utf8"), planSummary(document)]) {
    expect(shown).toContain("Distances: © OpenStreetMap contributors");
    expect(shown).not.toMatch(/NaN|undefined/);
  }
});

test("what-if cases stand side by side, with their change from the first", async () => {
  const cases = 'matrix { case "one" { depots.max = 1 }, case "two" { depots.max = 2 } }';
  const text = `points {\nname x y demand\na 0 0 3\nb 9 0 1\n}\ndepots.placement = points
costs { transport = per_demand, setup = 3 }\nexperiment "e" { algorithm = solver, ${cases} }`;
  const scenario = join(folderWith({ "s.clap": text }), "s.clap");
  const { summary } = await run(scenario, { workers: 1 });
  expect(summary).toMatch(
    /\ncost +12 +6\n[^]*\nchange in cost +– +-50.00%\ndepot at a +new +new\ndepot at b +– +new\n/,
  );
  expect(readFileSync((await report(scenario)).out, "utf8")).toMatch(
    /The plan of each case[^]*The problem/,
  );
});
