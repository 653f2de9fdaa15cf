// The rules are data, and the scorer is written by hand: each is the check on the other.
import { expect, test } from "vitest";
import { distancesFrom, haulsTo, tripsFrom } from "../../src/model/distance.ts";
import { locationOf, sizesAt } from "../../src/model/location.ts";
import { money } from "../../src/model/measure.ts";
import { operatingCost } from "../../src/model/problem.ts";
import { Random } from "../../src/model/random.ts";
import { RULE_KINDS } from "../../src/model/rules/index.ts";
import { scorePlan } from "../../src/model/score.ts";
import { randomProblem } from "../solver/oracle/problems.ts";

/** Any depots, with each point at any of them that has a route. */
function* drawn() {
  for (let seed = 0; seed < 1500; seed++) {
    const problem = randomProblem(seed);
    const random = new Random(seed, 1);
    const places = ["existing", problem.depots.placement].flatMap((table) =>
      problem[table].names.map((_, index) => locationOf(problem, { table, index })),
    );
    const depots = places
      .filter(() => random.below(3) > 0)
      .map((place) => ({ ...place, size: sizesAt(problem, place).at(-1), points: [] }));
    problem.points.names.forEach((_, point) =>
      depots[random.below(depots.length)]?.points.push(point),
    );
    const plan = scorePlan(problem, { depots });
    const isUnpriced = ({ kind }) =>
      ["no-route", "unsupplied", "existing-left-out", "unserved"].includes(kind);
    if (!plan.violations.some(isUnpriced)) yield { problem, places, plan, seed };
  }
}

/** A measure's coefficients, added up over a plan's decisions. */
function sumOf(measure, problem, plan) {
  const terms = plan.depots.flatMap((depot) => [
    measure.open?.(depot),
    measure.openAt?.find(
      ([{ anchor }]) => anchor.table === depot.anchor.table && anchor.index === depot.anchor.index,
    )?.[1],
    depot.size === undefined ? 0 : measure.size?.(depot.size),
    measure.load && depot.load * measure.load(depot, depot.size),
    measure.curve && operatingCost(measure.curve, depot.capacity),
    ...(depot.supplies ?? []).map(
      ([source, amount]) =>
        measure.flow &&
        amount * measure.flow(source, haulsTo(problem, depot, problem.sources)(source)),
    ),
    ...depot.points.flatMap((point) => {
      const distance = distancesFrom(problem, depot)(point);
      return [
        measure.pair?.(depot)(point, distance, tripsFrom(problem, depot)(point)),
        distance > problem.service?.within ? measure.uncovered?.(point) : 0,
      ];
    }),
  ]);
  const others = [
    ...plan.closed.map((row) => measure.closed?.(row)),
    ...plan.unserved.flatMap(([point]) => [measure.unserved?.(point), measure.uncovered?.(point)]),
  ];
  return [...terms, ...others].reduce(
    ([sum, size], term = 0) => [sum + term, size + Math.abs(term)],
    [0, 0],
  );
}

test("a rule's constraints and pairs are broken exactly where the scorer says so", () => {
  const broken = new Set();
  for (const { problem, places, plan, seed } of drawn()) {
    const [cost, magnitude] = sumOf(money(problem), problem, plan);
    expect(Math.abs(cost - plan.money), `seed ${seed}`).toBeLessThanOrEqual(1e-12 * magnitude);
    for (const kind of RULE_KINDS) {
      const rules = kind.of(problem).filter(({ constraints, bars }) => constraints || bars);
      if (rules.length === 0) continue;
      const constraints = rules.flatMap((rule) => rule.constraints?.(places) ?? []);
      const breaksRow = constraints.map(({ measure, min, max }) => {
        const [sum, size] = sumOf(measure, problem, plan);
        expect(Math.abs(sum - measure.of(plan)), `seed ${seed}`).toBeLessThanOrEqual(
          1e-9 * (1 + size),
        );
        return sum < min - 1e-12 * size || sum > max + 1e-12 * (size + Math.abs(max));
      });
      const usesBarred = rules.some(({ bars }) =>
        plan.depots.some((depot) =>
          depot.points.some((point) =>
            bars?.(depot)?.(point, distancesFrom(problem, depot)(point)),
          ),
        ),
      );
      const isBroken = plan.violations.some((violation) => violation.kind === kind.violation);
      expect(breaksRow.includes(true) || usesBarred, `seed ${seed}, ${kind.violation}`).toBe(
        isBroken,
      );
      if (isBroken) broken.add(kind.violation);
    }
  }
  // A new rule must be drawn in test/solver/oracle/problems.ts. The others are terms of a place or a pair.
  const unseen = RULE_KINDS.map(({ violation }) => violation).filter((kind) => !broken.has(kind));
  // Formulas and losses are drawn as text, in formulas.ts and networks.ts there.
  expect(unseen).toEqual([
    "goal-limit",
    "measure",
    "require",
    "survive",
    "max-load",
    "min-load",
    "split",
    "no-route",
  ]);
});

test("lifting a rule's limits ends its violations, adds none, and leaves the cost", () => {
  for (const { problem, plan, seed } of drawn()) {
    for (const kind of RULE_KINDS) {
      const limits = kind.of(problem).flatMap((rule) => rule.limits);
      const lifted = scorePlan(
        limits.reduce((from, { lift }) => lift(from), problem),
        plan,
      );
      const others = plan.violations.filter((violation) => violation.kind !== kind.violation);
      expect(lifted.cost).toBe(plan.cost);
      // No plan has no depots, so the least count is not lifted below 1.
      if (plan.depots.length === 0) continue;
      expect(lifted.violations, `seed ${seed}, ${kind.violation}`).toEqual(others);
    }
  }
});
