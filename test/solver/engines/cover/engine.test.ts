import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distancesFrom } from "../../../../src/model/distance.ts";
import { conditionsAt } from "../../../../src/model/location.ts";
import { scorePlan } from "../../../../src/model/score.ts";
import { cheapen } from "../../../../src/solver/engines/search/cheapen.ts";
import { centring } from "../../../../src/solver/engines/search/locate/least-radius.ts";
import { coveringEngine, coveringTakes } from "../../../../src/solver/engines/cover/index.ts";
import { loadHighs } from "../../../../src/solver/shared/highs.ts";
import { gridOf, problemOf, sitesOf } from "../../../support/problems.ts";
import { runs, tinyProblems } from "../search/prover/tiny-problems.ts";
import { scattered, solved } from "../../support.ts";

const EUCLIDEAN = { distance: "euclidean" };

async function covered(problem, effort = 3000) {
  const engine = await coveringEngine(problem, 1, { cheapen, centring });
  while (!engine.isSettled(0) && engine.incumbent.effort < effort)
    await engine.playNext(() => false);
  await engine.close();
  return engine.outcome();
}

const onPoints = (rows, minimize, depots, service = undefined) =>
  problemOf(rows, {
    minimize,
    service,
    map: EUCLIDEAN,
    depots: { placement: "points", ...depots },
  });

/** The textbook covering model, solved by HiGHS: `slack` prices an uncovered point. */
async function textbook(rows, radius, { price, slack, most }) {
  const all = [...rows.keys()];
  const near = (i) =>
    all.filter((j) => Math.hypot(rows[i][0] - rows[j][0], rows[i][1] - rows[j][1]) <= radius);
  const model = [
    `Minimize ${all.map((i) => `${price} x${i} + ${slack(i)} z${i}`).join(" + ")}`,
    "Subject To",
    `${all.map((j) => `x${j}`).join(" + ")} <= ${most}`,
    ...all.map(
      (i) =>
        `${near(i)
          .map((j) => `x${j}`)
          .join(" + ")} + z${i} >= 1`,
    ),
    "Binary",
    ...all.map((j) => `x${j}`),
    "End",
  ];
  const highs = await loadHighs();
  return Math.round(
    highs.solve(model.join("\n"), { mip_rel_gap: 0, output_flag: false }).ObjectiveValue,
  );
}

describe.each([1, 2])(
  "on 120 points (seed %i), it proves what the textbook model gives",
  (seed) => {
    const rows = scattered(120, seed);
    const uncoveredWith = (most) =>
      textbook(rows, 1.6, { price: 0, slack: (i) => rows[i][2], most });
    const fewestWithin = (radius) =>
      textbook(rows, radius, { price: 1, slack: () => 200, most: 120 });

    test("the least uncovered", async () => {
      const { status, plan } = await covered(
        onPoints(rows, "uncovered", { max: 11 }, { within: 1.6 }),
      );
      expect([status, plan.cost]).toEqual(["optimal", await uncoveredWith(11)]);
    });

    test("the fewest depots for all", async () => {
      const { status, plan } = await covered(
        onPoints(rows, "depots", { max: 120, maxDistance: 1.6 }),
      );
      expect([status, plan.cost]).toEqual(["optimal", await fewestWithin(1.6)]);
    });

    test("the fewest depots for a share", async () => {
      const { status, plan } = await covered(
        onPoints(rows, "depots", { max: 120 }, { within: 1.6, share: 0.9 }),
      );
      expect(status).toBe("optimal");
      expect(await uncoveredWith(plan.cost - 1)).toBeGreaterThan(0.1 * plan.service.demand);
    });

    test("the least radius", async () => {
      const { status, plan } = await covered(onPoints(rows, "longest_distance", { max: 9 }));
      expect(status).toBe("optimal");
      expect(await fewestWithin(plan.cost * (1 - 1e-9))).toBeGreaterThan(9);
    });
  },
);

