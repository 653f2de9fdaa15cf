import { expect, test } from "vitest";
import { Random } from "../../../../../src/model/random.ts";
import { scorePlan } from "../../../../../src/model/score.ts";
import { Bounds } from "../../../../../src/solver/engines/search/prover/bounds.ts";
import { Work } from "../../../../../src/solver/shared/work.ts";
import { createProver } from "../../../../../src/solver/engines/search/prover/index.ts";
import { gridOf, problemOf } from "../../../../support/problems.ts";
import { highs } from "./check-proof.ts";

function scattered(seed, count, settings) {
  const random = new Random(seed);
  const point = () => [10 * random.uniform(), 10 * random.uniform(), 1 + 8 * random.uniform()];
  return problemOf(Array.from({ length: count }, point), settings);
}

/** Four depots on 16 points, with little more room than the demand. */
function tight(seed) {
  const problem = scattered(seed, 16, { map: { distance: "euclidean" } });
  const maxLoad = 0.28 * problem.points.demand.reduce((a, b) => a + b);
  return {
    ...problem,
    depots: { ...problem.depots, min: 4, max: 4, placement: "points", maxLoad },
  };
}

async function proofsOf(problem, work, incumbent = null) {
  const prover = await createProver(problem);
  const proofs = [prover.advance(work, incumbent)];
  while (proofs.at(-1).state === "working" && proofs.at(-1).work < 5e6) {
    proofs.push(prover.advance(work, incumbent));
  }
  prover.dispose();
  return proofs;
}

/** The textbook integer programme of the capacitated p-median problem. */
function integerOptimum({ points: { x, y, demand }, depots }) {
  const all = [...demand.keys()];
  const sum = (term) => all.map(term).join(" + ");
  const model = [
    `Minimize ${sum((i) => sum((j) => `${Math.hypot(x[i] - x[j], y[i] - y[j])} a${i}_${j}`))}`,
    "Subject To",
    `${sum((j) => `open${j}`)} = ${depots.max}`,
    ...all.map((i) => `${sum((j) => `a${i}_${j}`)} = 1`),
    ...all.map((j) => `${sum((i) => `${demand[i]} a${i}_${j}`)} - ${depots.maxLoad} open${j} <= 0`),
    ...all.flatMap((j) => all.map((i) => `a${i}_${j} - open${j} <= 0`)),
    "Binary",
    ...all.flatMap((j) => [`open${j}`, ...all.map((i) => `a${i}_${j}`)]),
    "End",
  ];
  return highs.solve(model.join("\n"), { mip_rel_gap: 0, output_flag: false }).ObjectiveValue;
}

test.each([2, 3])("it proves the optimum of the integer programme (seed %i)", async (seed) => {
  const problem = tight(seed);
  const proofs = await proofsOf(problem, 1000);
  const { state, plan, bound } = proofs.at(-1);
  expect(state).toBe("optimal");
  expect(bound).toBe(plan.cost);
  expect(plan.cost).toBeCloseTo(integerOptimum(problem), 6);
  const bounds = proofs.map((proof) => proof.bound ?? -Infinity);
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
});

test("the size of its steps does not change what it does", async () => {
  const [small, large] = [await proofsOf(tight(1), 300), await proofsOf(tight(1), 1e7)];
  expect(small.length).toBeGreaterThan(10);
  expect({ ...small.at(-1), guides: [] }).toEqual({ ...large.at(-1), guides: [] });
});

test.each([1e-9, 1e9])("the proof does not depend on the unit of cost (%d)", async (unit) => {
  const problem = tight(2);
  const plain = (await proofsOf(problem, 1e7)).at(-1);
  const weights = { ...problem.weights, transport: unit };
  const scaled = (await proofsOf({ ...problem, weights }, 1e7)).at(-1);
  expect(scaled.state).toBe("optimal");
  expect(scaled.bound / unit).toBeCloseTo(plain.bound, 8);
});

test("a plan that is a millionth too dear is not called optimal", async () => {
  const problem = problemOf(
    [
      [0, 0],
      [1, 0],
      [1.000001, 0],
    ],
    { depots: { max: 1 } },
  );
  const nearMiss = scorePlan(problem, { depots: [{ x: 1.000001, y: 0, points: [0, 1, 2] }] });
  const { state, plan } = (await proofsOf(problem, 1e6, nearMiss)).at(-1);
  expect([state, plan.depots[0].x]).toEqual(["optimal", 1]);
});

test("it proves the Fermat point of a triangle", async () => {
  const triangle = [
    [1, 1],
    [3, 1],
    [2, 1 + Math.sqrt(3)],
  ];
  const problem = problemOf(triangle, { map: { distance: "euclidean" }, depots: { max: 1 } });
  const { state, bound } = (await proofsOf(problem, 1e5)).at(-1);
  expect(state).toBe("optimal");
  expect(bound).toBeCloseTo(2 * Math.sqrt(3), 8);
});

test("a plan is not called optimal where spare capacity would be cheaper", async () => {
  const costs = { operating: { cubic: 0, quadratic: 0, linear: -1 } };
  const problem = problemOf(
    [
      [0, 0],
      [9, 9],
    ],
    { costs, depots: { min: 2, placement: "points" } },
  );
  const { state, plan, bound } = (await proofsOf(problem, 1e6)).at(-1);
  expect([state, plan.cost]).toEqual(["exhausted", -2]);
  expect(bound).toBeCloseTo(-4, 9);
});

test("without a plan to start from, it gives no bound on very many points", async () => {
  const problem = scattered(1, 100_000, {
    map: { distance: "euclidean" },
    depots: { min: 50, max: 50 },
  });
  expect(await proofsOf(problem, 1000)).toMatchObject([{ state: "exhausted", bound: null }]);
});

test("sites that tie are still priced exactly, so the proof is short", async () => {
  const problem = problemOf(
    [
      [7, 1, 5],
      [5, 5, 1],
    ],
    {
      map: { x: { min: 0, max: 6 }, y: { min: 0, max: 6 }, grid: gridOf([[1, 0, -0.5]]) },
      depots: { min: 3, max: 4, maxDistance: 5 },
      costs: { operating: { cubic: 0, quadratic: 1, linear: 0 } },
      weights: { transport: 2, setup: 3 },
    },
  );
  expect((await proofsOf(problem, 5e4))[0]).toMatchObject({ state: "optimal", bound: 22 });
});

test("a relaxation that starts far below 0 gives the least possible cost as its bound", () => {
  const bounds = new Bounds(scattered(1, 5), new Work());
  bounds.prove(-13218);
  expect(bounds.bound).toBe(0);
});
