import fc from "fast-check";
import { expect, test } from "vitest";
import { scorePlan } from "../../../../../src/model/score.ts";
import { solveProblem } from "../../../../../src/solver/index.ts";
import { searchTakes } from "../../../../../src/solver/engines/search/takes.ts";
import { exhaustiveOptimum, isExhaustive } from "./exhaustive.ts";
import { foldedProblems, runs, slackOf, tinyProblems } from "./tiny-problems.ts";

function expectNoneMissed(optimum, { status, reasons }) {
  expect(optimum, `${status}: ${reasons}`).toBeNull();
  expect(reasons.join()).toMatch(/\d|may still exist/);
}

function expectBestPlan(problem, optimum, { status, plan, bound }) {
  expect(plan.feasible).toBe(true);
  expect(scorePlan(problem, plan)).toEqual(plan);
  expect(status).toBe(bound === plan.cost ? "optimal" : "feasible");
  // Off the lattice of the exhaustive search there may be a better plan, or the only one.
  if (!isExhaustive(problem) && optimum === null) return;
  const slack = slackOf(problem, optimum);
  const roomy = exhaustiveOptimum(problem, { spareCapacity: true });
  expect(bound).not.toBeNull();
  expect(bound).toBeLessThanOrEqual(roomy.cost + slack);
  if (!isExhaustive(problem)) return;
  expect(Math.abs(plan.cost - optimum.cost)).toBeLessThanOrEqual(slack);
}

/** Checks the whole solver on random problems, and returns the share that it settled with proof. */
async function shareProven(problems, count, effort) {
  const statuses = [];
  const property = fc.asyncProperty(problems, async (problem) => {
    const optimum = exhaustiveOptimum(problem);
    const outcome = await solveProblem(problem, { effort, gap: 0, seed: 1 });
    statuses.push(outcome.status);
    if (outcome.plan === null) expectNoneMissed(optimum, outcome);
    else expectBestPlan(problem, optimum, outcome);
  });
  await fc.assert(property, runs(count));
  return statuses.filter((s) => s === "optimal" || s === "infeasible").length / statuses.length;
}

test("the solver finds and proves the optimum, or proves that there is none", async () => {
  expect(await shareProven(tinyProblems().filter(isExhaustive), 300, 200)).toBeGreaterThan(0.98);
});

test("it does so with handling, sources, pair costs, unserved demand and own least loads", async () => {
  const problems = foldedProblems().filter(searchTakes).filter(isExhaustive);
  expect(await shareProven(problems, 60, 200)).toBeGreaterThan(0.95);
});

test("where the operating cost falls, it finds the best plan with capacities at the loads", async () => {
  const problems = tinyProblems({ falling: true }).filter(isExhaustive);
  expect(await shareProven(problems, 50, 40)).toBeGreaterThan(0.2);
});

test("with depots anywhere in the continuum, no plan on a lattice beats its bound", async () => {
  const problems = tinyProblems().filter((problem) => !isExhaustive(problem));
  expect(await shareProven(problems, 30, 30)).toBeGreaterThan(0.2);
});
