import fc from "fast-check";
import { expect, test } from "vitest";
import { boundByGroups } from "../../../../../src/solver/engines/search/prover/aggregate/index.ts";
import { sweep } from "../../../../../src/solver/engines/search/prover/aggregate/sweep.ts";
import { areaAround, wholeGround } from "../../../../../src/solver/shared/geometry/area.ts";
import { Discrete } from "../../../../../src/solver/engines/search/prover/relaxation/discrete.ts";
import { usableSites } from "../../../../../src/solver/shared/priced-site.ts";
import { Work } from "../../../../../src/solver/shared/work.ts";
import { searchTakes } from "../../../../../src/solver/engines/search/takes.ts";
import { problemOf } from "../../../../support/problems.ts";
import { scattered, solved } from "../../../support.ts";
import { runMethod } from "./check-proof.ts";
import { exhaustiveOptimum } from "./exhaustive.ts";
import { foldedProblems, runs, slackOf } from "./tiny-problems.ts";

test("a sweep gives a valid bound for any multipliers", () => {
  const problems = foldedProblems().filter((problem) => !problem.distances && searchTakes(problem));
  const property = fc.property(problems, fc.constantFrom(0.3, 0.8, 1, 1.3, 3), (problem, scale) => {
    const optimum = exhaustiveOptimum(problem);
    fc.pre(optimum !== null);
    const { placement } = problem.depots;
    const sites = placement === "anywhere" ? null : usableSites(problem, placement);
    fc.pre(sites?.length !== 0);
    const model = new Discrete(problem, sites ?? []);
    const each = (scale * (optimum.cost - model.constant)) / model.demand.length;
    const steps = sweep(
      model,
      sites ? areaAround(sites) : wholeGround(problem),
      model.demand.map(() => each),
      optimum,
      0.01,
      new Work(),
    );
    let step = steps.next();
    while (!step.done) step = steps.next();
    expect(step.value.bound).toBeLessThanOrEqual(optimum.cost + slackOf(problem, optimum));
  });
  fc.assert(property, runs(60));
});

test.each([
  ["anywhere", 3000],
  ["points", 150],
])("with depots %s, groups of points give a bound just below the plan", async (placement, size) => {
  const problem = problemOf(scattered(size), {
    map: { distance: "euclidean" },
    depots: { min: 5, max: 5, placement },
  });
  const { plan } = await solved(problem, { effort: 1 });
  // With a dearer plan to beat, a bound that is too high has room to show.
  const incumbent = { ...plan, cost: 1.1 * plan.cost };
  const { bound } = runMethod(problem, boundByGroups, { work: 4e5, incumbent });
  expect(bound / plan.cost).toBeGreaterThan(0.9);
  expect(bound).toBeLessThanOrEqual(plan.cost);
});
