import fc from "fast-check";
import { expect, test } from "vitest";
import { operatingCost, totalDemand } from "../../../../../src/model/problem.ts";
import { LoadCost } from "../../../../../src/solver/engines/search/prover/relaxation/load-cost.ts";
import { Clusters } from "../../../../../src/solver/engines/search/prover/relaxation/cluster.ts";
import { Work } from "../../../../../src/solver/shared/work.ts";
import { problemOf } from "../../../../support/problems.ts";
import { runs } from "./tiny-problems.ts";

const eighths = (min, max) => fc.integer({ min: 8 * min, max: 8 * max }).map((value) => value / 8);
const curves = fc.record({
  cubic: fc.constantFrom(0, 0, 0.01, 0.05, -0.01),
  quadratic: fc.constantFrom(0, 0, 0.2, -0.1, -0.7),
  linear: fc.constantFrom(0, 2, -1),
});
const problemWith = (demands, operating) =>
  problemOf(
    demands.map((demand) => [0, 0, demand]),
    { costs: { operating } },
  );

test("the load cost is the least operating cost from the load up to the total demand", () => {
  const property = fc.property(curves, eighths(0, 10), eighths(0, 20), (curve, load, spare) => {
    const problem = problemWith([load, spare], curve);
    const loadCost = new LoadCost(curve, totalDemand(problem.points));
    const capacities = Array.from({ length: 1001 }, (_, step) => load + (spare * step) / 1000);
    const least = Math.min(...capacities.map((capacity) => operatingCost(curve, capacity)));
    const claimed = loadCost.at(load) + loadCost.rate * load;
    expect(totalDemand(problem.points)).toBe(capacities.at(-1));
    expect(claimed).toBeLessThanOrEqual(least + 1e-9);
    expect(claimed).toBeGreaterThan(least - 1e-3);
  });
  fc.assert(property, runs(300));
});

test("the knapsack finds the cheapest set, and its quick answer is never above it", () => {
  const items = fc.array(fc.tuple(eighths(0, 6), eighths(-9, 3)), { maxLength: 10, size: "max" });
  const ranges = fc.record({
    given: fc.oneof(fc.constant(0), eighths(0, 4)),
    least: fc.oneof(fc.constant(0), eighths(0, 10)),
    most: eighths(0, 25),
  });
  const property = fc.property(items, ranges, curves, (list, range, curve) => {
    const problem = problemWith([...list.map(([demand]) => demand), range.given], curve);
    const loadCost = new LoadCost(curve, totalDemand(problem.points));
    const valueOf = (points) => {
      const load = points.reduce((sum, point) => sum + list[point][0], range.given);
      if (load < range.least || load > range.most) return Infinity;
      return points.reduce((sum, point) => sum + list[point][1], loadCost.at(load));
    };
    const sets = Array.from({ length: 1 << list.length }, (_, set) =>
      [...list.keys()].filter((point) => set & (1 << point)),
    );
    const cheapest = Math.min(...sets.map(valueOf));

    const knapsack = new Clusters(problem.points.demand, loadCost, new Work());
    list.forEach(([, reduced], point) => knapsack.add(point, reduced));
    const exact = knapsack.solve(range, Infinity);
    expect(knapsack.solve(range, -Infinity).value).toBeLessThanOrEqual(cheapest + 1e-9);
    expect(exact.value).toBeCloseTo(cheapest, 9);
    expect(valueOf(exact.points)).toBeCloseTo(cheapest, 9);
  });
  fc.assert(property, runs(1000));
});
