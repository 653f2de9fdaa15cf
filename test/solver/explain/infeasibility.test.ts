import fc from "fast-check";
import { expect, test } from "vitest";
import { explainInfeasibility } from "../../../src/solver/explain/quick/index.ts";
import { createProver } from "../../../src/solver/engines/search/prover/index.ts";
import { gridOf, problemOf, sitesOf } from "../../support/problems.ts";
import { exhaustiveOptimum } from "../engines/search/prover/exhaustive.ts";
import { runs, tinyProblems } from "../engines/search/prover/tiny-problems.ts";

const demands = (...list) => list.map((demand, at) => [at, 0, demand]);
const onSites = (rows, depots = {}) => ({
  sites: sitesOf(rows),
  depots: { placement: "sites", ...depots },
});
const WATER_IN_THE_EAST = { grid: gridOf([[0, "X"]]) };
const table = (...distances) => ({
  distances: { fromExisting: new Float64Array(0), fromCandidates: Float64Array.from(distances) },
});

// prettier-ignore
const CASES = {
  "demand above the room": [demands(7, 7, 7), { depots: { maxLoad: 10 } }],
  "demand a hair above the room": [demands(10, 5, 5.0000001), { depots: { maxLoad: 10 } }],
  "demand above the sites' own room": [demands(4, 4, 4), onSites([[0, 0, 0, 5], [1, 0, 0, 6], [2, 0, 0, 4]])],
  "a point above max_load": [demands(11, 1, 12), { depots: { max: 3, maxLoad: 10 } }],
  "demands that cannot be packed": [demands(6, 6, 6), { depots: { maxLoad: 10 } }],
  "demands that only a search shows cannot be packed": [demands(7, 7, 4, 2), { depots: { maxLoad: 10 } }],
  "hundreds of demands that cannot be packed": [demands(...Array(301).fill(3)), { depots: { max: 100, maxLoad: 11 } }],
  "too little demand for min_load": [demands(3, 4), { depots: { min: 2, minLoad: 4 } }],
  "no count that suits both load limits": [demands(...Array(13).fill(1)), { depots: { max: 5, minLoad: 8, maxLoad: 10 } }],
  "demands that cannot fill each depot": [demands(9, 1), { depots: { min: 2, minLoad: 4 } }],
  "sites too small for min_load": [demands(2, 2), onSites([[0, 0, 0, 3]], { minLoad: 4 })],
  "an existing depot too small for min_load": [demands(2, 2), { existing: sitesOf([[0, 0, 0, 3]], "e"), depots: { minLoad: 4 } }],
  "an existing depot in a forbidden cell": [demands(1), { map: WATER_IN_THE_EAST, existing: sitesOf([[8, 2]], "e") }],
  "an existing depot off the map": [demands(1), { existing: sitesOf([[11, 2]], "e") }],
  "too many existing depots": [demands(1), { existing: sitesOf([[1, 1], [2, 2], [3, 3]], "e") }],
  "too few sites": [demands(1), onSites([[1, 1]], { min: 2 })],
  "too few usable sites": [demands(1), { map: WATER_IN_THE_EAST, ...onSites([[1, 1], [8, 8], [9, 9]], { min: 2 }) }],
  "no allowed cell": [demands(1), { map: { grid: gridOf([["X", "X"]]) } }],
  "points that no site reaches": [[[0, 1], [9, 9], [5, 5]], onSites([[0, 0], [1, 1]], { maxDistance: 4 })],
  "a point that no allowed ground reaches": [[[8.5, 1]], { map: WATER_IN_THE_EAST, depots: { maxDistance: 3 } }],
  "a point whose only near site is too small": [[[0, 0, 5]], onSites([[0, 0, 0, 4], [3, 3]], { maxDistance: 2 })],
  "a point that the existing depots cannot reach": [[[9, 9]], { existing: sitesOf([[0, 0]], "e"), depots: { max: 1, maxDistance: 5 } }],
  "a point without a pair": [demands(1, 1), { ...onSites([[0, 0]]), ...table(3, Infinity) }],
  "pairs that need too many depots": [demands(1, 1), { ...onSites([[0, 0], [1, 1]], { max: 1 }), ...table(3, Infinity, Infinity, 3) }],
  "points too far apart": [[[0, 0], [10, 0], [0, 10], [1, 1]], { depots: { maxDistance: 4 } }],
};

test.each(Object.keys(CASES))("it explains %s", (name) => {
  expect(explainInfeasibility(problemOf(...CASES[name])).join("\n")).toMatchSnapshot();
});

test("limits that are met exactly are not called infeasible", () => {
  expect(
    explainInfeasibility(problemOf(demands(0.1, 0.2), { depots: { max: 1, maxLoad: 0.3 } })),
  ).toEqual([]);
  expect(explainInfeasibility(problemOf(demands(0.1, 0.7), { depots: { minLoad: 0.8 } }))).toEqual(
    [],
  );
  const apart = [
    [0.1, 0],
    [0.4, 0],
  ];
  expect(explainInfeasibility(problemOf(apart, { depots: { max: 1, maxDistance: 0.15 } }))).toEqual(
    [],
  );
});

test("the smallest limit that it names does reach the point", () => {
  const within = (maxDistance) =>
    explainInfeasibility(
      problemOf([[1, 1]], {
        map: { distance: "euclidean" },
        ...onSites([[0, 0]], { maxDistance }),
      }),
    );
  expect(within(1)[0]).toContain("reaches every point is 1.41422.");
  expect(within(1.41422)).toEqual([]);
});

test("the prover rules out limits that conflict only together", async () => {
  const rows = [
    [0, 0, 6],
    [1, 0, 6],
    [9, 9, 1],
  ];
  const problem = problemOf(rows, { depots: { maxLoad: 10, maxDistance: 3 } });
  expect(explainInfeasibility(problem)).toEqual([]);
  const prover = await createProver(problem);
  expect(prover.advance(1e6, null)).toMatchObject({
    state: "infeasible",
    reasons: [
      "Every way to serve the 3 points from 1 to 2 depots is ruled out: none keeps to " +
        "`depots.max_load` = 10 and `depots.max_distance` = 3.",
    ],
  });
  prover.dispose();
});

test("a reason is given only where no plan exists", () => {
  const explained = tinyProblems().filter((problem) => explainInfeasibility(problem).length > 0);
  const property = fc.property(explained, (problem) => {
    expect(exhaustiveOptimum(problem)).toBeNull();
  });
  fc.assert(property, runs(200));
});
