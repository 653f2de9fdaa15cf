import { expect, test } from "vitest";
import { repairLoads } from "../../../../src/solver/engines/search/capacitated/repair.ts";
import { alternateWithPrices } from "../../../../src/solver/engines/search/capacitated/load-prices.ts";
import { membersOf, scored } from "../../../../src/solver/engines/search/solution.ts";
import { problemOf } from "../../../support/problems.ts";
import { solutionAt } from "../../support.ts";

const LINE = [0, 1, 2, 3, 10].map((x) => [x, 0]);

test.each([{ maxLoad: 3 }, { minLoad: 2 }])(
  "mending to %o moves the point that costs least",
  (depots) => {
    const { instance, solution } = solutionAt(
      problemOf(LINE, { depots }),
      [
        [0, 0],
        [10, 0],
      ],
      [0, 0, 0, 0, 1],
    );
    expect([...repairLoads(instance, solution).owner]).toEqual([0, 0, 0, 1, 1]);
  },
);

test("prices move a border until one depot is just full", () => {
  const crowd = Array.from({ length: 800 }, (_, i) => [i / 400, 0]);
  const rest = Array.from({ length: 200 }, (_, i) => [2 + i / 25, 0]);
  const problem = problemOf([...crowd, ...rest], { depots: { maxLoad: 600 } });
  const owner = [...crowd.map(() => 0), ...rest.map(() => 1)];
  const { instance, solution } = solutionAt(
    problem,
    [
      [1, 0],
      [6, 0],
    ],
    owner,
  );
  const balanced = scored(
    instance,
    repairLoads(instance, alternateWithPrices(instance, solution, 1e6)),
  );
  expect(balanced.violation).toBe(0);
  expect(Math.max(...membersOf(balanced).map(({ length }) => length))).toBeGreaterThan(595);
});
