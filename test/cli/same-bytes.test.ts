import { expect, test } from "vitest";
import { nodeBinary } from "../support/other-node.ts";
import { startClap } from "../support/processes.ts";
import { studyFolder } from "../support/study.ts";

/** Every search, on a plane with a forbidden cell and on the sphere, with and without limits. */
const EVERYTHING = `map {
  x = 5..15
  y = 47..55
  grid {
    1 2 X
    2 3 1
  }
}
points.random { count = 12, seed = 3, demand = 1..9 }
depots.max = 3
costs.operating { cubic = 0.0025, quadratic = -0.1, linear = 2 }
runs = 3
evaluations = 2000
ldes.population = 40
solver.effort = 2

experiment "plane" {
  matrix {
    map.distance = [manhattan, euclidean]
    algorithm = [pso, de, abc, ldes, solver]
    encoding = [rpk, rpk_sorted, tes]
  }
}

experiment "sphere" {
  map.coordinates = lonlat
  costs.transport = per_demand
  depots.max_load = 30
  matrix {
    map.distance = [great_circle, manhattan]
    depots.placement = [anywhere, points]
    algorithm = [pso, de, abc, ldes, solver]
  }
}
`;

async function resultsOf(workers, node) {
  const args = ["run", studyFolder(EVERYTHING).scenario, "--out", "-", "--workers", workers];
  const { status, stdout, stderr } = await startClap(args, { node }).ended;
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^format: [^]*status: [^]*\ncomplete: true\n$/);
  return stdout;
}

test("one worker and two give the same bytes", async () => {
  const [one, two] = await Promise.all([resultsOf("1"), resultsOf("2")]);
  expect(two).toBe(one);
});

test("Node 20 and Node 24 give the same bytes", async ({ skip }) => {
  let nodes;
  try {
    nodes = [20, 24].map(nodeBinary);
  } catch (error) {
    if (process.env.CI) throw error;
    skip("the other version of Node could not be installed");
  }
  const [on20, on24] = await Promise.all(nodes.map((node) => resultsOf("1", node)));
  expect(on24).toBe(on20);
}, 240_000);
