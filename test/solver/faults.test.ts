import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.ts";
import { evaluatePlan } from "../../src/results/evaluate/evaluate.ts";
import { compileText, problemOf, rendered } from "../compiler/support.ts";
import { solved } from "./support.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.clap`, import.meta.url), "utf8");
const ONE_POINT = "points {\nname x y demand\nA 0 0 10\n}\n";

test.each([
  fixture("false-optimal"),
  `${ONE_POINT}costs { setup = 1, operating.linear = -0.2 }`,
  `${ONE_POINT}costs { setup = 1, operating.cubic = -0.01 }\ndepots.budget = 5`,
  `${ONE_POINT}costs { setup = 9, operating { quadratic = 0.1, linear = -1 } }\nweights.setup = 0.1`,
])("depots anywhere need a maximum where one that serves nobody is a gain: %#", async (text) => {
  const { diagnostics } = await compileText(text, { problemOnly: true });
  expect(rendered(diagnostics)).toMatch(
    /error\[missing-setting\][^]*less than nothing[^]*depots\.max/,
  );
});

test("a falling cost that never outweighs the setup needs no maximum", async () => {
  const { status, plan } = await solved(
    await problemOf(`${ONE_POINT}costs { setup = 10, operating.quadratic = -0.1 }`),
  );
  expect([status, plan.cost]).toEqual(["optimal", 0]);
});

test.each([
  ["depots", 1],
  ["longest_distance", 2],
])("with room for no new depot, closing one is proven best for %s", async (goal, cost) => {
  const text = fixture("crash-on-closing").replace("= depots", `= ${goal}`);
  expect(rendered((await compileText(text)).diagnostics)).not.toMatch(/use `depots\.max`/);
  const { status, plan } = await solved(await problemOf(text));
  expect({ status, cost: plan.cost, closed: plan.closed }).toEqual({
    status: "optimal",
    cost,
    closed: [0],
  });
});

test("a new depot may stand on the spot of one that closes", async () => {
  const problem = await problemOf(fixture("own-plan-refused"));
  const written = "closed: [Old]\ndepots: [{ x: 0, y: 0 }, { x: 4, y: 0 }]";
  expect(evaluatePlan(problem, new Source("plan.yaml", written))).toMatchObject({
    feasible: true,
    cost: 2,
    closed: [0],
  });
});

test.each([
  ['group "fire" { sites = [P], max = 0 }', /group `fire`[^]*`max` of the group `fire` = 1/],
  ["depots.budget = 9", /`depots.budget` = 9[^]*`depots.budget` = 10/],
  [
    'pin "far" { points = [B], sites = [P] }\ndepots.max_distance = 3',
    /pin `far`.* and `depots.max_distance`/,
  ],
])("a rule that the existing depots break is proven to leave no plan: %s", async (rule, reason) => {
  for (const room of ["depots.max = 2", "depots.max = 4", ""]) {
    const text = fixture("rule-against-existing").replace(/depots.max = 2[^]*/, `${room}\n${rule}`);
    const { status, reasons } = await solved(await problemOf(text));
    expect([status, reasons.join(" ")], room).toEqual([
      "infeasible",
      expect.stringMatching(reason),
    ]);
  }
});

test("one dear price among small ones is proven with little effort", async () => {
  const { status, plan, effort } = await solved(await problemOf(fixture("one-dear-price")));
  expect(status).toBe("optimal");
  expect(plan.cost).toBeCloseTo(937003607085.18, 1);
  expect(effort).toBeLessThan(300);
});
