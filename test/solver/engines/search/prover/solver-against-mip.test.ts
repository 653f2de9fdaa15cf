// Exhaustive search stops at a handful of points. The textbook model reaches sizes at which the
// solver cuts neighbour lists and branches in earnest.
import loadHighs from "highs";
import { expect, test } from "vitest";
import { distancesFrom } from "../../../../../src/model/distance.ts";
import { conditionsAt, locationOf } from "../../../../../src/model/location.ts";
import { transportRate } from "../../../../../src/model/problem.ts";
import { Random } from "../../../../../src/model/random.ts";
import { solveProblem } from "../../../../../src/solver/index.ts";
import { problemOf, sitesOf } from "../../../../support/problems.ts";

const highs = await loadHighs();

function randomProblem(seed) {
  const random = new Random(seed);
  const upTo = (most) => random.uniform() * most;
  const pick = (...choices) => choices[random.below(choices.length)];
  const round = pick(Math.ceil, Number);
  const rows = Array.from({ length: pick(20, 40) }, () => [upTo(10), upTo(10), round(upTo(9))]);
  const max = pick(2, 3, 5);
  const share = rows.reduce((sum, row) => sum + row[2], 0) / max;
  return problemOf(rows, {
    map: { distance: pick("manhattan", "euclidean"), rounding: pick("none", "floor") },
    sites: sitesOf(Array.from({ length: 8 }, () => [upTo(10), upTo(10), upTo(20)])),
    depots: {
      placement: "sites",
      min: pick(1, max),
      max,
      minLoad: pick(0, 0.8 * share),
      maxLoad: pick(1.05, 1.3, max) * share,
      maxDistance: pick(Infinity, 9),
    },
    costs: { transport: pick("per_point", "per_demand") },
  });
}

function textbookModel(problem) {
  const { points, sites, depots } = problem;
  const [costs, rules, binaries] = [[], [], []];
  const servers = points.names.map(() => []);
  sites.names.forEach((open, index) => {
    const site = locationOf(problem, { table: "sites", index });
    const distanceTo = distancesFrom(problem, site);
    const loads = [];
    costs.push(`${conditionsAt(problem, site).setup} ${open}`);
    binaries.push(open);
    points.names.forEach((name, point) => {
      if (distanceTo(point) > depots.maxDistance) return;
      const serves = `${open}_${name}`;
      costs.push(`${distanceTo(point) * transportRate(problem, point)} ${serves}`);
      loads.push(`${points.demand[point]} ${serves}`);
      rules.push(`${serves} - ${open} <= 0`);
      servers[point].push(serves);
      binaries.push(serves);
    });
    rules.push(`${loads.join(" + ")} - ${depots.maxLoad} ${open} <= 0`);
    rules.push(`${loads.join(" + ")} - ${depots.minLoad} ${open} >= 0`);
  });
  const count = sites.names.join(" + ");
  rules.push(`${count} >= ${depots.min}`, `${count} <= ${depots.max}`);
  rules.push(...servers.map((choices) => `${choices.join(" + ")} = 1`));
  return [
    "Minimize",
    costs.join("\n + "),
    "Subject To",
    ...rules,
    "Binary",
    ...binaries,
    "End",
  ].join("\n");
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])("the proven cost is HiGHS's on problem %i", async (seed) => {
  const problem = randomProblem(seed);
  const { Status, ObjectiveValue } = highs.solve(textbookModel(problem), { mip_rel_gap: 0 });
  const { status, plan } = await solveProblem(problem, { effort: null, gap: 0, seed: 1 });
  expect([Status, status]).toEqual(["Optimal", "optimal"]);
  expect(plan.cost).toBeCloseTo(ObjectiveValue, 5);
});
