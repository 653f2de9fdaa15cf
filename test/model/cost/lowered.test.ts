import fc from "fast-check";
import { expect, test } from "vitest";
import { costCeiling, costFloor, hasWholeCosts, lower } from "../../../src/model/cost/index.ts";
import { TERMS } from "../../../src/model/cost/terms/index.ts";
import { needsOf, OPTIMIZER_CAPABILITIES, unmetNeeds } from "../../../src/model/features.ts";
import { operatingCost } from "../../../src/model/problem.ts";
import { Random } from "../../../src/model/random.ts";
import { scorePlan } from "../../../src/model/score.ts";
import { gridOf, problemOf, sitesOf } from "../../support/problems.ts";

/** A problem with some of the terms, and a plan for it. Half have only whole numbers. */
function example(seed) {
  const random = new Random(seed);
  const step = random.below(2) ? 1 : 0.37;
  const number = (from, to) => (from + random.below(to - from + 1)) * step;
  const maybe = (value, otherwise = undefined) => (random.below(2) ? value : otherwise);
  const list = (length, make) => Array.from({ length }, (_, index) => make(index));
  const column = (length, make) => Float64Array.from(list(length, make));
  const table = (columns) => ({
    fromExisting: column(2 * columns, () => number(0, 9)),
    fromCandidates: column(3 * columns, () => number(0, 9)),
  });
  const places = (count) => ({
    ...sitesOf(list(count, () => [number(0, 9), number(0, 9), maybe(number(-3, 20))])),
    handling: maybe(column(count, () => maybe(number(-1, 3), NaN))),
  });
  const distances = maybe(table(5), null);
  const pairCosts = (distances && maybe(table(5))) ?? undefined;
  const problem = problemOf(
    list(5, () => [number(0, 9), number(0, 9), number(1, 6)]),
    {
      map: { grid: gridOf([[number(-2, 9), number(0, 9)]]), rounding: maybe("nearest", "none") },
      sites: places(3),
      existing: { ...places(2), closing: maybe(Float64Array.of(number(-9, 9), NaN)) },
      distances,
      pairCosts,
      sizes: maybe({
        names: ["small", "large"],
        maxLoad: Float64Array.of(6, Infinity),
        setup: column(2, () => number(-2, 9)),
        handling: column(2, () => number(-1, 2)),
        place: [null, null],
      }),
      sources: maybe({
        ...sitesOf(list(2, () => [number(0, 30), number(0, 9)])),
        supply: Float64Array.of(Infinity, Infinity),
        price: column(2, () => number(-1, 3)),
        distances: distances ? table(2) : undefined,
        pairCosts: pairCosts && table(2),
      }),
      depots: { max: 5, placement: "sites", split: maybe(true) },
      costs: {
        transport: maybe("per_demand", "per_point"),
        operating: {
          cubic: maybe(number(0, 1), 0),
          quadratic: maybe(number(-9, 1), 0),
          linear: number(0, 2),
        },
        unserved: maybe(number(0, 9)),
        inbound: maybe(number(0, 2)),
      },
      weights: {
        transport: number(0, 3),
        setup: number(0, 3),
        operating: number(0, 3),
        inbound: maybe(number(0, 3)),
      },
    },
  );
  const anchors = [
    ...[0, 1]
      .slice(problem.existing.closing ? 1 : 0)
      .map((index) => ({ table: "existing", index })),
    ...list(1 + random.below(3), (index) => ({ table: "sites", index })),
  ];
  const depots = anchors.map((anchor) => ({ x: 0, y: 0, anchor, points: [], amounts: [] }));
  problem.points.demand.forEach((demand, point) => {
    if (problem.costs.unserved !== undefined && random.below(3) === 0) return;
    const first = random.below(depots.length);
    const shares = problem.depots.split && random.below(2) ? [0.25, 0.75] : [1];
    shares.forEach((share, k) => {
      const depot = depots[(first + k) % depots.length];
      depot.points.push(point);
      depot.amounts.push([point, share * demand]);
    });
  });
  return { problem, plan: scorePlan(problem, { depots }) };
}

/** The formula at the head of model/cost/index.ts. */
function loweredMoney(problem, { depots, closed, unserved }) {
  const cost = lower(problem);
  let money = 0;
  for (const depot of depots) {
    const amounts = new Map(depot.amounts);
    const unit = cost.unit(depot) + (cost.sizeUnit[depot.size] ?? 0);
    for (const point of depot.points) {
      const demand = problem.points.demand[point];
      const share = (amounts.get(point) ?? demand) / demand;
      money += share * (cost.rate[point] * cost.tripsFrom(depot)(point) + demand * unit);
    }
    money +=
      cost.open(depot) +
      (cost.sizeOpen[depot.size] ?? 0) +
      operatingCost(cost.load, depot.capacity);
    for (const [source, amount] of depot.supplies ?? [])
      money += amount * cost.suppliesTo(depot)(source);
  }
  for (const index of closed) money += cost.close[index];
  for (const [, amount] of unserved) money += amount * cost.unserved;
  return money;
}

test("the lowered cost and its facts agree with the plain scorer, for every term", () => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { problem, plan } = example(seed);
      for (const term of TERMS) if (Object.values(term.adds(problem)).some(Boolean)) seen.add(term);
      if (hasWholeCosts(problem)) seen.add("whole");
      expect(plan.violations).toEqual([]);
      expect(loweredMoney(problem, plan)).toBeCloseTo(plan.money, 7);
      expect(plan.money).toBeGreaterThanOrEqual(costFloor(problem) - 1e-9);
      expect(plan.money).toBeLessThan(costCeiling(problem));
      expect(Number.isInteger(plan.money) || !hasWholeCosts(problem)).toBe(true);
    }),
    { numRuns: 1000 },
  );
  // A new term fails here until the examples use it.
  expect([...TERMS, "whole"].filter((each) => !seen.has(each))).toEqual([]);
});

test("the priced map is weighted, and keeps its forbidden cells", () => {
  const problem = problemOf([[0, 0]], { map: { grid: gridOf([[4, "X"]]) }, weights: { setup: 0 } });
  expect([...lower(problem).openMap().grid.setup]).toEqual([0, Infinity]);
});

test("an engine is refused by the setting that it lacks", () => {
  const plain = problemOf([[0, 0]]);
  expect(needsOf(plain).map(({ feature }) => feature)).toEqual(["rate", "open", "load", "count"]);
  const asking = problemOf([[0, 0]], { costs: { unserved: 0 }, depots: { budget: 0 } });
  expect(unmetNeeds(asking, OPTIMIZER_CAPABILITIES).map(({ setting }) => setting)).toEqual([
    "costs.unserved",
    "depots.budget",
  ]);
});
