import { describe, expect, test } from "vitest";
import { operatingCost } from "../../../../src/model/problem.ts";
import { solverThreads } from "../../../../src/runtime/highs-thread.ts";
import { loadHighs } from "../../../../src/solver/shared/highs.ts";
import { solveProblem } from "../../../../src/solver/index.ts";
import { exportModel } from "../../../../src/solver/formulation/export/index.ts";
import { piecesOf } from "../../../../src/solver/formulation/cubic.ts";
import { problemOf } from "../../../compiler/support.ts";

const TOWNS = `points {\n name x y demand\n a 0 0 40\n b 4 0 30\n c 8 0 20\n d 12 0 10\n}
sites {\n name x y setup\n A 0 0 500\n B 4 0 400\n C 8 0 240\n D 12 0 100\n}\n`;

const scattered = (points, settings) => `map { x = 0..100, y = 0..100, distance = euclidean }
points.random { count = ${points}, seed = 3, demand = 5..35 }
depots.placement = points\n${settings}\n`;

async function solved(text, settings = {}, controls = {}) {
  return solveProblem(
    await problemOf(text),
    { effort: null, gap: 0, seed: 1, ...settings },
    controls,
  );
}

describe("where there is no plan", () => {
  test("it names the settings that conflict, and no others, with the nearest value of each", async () => {
    const { status, reasons } = await solved(
      `${TOWNS}depots { budget = 900, max_distance = 9, min_spacing = 2 }\nservice { within = 1, share = 0.9 }`,
    );
    expect(status).toBe("infeasible");
    expect(reasons).toEqual([
      "No plan keeps to `service.share` = 0.9 and `depots.budget` = 900 together.",
      "With the rest as it is, the nearest value that works is `service.share` = 0.7.",
      "With the rest as it is, the nearest value that works is `depots.budget` = 1,140.",
    ]);
  });

  test("it names rules by their labels", async () => {
    const { reasons } =
      await solved(`${TOWNS}group "west" { sites = [A, B], max = 1 }\ntie "both" { if = [A], then = [B] }
pin "contract" { points = [a], sites = [A] }\npin "other" { points = [d], sites = [C, D] }`);
    expect(reasons[0]).toBe(
      "No plan keeps to the group `west` (`max` = 1), the tie `both` and the pin `contract` together.",
    );
    expect(reasons).toContain("Without the tie `both` there is a plan.");
  });

  test("it adds the nearest values to what another engine has found", async () => {
    const { reasons } = await solved(`${TOWNS}depots { max = 1, max_distance = 5 }`);
    expect(reasons.join()).toMatch(/`depots.max_distance` = 8\.[^]*`depots.max` = 2\./);
  });

  test("it names the missing pairs", async () => {
    const data = { "roads.csv": "site,point,distance\nA,a,1\nA,b,1\nB,b,1\nB,c,1\n" };
    const problem = await problemOf(
      'distances.file = "roads.csv"\ndepots { count = 1, budget = 5 }',
      { data },
    );
    const { reasons } = await solveProblem(problem, { effort: null, gap: 0, seed: 1 });
    expect(reasons.join(" ")).toMatch(/`a`[^]*`c`/);
  });
});

test("among plans that tie on the goal it takes the cheapest, and serves all that it can", async () => {
  const fewest = await solved(`${TOWNS}minimize = depots\ndepots.max_load = 70`);
  expect(fewest.plan).toMatchObject({ cost: 2, money: 100 + 240 + 8 + 4 + 4 });
  const covering = await solved(
    `${TOWNS}minimize = uncovered\nservice.within = 1\ndepots { count = 1, max_load = 85, split = true }`,
  );
  expect(covering.plan.service).toMatchObject({ covered: 40, served: 85 });
});

test("a convex operating cost shares split demand out exactly", async () => {
  // The slopes 2·q and 3 + 2·(10 − q) meet at q = 5.75.
  const { status, plan } =
    await solved(`points {\n x y demand\n 0 0 10\n}\nsites {\n x y\n 0 0\n 3 0\n}
depots.split = true\ncosts { transport = per_demand, operating.quadratic = 1 }`);
  expect(status).toBe("optimal");
  expect(plan.cost).toBeCloseTo(5.75 ** 2 + 4.25 ** 2 + 3 * 4.25, 6);
});

test("the pieces of a curve lie below it, cover its range, and touch it at the knots", () => {
  const curve = { cubic: 0.01, quadratic: -0.3, linear: 4 };
  const pieces = piecesOf(curve, 1, 30, [5, 17, 22]);
  const lowest = (load) =>
    Math.min(
      ...pieces
        .filter(({ least, most }) => least <= load && load <= most)
        .map(({ fixed, slope }) => fixed + slope * load),
    );
  for (let load = 1; load <= 30; load += 0.25)
    expect(lowest(load)).toBeLessThanOrEqual(operatingCost(curve, load) + 1e-12);
  for (const knot of [1, 5, 17, 22, 30])
    expect(lowest(knot)).toBeCloseTo(operatingCost(curve, knot), 10);
});

