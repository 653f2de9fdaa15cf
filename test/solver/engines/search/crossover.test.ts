import { expect, test } from "vitest";
import { crossover } from "../../../../src/solver/engines/search/crossover.ts";
import { scored } from "../../../../src/solver/engines/search/solution.ts";
import { problemOf } from "../../../support/problems.ts";
import { solutionAt } from "../../support.ts";

const onLine = (...xs) => xs.map((x) => [x, 0]);

test("improvements in different districts add up", () => {
  const problem = problemOf(onLine(1, 9));
  const { instance, solution: west } = solutionAt(problem, onLine(1, 7), [0, 1]);
  const { solution: east } = solutionAt(problem, onLine(9, 4), [1, 0]);
  expect(crossover(west, east, instance.allowance).cost).toBe(0);
});

test.each([
  [3, 1],
  [4, 0],
])("with at most %i depots, the best mix of two splits costs %i", (max, cost) => {
  const problem = problemOf(onLine(0, 2, 8, 9), { depots: { max } });
  const { instance, solution: west } = solutionAt(problem, onLine(0, 2, 8), [0, 1, 2, 2]);
  const { solution: east } = solutionAt(problem, onLine(0, 8, 9), [0, 0, 1, 2]);
  expect(crossover(west, east, instance.allowance).cost).toBe(cost);
});

test("two districts never both take one site", () => {
  const problem = problemOf(onLine(0, 1, 5, 9, 10), { depots: { placement: "points" } });
  const { instance } = solutionAt(problem, [], []);
  const on = (sites, owner) =>
    scored(instance, {
      facilities: sites.map((site) => instance.space.atSite(site)),
      owner: Int32Array.from(owner),
    });
  const child = crossover(
    on([2, 0], [0, 0, 0, 1, 1]),
    on([4, 2], [0, 0, 0, 1, 1]),
    instance.allowance,
  );
  expect(new Set(child.facilities.map(({ site }) => site)).size).toBe(2);
});
