import fc from "fast-check";
import { expect, test } from "vitest";
import { scorePlan } from "../../../../src/model/score.ts";
import { centre } from "../../../../src/solver/engines/search/locate/centre.ts";
import { wholeInstance } from "../../../../src/solver/engines/search/lane.ts";
import { gridOf, problemOf } from "../../../support/problems.ts";

const EUCLIDEAN = { distance: "euclidean" };

function centreOf(problem, from = [0, 0]) {
  const instance = wholeInstance(problem);
  const start = instance.space.facilityAt(...from);
  const { x, y } = centre(instance, [...instance.point], [start], 0, "exact");
  return [x, y];
}

function scoreAt(problem, [x, y]) {
  return scorePlan(problem, { depots: [{ x, y, points: [...problem.points.x.keys()] }] });
}

test("three points meet at their Fermat point", () => {
  const [x, y] = centreOf(
    problemOf(
      [
        [1, 1],
        [7, 1],
        [4, 9],
      ],
      { map: EUCLIDEAN },
    ),
  );
  expect(x).toBeCloseTo(4, 5);
  expect(y).toBeCloseTo(1 + Math.sqrt(3), 5);
});

test("a point that outweighs the rest gets the depot exactly, even from a start on another point", () => {
  const rows = [
    [1, 1, 1],
    [7.25, 1.5, 2.01],
    [4, 9, 1],
  ];
  const problem = problemOf(rows, { map: EUCLIDEAN, costs: { transport: "per_demand" } });
  expect(centreOf(problem, [1, 1])).toEqual([7.25, 1.5]);
});

test.each(["manhattan", "euclidean"])(
  "a %s depot stands on the border of a forbidden cell",
  (distance) => {
    const problem = problemOf([[6, 4]], { map: { distance, grid: gridOf([[1, "X"]]) } });
    expect(centreOf(problem)).toEqual([5, 4]);
  },
);

test.each(["manhattan", "euclidean"])(
  "the one %s position within reach of all is found",
  (distance) => {
    const rows = [
      [1, 5],
      [1, 5],
      [1, 5],
      [7, 5],
    ];
    expect(centreOf(problemOf(rows, { map: { distance }, depots: { maxDistance: 3 } }))).toEqual([
      4, 5,
    ]);
  },
);

test("rounding down moves a depot off the median", () => {
  const problem = problemOf(
    [
      [1, 5],
      [1, 5],
      [4, 5],
    ],
    { map: { ...EUCLIDEAN, rounding: "floor" } },
  );
  expect(scoreAt(problem, centreOf(problem)).cost).toBe(2);
});

test("a great-circle centre crosses the antimeridian", () => {
  const map = {
    coordinates: "lonlat",
    distance: "great_circle",
    x: { min: -180, max: 180 },
    y: { min: -80, max: 80 },
  };
  const problem = problemOf(
    [
      [179, 0],
      [-175, 3],
      [-175, -3],
    ],
    { map },
  );
  expect(centreOf(problem, [179, 0])[0]).toBeCloseTo(-175 - Math.sqrt(3), 1);
});

test("no position on a fine lattice beats the centre", () => {
  const coordinate = fc.integer({ min: -10, max: 110 }).map((value) => value / 10);
  const cells = fc.array(fc.constantFrom(0, 1, 3, "X"), { minLength: 5, maxLength: 5 });
  const problems = fc
    .record({
      rows: fc.array(fc.tuple(coordinate, coordinate, fc.nat(4)), { minLength: 1, maxLength: 7 }),
      grid: fc.tuple(cells, cells),
      distance: fc.constantFrom("manhattan", "euclidean", "great_circle"),
      limit: fc.constantFrom(Infinity, 6),
    })
    .map(({ rows, grid, distance, limit }) => {
      const km = distance === "great_circle" ? 111 : 1;
      return problemOf(rows, {
        map: {
          distance,
          coordinates: km > 1 ? "lonlat" : "plane",
          grid: gridOf([...grid, [2, 2, 2, 2, 2]]),
        },
        depots: { maxDistance: limit * km },
        costs: { transport: "per_demand" },
        weights: { transport: 1 / km },
      });
    });
  const steps = Array.from({ length: 16 }, (_, step) => (step * 10) / 15);
  const lattice = steps.flatMap((x) => steps.map((y) => [x, y]));
  fc.assert(
    fc.property(problems, (problem) => {
      const rivals = lattice.map((at) => scoreAt(problem, at)).filter((plan) => plan.feasible);
      fc.pre(rivals.length > 0);
      const found = scoreAt(problem, centreOf(problem));
      expect(found.feasible).toBe(true);
      expect(found.cost).toBeLessThanOrEqual(Math.min(...rivals.map(({ cost }) => cost)) + 1e-8);
    }),
  );
});
