import assert from "node:assert/strict";
import type { SolverOutcome } from "../../../src/model/outcome.ts";
import type { Problem } from "../../../src/model/problem.ts";
import { scorePlan } from "../../../src/model/score.ts";
import { isExact, optimumOf } from "./optimum.ts";

const DIALS = {
  "depots.budget": ["budget", 1],
  "depots.max": ["max", 1],
  "depots.min": ["min", -1],
  "depots.max_load": ["maxLoad", 1],
  "depots.min_load": ["minLoad", -1],
  "depots.max_distance": ["maxDistance", 1],
  "depots.min_spacing": ["minSpacing", -1],
  "service.share": ["share", -1],
  "service.max_mean_distance": ["maxMeanDistance", 1],
};

/** Each nearest value works, and one that is a little nearer does not. */
function checkRemedies(problem: Problem, reasons: readonly string[]) {
  for (const reason of reasons) {
    const [, name, text] = /nearest value that works is `([\w.]+)` = (\S+)\.$/.exec(reason) ?? [];
    if (!(name in DIALS)) continue;
    const [[key, direction], [block]] = [DIALS[name], name.split(".")];
    const works = (value) =>
      optimumOf({ ...problem, [block]: { ...problem[block], [key]: value } }) < Infinity;
    const value = Number(text.replaceAll(",", ""));
    const step =
      key === "min" || key === "max" ? 1 : 1e-4 * Math.abs(value || problem[block][key]) + 1e-8;
    // The oracle's linear programmes read nine decimals.
    assert(works(value + direction * 2e-9 * Number(step !== 1)), `${reason} But it does not work.`);
    assert(!works(value - direction * step), `${reason} But a nearer one works.`);
  }
}

/** No whole point can go to a nearer depot that has room, for less money or the same. */
function checkNearest(problem: Problem, plan) {
  if (problem.depots.split || problem.sources) return;
  const bare = plan.depots.map(({ x, y, anchor, size, points }) => ({
    x,
    y,
    anchor,
    size,
    points,
  }));
  const carried = ({ depots }) =>
    depots.reduce((sum, depot) => sum + depot.meanDistance * depot.points.length, 0);
  for (const point of bare.flatMap(({ points }) => points)) {
    for (const target of bare) {
      const depots = bare.map((depot) => ({
        ...depot,
        points: [
          ...depot.points.filter((other) => other !== point),
          ...(depot === target ? [point] : []),
        ],
      }));
      const moved = scorePlan(problem, { depots });
      // With a sum, a small cost vanishes beside a large one: so compare part by part.
      const isNoDearer = ["transport", "operating"].every(
        (part) => moved.parts[part] <= plan.parts[part] || problem.weights[part] === 0,
      );
      assert(
        !(moved.feasible && isNoDearer && carried(moved) < carried(plan) - 1e-9),
        `Point ${point} has a nearer depot`,
      );
    }
  }
}

const optima = new WeakMap();

/** Throws unless the outcome, which is for the compiled problem, is true to the oracle on the drawn one. */
export function checkOutcome(
  drawn: Problem,
  problem: Problem,
  { status, plan, bound, reasons }: SolverOutcome,
) {
  if (!optima.has(drawn)) {
    const falls =
      !drawn.minimize && Object.values(drawn.costs.operating).some((factor) => factor < 0);
    const atLoads = optimumOf(drawn);
    optima.set(drawn, [atLoads, falls ? optimumOf(drawn, true) : atLoads]);
  }
  const [optimum, withSpare] = optima.get(drawn);
  const isListed = problem.depots.placement !== "anywhere";
  if (plan === null) {
    assert(reasons.length > 0, "No reason is given");
    assert.equal(optimum, Infinity, `${status}, but a plan has ${optimum}: ${reasons}`);
    if (isListed) assert.equal(status, "infeasible");
    if (isListed) checkRemedies(drawn, reasons);
    return;
  }
  assert(plan.feasible);
  assert.deepEqual(scorePlan(problem, plan), plan);
  assert.equal(status, bound === plan.cost ? "optimal" : "feasible");
  checkNearest(problem, plan);
  const parts = Object.entries(plan.parts).map(
    ([part, value]) => Math.abs(value) * (problem.weights[part] ?? 1),
  );
  const setups = plan.depots.map(({ setup }) => Math.abs(setup) * problem.weights.setup);
  const size = problem.minimize
    ? plan.cost + 1e-3 * plan.service.demand * Number(problem.minimize === "uncovered")
    : Math.max(...parts, ...setups);
  const slack = 4e-9 * size;
  assert(
    (bound ?? -Infinity) <= withSpare + slack,
    `The bound ${bound} is above the optimum ${withSpare}`,
  );
  if (!isListed) return;
  assert(plan.cost <= optimum + slack, `The plan's ${plan.cost} is above the optimum ${optimum}`);
  assert(optimum < Infinity, "The oracle has no plan");
  if (isExact(problem))
    assert(plan.cost >= optimum - slack, `The plan's ${plan.cost} is below the optimum ${optimum}`);
}