test("anywhere, it proves an optimum that no places on a lattice beat, in every metric", async () => {
  const goals = fc.constantFrom("uncovered", "longest_distance", "depots");
  const property = fc.asyncProperty(
    tinyProblems({ placements: ["anywhere"] }),
    goals,
    fc.constantFrom(1, 1.5, 2.5),
    async (tiny, minimize, radius) => {
      const within = radius * (tiny.map.coordinates === "lonlat" ? 100 : 1);
      const maxDistance = minimize === "depots" ? within : Infinity;
      const depots = { ...tiny.depots, min: 1, minLoad: 0, maxLoad: Infinity, maxDistance };
      const problem = { ...tiny, minimize, service: { within }, existing: sitesOf([]), depots };
      const lattice = Array.from({ length: 169 }, (_, at) => [
        (at % 13) / 2,
        Math.floor(at / 13) / 2,
      ]);
      const allowed = lattice.filter(
        ([x, y]) => conditionsAt(problem, { x, y }).ground === "allowed",
      );
      fc.pre(allowed.length > 0);
      const listed = await covered({
        ...problem,
        sites: sitesOf(allowed),
        depots: { ...depots, placement: "sites" },
      });
      const { status, plan } = await covered(problem);
      expect(status).toBe(plan || listed.plan ? "optimal" : "infeasible");
      expect(plan?.cost ?? Infinity).toBeLessThanOrEqual(
        (listed.plan?.cost ?? Infinity) * (1 + 1e-9),
      );
    },
  );
  await fc.assert(property, runs(40));
});

test("one depot anywhere stands at the centre of the smallest circle, or on the shore nearest to it", async () => {
  const rows = [
    [1, 5],
    [9, 5],
    [5, 6],
  ];
  const problemOn = (grid) =>
    problemOf(rows, {
      minimize: "longest_distance",
      map: { ...EUCLIDEAN, grid: gridOf(grid) },
      depots: { max: 1 },
    });
  expect((await covered(problemOn([[0]]))).plan).toMatchObject({
    cost: 4,
    depots: [{ x: 5, y: 5 }],
  });
  const { status, plan } = await covered(problemOn([[0], ["X"], ["X"], ["X"], ["X"]]));
  expect([status, plan.cost]).toEqual(["optimal", expect.closeTo(5, 8)]);
});

describe("among plans that tie on the goal", () => {
  const sites = sitesOf([
    [1, 1, 9],
    [1, 2, 2],
    [9, 9, 7],
    [9, 8, 3],
  ]);
  const rows = [
    [1, 1.5],
    [9, 8.5],
  ];
  const tied = (minimize, depots) =>
    problemOf(rows, {
      minimize,
      sites,
      service: { within: 1 },
      depots: { placement: "sites", ...depots },
    });

  test.each([
    ["uncovered", { max: 4 }, 5],
    ["uncovered", { max: 1 }, 2],
    ["longest_distance", { max: 3 }, 5],
    ["depots", { max: 4, maxDistance: 1 }, 5],
  ])("%s with %o takes the cheaper", async (minimize, depots, setup) => {
    const { plan } = await covered(tied(minimize, depots));
    expect([plan.parts.setup, plan.unserved]).toEqual([setup, []]);
  });
});

test("an uncovered point is still served, by its nearest depot", async () => {
  const problem = onPoints(scattered(200), "uncovered", { max: 5 }, { within: 1 });
  const { plan } = await covered(problem);
  const rulers = plan.depots.map((depot) => distancesFrom(problem, depot));
  const strays = plan.depots.flatMap(({ points }, own) =>
    points.filter((point) => rulers.some((ruler) => ruler(point) < rulers[own](point))),
  );
  expect([strays, plan.unserved]).toEqual([[], []]);
  expect(scorePlan(problem, plan)).toEqual(plan);
});

test("it proves that too few depots cannot reach a share", async () => {
  const { status, reasons } = await covered(
    onPoints(scattered(60), "depots", { max: 2 }, { within: 1, share: 0.9 }),
  );
  expect([status, reasons.join()]).toEqual([
    "infeasible",
    expect.stringContaining("at most 2 depots"),
  ]);
});

test("it refuses load limits and other side constraints", () => {
  const withDepots = (depots) => onPoints(scattered(9), "longest_distance", depots);
  expect(
    [{}, { maxLoad: 12 }, { budget: 3 }].map((depots) => coveringTakes(withDepots(depots))),
  ).toEqual([true, false, false]);
});

test("the cost search finds a plan when `max_distance` is the least radius", async () => {
  const rows = scattered(500, 4);
  const { plan: tightest } = await covered(onPoints(rows, "longest_distance", { max: 30 }));
  const { plan } = await solved(
    onPoints(rows, undefined, { max: 30, maxDistance: tightest.cost }),
    { effort: 200 },
  );
  expect(plan.service.longestDistance).toBeLessThanOrEqual(tightest.cost);
});
