import { expect, test } from "vitest";
import { fingerprint } from "../../src/model/fingerprint.ts";
import { penalizedCost } from "../../src/model/penalties.ts";
import { Random } from "../../src/model/random.ts";
import { runSwarm, swarmObjective } from "../../src/optimizers/index.ts";
import { compileText } from "./support.ts";

const data = {
  "points.csv":
    "name,x,y,demand,Tier,Growth,Note\na,1,1,2,Gold ,0.5,x\nb,4,2,3,,0,y\nc,9,7,5,gold,1,z\n",
  "pairs.csv": "site,point,distance,Toll\ns,a,1,7\ns,b,2,0\ns,c,3,1\n",
};
const FILE = 'points.file = "points.csv"\n';

async function scenarioOf(text, options = {}) {
  const { scenario, diagnostics } = await compileText(text, { data, ...options });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return scenario;
}

test("words, cells and names that look like formulas are read as they always were", async () => {
  const { problem, experiments } = await scenarioOf(`points {
  name     x y demand
  St.Louis 1 1 1
  A-1      2 2 1
  S(2)     3 3 1
  load     4 4 1
}
sites {
  name x y setup
  let  1 1 -
  1+1  2 2 3
}
pin "p" { points = [St.Louis, A-1, S(2), load], sites = 1+1 }
units.money = max(a)
experiment "e" {
  algorithm = solver
  matrix {
    cost "low" { costs.setup = 1 }
    measure "m" { weights.setup = 2 }
  }
}`);
  expect(problem.points.names).toEqual(["St.Louis", "A-1", "S(2)", "load"]);
  expect(problem.sites.names).toEqual(["let", "1+1"]);
  expect(problem.pins[0].points).toEqual([0, 1, 2, 3]);
  expect(problem.measures).toBeUndefined();
  expect(experiments[0].cells[0].at).toMatchObject({ cost: "low", measure: "m" });
});

test("a let value reaches numeric settings from the file, an axis and --set", async () => {
  const text = `${FILE}let { n = 2, room = 0.1 * 30 * n }
depots { max = n, max_load = room + 4 }
experiment "e" { algorithm = solver, matrix { let.n = [1, 3] } }`;
  const limits = ({ depots }) => [depots.max, depots.maxLoad];
  const { problem, experiments } = await scenarioOf(text);
  expect([problem, ...experiments[0].cells.map((cell) => cell.problem)].map(limits)).toEqual([
    [2, 10],
    [1, 7],
    [3, 13],
  ]);
  const set = { "let.room": "5 * n ^ 2" };
  expect(limits((await scenarioOf(text, { set })).problem)).toEqual([2, 24]);
});

test("rows are filtered, cut and scaled in that order, on a map around them all", async () => {
  const { problem } = await scenarioOf(`${FILE}points {
  where = default(point.Tier, "") != "gold" or point.x > 5
  first = 1
  scale = (2 + point.Growth) ^ 2
}`);
  expect([problem.points.names, [...problem.points.demand]]).toEqual([["b"], [12]]);
  expect(problem.map.x).toEqual({ min: 1, max: 9 });
});

test("only the columns that are used enter the fingerprint", async () => {
  const text = `${FILE}measure "m" { per_unit = point.Growth }`;
  const printOf = async (from, to) => {
    const own = { "points.csv": data["points.csv"].replace(from, to) };
    return fingerprint((await scenarioOf(text, { data: own })).problem);
  };
  expect(await printOf(",x\n", ",other\n")).toBe(await printOf("", ""));
  expect(await printOf("0.5", "0.6")).not.toBe(await printOf("", ""));
});

const SITES = "sites {\nname x y Rent\ns 1 1 4\nt 8 8 -1\nu 5 5 2\n}\ndepots.max = 2\n";

test.each([
  [`${SITES}cost "a" { per_depot = depot.Rent + 2 * load, per_unit = depot.Rent ^ 2 * distance }`],
  [`${SITES}cost "a" { per_depot = depot.Rent * sqrt(load) }`],
  ['depots { max = 2, placement = points }\ncost "a" { per_depot = depot.Growth + 3 }'],
  ['depots.max = 2\ncost "a" { per_depot = load ^ 2 }'],
  ['depots.max = 2\ncost "a" { per_lane = distance * ceil(amount / 2) }'],
  ['depots.max = 2\nminimize = longest_distance\ncost "a" { per_depot = sqrt(load) }'],
  [
    'sites {\nname x y\ns 1 1\n}\ndistances.file = "pairs.csv"\ndepots.max = 1\ncost "a" { per_lane = lane.Toll }',
  ],
])("the optimizers minimise the plan's own cost under %j", async (text) => {
  const axes = "algorithm = de, encoding = [rpk, tes]";
  const rest = `experiment "e" { runs = 1, evaluations = 400, matrix { ${axes} } }`;
  const { experiments } = await scenarioOf(`${FILE}${text}\n${rest}`);
  for (const { problem, search } of experiments[0].cells) {
    const { dimensions, evaluate, decode } = swarmObjective(
      problem,
      search.encoding,
      search.penalties,
    );
    const random = new Random(1);
    for (let trial = 0; trial < 50; trial++) {
      const genes = Array.from({ length: dimensions }, () => random.uniform());
      const cost = penalizedCost(problem, decode(genes), search.penalties);
      expect(evaluate(genes) / cost).toBeCloseTo(1, 9);
    }
    const { plan, convergence } = runSwarm(problem, search, 1);
    expect([plan.feasible, convergence.at(-1)]).toEqual([true, plan.cost]);
  }
});
