import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { areaAround, wholeGround } from "../../../../../src/solver/shared/geometry/area.ts";
import { refine } from "../../../../../src/solver/engines/search/prover/areas/refinement.ts";
import { placementsOf } from "../../../../../src/solver/explain/quick/placements.ts";
import { usableSites } from "../../../../../src/solver/shared/priced-site.ts";
import { prove } from "../../../../../src/solver/engines/search/prover/strategy.ts";
import { expectSound, runMethod } from "./check-proof.ts";
import { exhaustiveOptimum, isExhaustive } from "./exhaustive.ts";
import { runs, tinyProblems } from "./tiny-problems.ts";

const placeable = (problem) =>
  placementsOf(problem).existing.length === problem.existing.names.length;
const LISTED = { placements: ["points", "sites"] };
const CROSSINGS = { placements: ["anywhere"], metrics: ["manhattan"], roundings: ["none"] };

/** Checks a method on random problems, and returns the share that it settled. */
function shareSettled(problems, count, method, options) {
  let tried = 0;
  let settled = 0;
  const property = fc.property(problems.filter(placeable), fc.boolean(), (problem, headStart) => {
    const optimum = exhaustiveOptimum(problem, { spareCapacity: true });
    // The best plan with the fewest depots is often not the optimum, which must then not be cut off.
    const fewest = { ...problem, depots: { ...problem.depots, max: problem.depots.min } };
    const incumbent = headStart ? exhaustiveOptimum(fewest) : null;
    const bounds = runMethod(problem, method, { ...options, incumbent });
    expectSound(problem, bounds, optimum);
    tried++;
    if (bounds.closed) settled++;
  });
  fc.assert(property, runs(count));
  return settled / tried;
}

describe.each([
  ["with column generation", true],
  ["by subgradient steps alone", false],
])("branch and bound %s", (_, lp) => {
  test("is sound on points and sites, and settles them", () => {
    expect(shareSettled(tinyProblems(LISTED), 200, prove, { work: 2e5, lp })).toBeGreaterThan(0.97);
  });

  test("is sound on the crossings of Manhattan distance, and settles them", () => {
    const problems = tinyProblems(CROSSINGS).filter(isExhaustive);
    expect(shareSettled(problems, 30, prove, { work: 5e4, lp })).toBeGreaterThan(0.6);
  });
});

test("the bound holds for spare capacity where the operating cost falls", () => {
  const problems = tinyProblems({ ...LISTED, falling: true });
  expect(shareSettled(problems, 200, prove, { work: 3e4 })).toBeGreaterThan(0.3);
});

test("areas of ground are sound for every metric and rounding", () => {
  const problems = tinyProblems({ placements: ["anywhere"] }).filter(wholeGround);
  const method = (problem, context) => refine(problem, wholeGround(problem), context);
  expect(shareSettled(problems, 40, method, { work: 4e4 })).toBeGreaterThan(0.4);
});

test("areas of sites are sound", () => {
  const sitesOf = (problem) => usableSites(problem, problem.depots.placement);
  const problems = tinyProblems(LISTED).filter((p) => !p.distances && sitesOf(p).length > 4);
  // The area is never divided, so that its corners have to stand in for the sites.
  const method = (problem, context) =>
    refine(problem, { ...areaAround(sitesOf(problem)), split: () => null }, context);
  expect(shareSettled(problems, 40, method, { work: 1e4 })).toBeLessThan(1);
});