test("a plan that is a rounding error over a limit is not taken for the optimum", async () => {
  const { status, plan } =
    await solved(`points {\n x y demand\n 0 0 0.5\n 0 0 0.50000000005\n}\nsites {\n x y setup\n 0 0 1\n 1 0 1\n}
depots { max_load = 1, budget = 9 }`);
  expect([status, plan.cost]).toEqual(["optimal", 3]);
});

test("where the cost falls with capacity, the bound allows for room to spare", async () => {
  const { status, plan, bound } =
    await solved(`points {\n x y demand\n 0 0 1\n 9 0 3\n}\nsites {\n x y\n 0 0\n 9 0\n}
depots { count = 2, budget = 1 }\ncosts.operating { quadratic = 1, linear = -4 }`);
  expect([status, plan.cost]).toEqual(["feasible", -6]);
  expect(bound).toBeCloseTo(-7, 6);
});

/** A dive settles points in steps only where there are dozens of them. */
function sixtyWhole(seed) {
  const sites = Array.from(
    { length: 8 },
    (_, at) => `${(at * 3.7) % 10} ${(at * 6.1) % 10} ${300 + 20 * at} ${240 + 15 * at}`,
  );
  return `map { x = 0..10, y = 0..10, distance = euclidean }
points.random { count = 60, seed = ${seed}, demand = 5..35 }
sites {\nx y setup max_load\n${sites.join("\n")}\n}
costs.transport = per_demand
depots.budget = 1800\n`;
}

test.each([
  ["whole", scattered(22, "depots { count = 4, max_load = 130, min_spacing = 20 }")],
  [
    "split",
    scattered(
      22,
      "depots { max = 5, max_load = 120, min_load = 90, split = true }\nservice { within = 20, share = 0.6 }",
    ),
  ],
  [
    "covering",
    scattered(
      22,
      "minimize = uncovered\nservice.within = 18\ndepots { count = 5, min_spacing = 35 }",
    ),
  ],
  ["60 whole points", sixtyWhole(1)],
  ["60 others", sixtyWhole(2)],
])("beyond exhaustive search, HiGHS agrees on the exported model: %s", async (_, text) => {
  const { status, plan } = await solved(text);
  const model = [...exportModel(await problemOf(text), "lp").lines].join("\n");
  const { ObjectiveValue } = (await loadHighs()).solve(model, {
    output_flag: false,
    mip_rel_gap: 0,
  });
  expect(status).toBe("optimal");
  expect(plan.cost).toBeCloseTo(ObjectiveValue, 5);
});

test("depots anywhere keep the rules, and get the bound of the problem without them", async () => {
  const { plan, bound } = await solved(
    `map { x = 0..10, y = 0..10 }\npoints {\n x y demand\n 4 5 1\n 6 5 1\n}\ndepots { count = 2, min_spacing = 5 }`,
  );
  expect(plan.cost).toBeCloseTo(2, 6);
  expect(bound).toBe(0);
});

test.each([
  ["alone", "depots { max = 9, max_load = 140, min_spacing = 9 }"],
  ["beside the search", "depots { max = 9, max_load = 140 }"],
])("a stop is replayed by its effort, on threads or in place: %s", async (_, settings) => {
  const text = scattered(60, settings);
  const controller = new AbortController();
  const onProgress = ({ effort }) => effort > 250 && setTimeout(() => controller.abort(), 20);
  const controls = { threads: solverThreads(2), signal: controller.signal, onProgress };
  const { stopped, ...first } = await solved(text, {}, controls);
  expect([stopped, first.status]).toEqual([true, "feasible"]);
  expect(await solved(text, { effort: first.effort })).toEqual({ ...first, stopped: false });
});

test("exported names are plain and distinct, whatever the places are called", async () => {
  const names = ['"Köln: <= 3"', '"Koln  _= 3"', '"Koln\\\\ _= 3"', '"北京"', '"End"'];
  const problem = await problemOf(
    `points {\n name x y\n${names.map((name, at) => `${name} ${at} 0`).join("\n")}\n}\ndepots { count = 1, placement = points }`,
  );
  const text = [...exportModel(problem, "lp").lines].join("\n");
  expect(text).toContain("open(Koln_____3)_2");
  expect(text).toContain("open(u5317u4eac)");
  expect((await loadHighs()).solve(text, { output_flag: false }).ObjectiveValue).toBe(6);
});
