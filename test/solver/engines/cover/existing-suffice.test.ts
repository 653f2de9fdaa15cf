import { expect, test } from "vitest";
import { solveProblem } from "../../../../src/solver/index.ts";
import { problemOf, sitesOf } from "../../../support/problems.ts";

test("where the existing depots cover the share, they are the fewest", async () => {
  const problem = problemOf(
    [
      [6, 4, 0.25],
      [5, 0, 0.25],
    ],
    {
      existing: sitesOf(
        [
          [0, 5],
          [4, 2],
        ],
        "e",
      ),
      depots: { min: 2, max: 2, placement: "points" },
      minimize: "depots",
      service: { within: 3, share: 0.5 },
    },
  );
  expect(await solveProblem(problem, { effort: 3000, gap: 0, seed: 1 })).toMatchObject({
    status: "optimal",
    plan: { cost: 2 },
  });
});
