import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../src/api/check.ts";
import { diff } from "../../src/api/diff.ts";
import { evaluate, evaluateAndTell } from "../../src/api/evaluate.ts";
import { exportFile } from "../../src/api/export.ts";
import { report } from "../../src/api/report.ts";
import { solve } from "../../src/api/solve.ts";
import { formatDifference } from "../../src/diff/diff.ts";
import { progressLine } from "../../src/report/plan/progress.ts";
import { NETWORK, refusal, study } from "./support.ts";

const ONE_SITE =
  "points {\nname x y demand\nA 0 0 10\nB 4 0 10\n}\nsites {\nname x y setup\nS 1 0 5\n}\ncosts.transport = per_demand";
const served = ({ plan }) => plan.depots.map(({ site, points }) => `${site}: ${points}`).join("; ");

async function told(table, options = {}, name = "plan.csv") {
  const { scenario, path } = study(NETWORK, { [name]: table });
  const { document, summary } = await evaluateAndTell(scenario, path(name), options);
  return { document, summary: await summary() };
}

test.each([
  ["point,depot\nK1,West\nK2,Gotha\nK3,Gotha\nK4,West\n"],
  ["Gebiete 2025\n\nLager;Bemerkung;Kunde\nWest;;K1\nGotha;neu;K2\nGotha;;K3\nWest;;K4\n"],
  ["point,depot,load\n,,pallets\nK1,West,10\nK2,gotha,20\nK3,Gotha,3\nK4,West,2\n"],
  ["K1\tWest\nK2\tGotha\nK3\tGotha\nK4\tWest\n"],
])("a table of points and depots is a plan: %j", async (table) => {
  const { document } = await told(table);
  expect([served(document), document.plan.closed, document.plan.cost]).toEqual([
    "West: K1,K4; Gotha: K2,K3",
    ["East"],
    189,
  ]);
});

test.each(["csv", "xlsx"])("the %s export of a plan scores as the plan does", async (format) => {
  for (const set of [
    {},
    { "depots.placement": "anywhere", "depots.count": 3 },
    { "depots.split": true, "points.scale": 1.3 },
  ]) {
    const { scenario, path } = study();
    const { out, solution } = await solve(scenario, {
      set: { ...set, "solver.effort": 30 },
      workers: 1,
    });
    await exportFile(out, { format, out: path(`plan.${format}`) });
    expect((await evaluate(scenario, path(`plan.${format}`), { set })).plan.cost).toBeCloseTo(
      solution.plan.cost,
      6,
    );
  }
});

test("order lines divide a point by their amounts, and a table without amounts may not", async () => {
  const { scenario, path } = study();
  const { plan } = await evaluate(scenario, path("orders.csv"), { set: { "depots.split": true } });
  expect([plan.cost, plan.depots[0].amounts]).toEqual([115, { K2: 5 }]);
  expect(await refusal(told("point,depot\nK1,West\nK1,East\n"))).toMatch(
    /^repeated-point: `K1` has two depots/,
  );
  expect(await refusal(told("point,depot\nK9,West\nK1,West\nK2,Gota\nK3,East\n"))).toBe(
    "unknown-point: the scenario has no point `K9`\nunknown-site: the scenario has no site or existing depot `Gota`",
  );
  expect(await refusal(told("point,old,new\nK1,West,East\n"))).toMatch(/^ambiguous-column/);
});

test("the points that a plan leaves out are counted", async () => {
  expect((await told("point,depot\nK1,West\nK2,East\n")).summary).toContain(
    "leaves out 2 of 4 points",
  );
  expect((await told("depots: [{ site: Gotha }]", {}, "plan.yaml")).summary).toContain(
    "leaves out 4 of 4 points",
  );
});

test("an infeasible plan says so first, and claims neither a saving nor full service", async () => {
  const { summary } = await told("point,depot\nK1,East\nK2,East\nK3,East\nK4,East\n");
  expect(summary).toMatch(/^Infeasible: this plan has 1 violation\.\n/);
  expect(summary).not.toMatch(/saving|extra cost|100%/);
});

test("--reassign keeps the depots, and finds their best flows", async () => {
  const { document, summary } = await told("point,depot\nK1,Gotha\nK2,West\nK3,West\nK4,West\n", {
    reassign: true,
  });
  expect([served(document), document.plan.cost, document.status]).toEqual([
    "West: K1,K4; Gotha: K2,K3",
    189,
    undefined,
  ]);
  expect(summary).toContain("it is proven that these depots can do no better");
  expect(await refusal(told("point,depot\nK1,West\n", { reassign: true }))).toMatch(
    /^infeasible-plan: these depots cannot/,
  );
});

test("only one figure is called the saving", async () => {
  const { scenario, path } = study(NETWORK, { "old.csv": "point,depot\nK1,Gotha\n" });
  const { summary } = await solve(scenario, { against: path("old.csv"), workers: 1 });
  const page = readFileSync(
    (await report(scenario, undefined, { against: path("old.csv") })).out,
    "utf8",
  );
  expect([summary.match(/saving/g), page.match(/<dt>saving/g)]).toEqual([
    ["saving"],
    ["<dt>saving"],
  ]);
  expect(summary).toContain(
    "against old.csv: 155 (70.5%) better (220 with 3 points that it leaves out",
  );
});

test("what followed from the demand in a stored plan follows again", async () => {
  const { scenario, path } = study(ONE_SITE);
  const { out } = await solve(scenario, { out: path("a.yaml"), workers: 1 });
  expect((await evaluate(scenario, out, { set: { "points.scale": 1.08 } })).plan).toMatchObject({
    feasible: true,
    cost: 48.2,
  });
  const set = { "points.scale": 0.5, "costs.operating.linear": 2 };
  expect((await solve(scenario, { against: out, set, workers: 1 })).summary).toContain(
    "saving: none",
  );

  const shared = study(
    `${NETWORK}depots.split = true\npoints.K2.demand = 45\nsources {\nname x y\nPlant 5 0\n}`,
  );
  const { solution, out: split } = await solve(shared.scenario, { workers: 1 });
  const { plan } = await evaluate(shared.scenario, split, { set: { "points.scale": 0.5 } });
  expect(solution.plan.depots.some(({ amounts }) => amounts)).toBe(true);
  expect([plan.feasible, plan.parts.transport * 2, plan.parts.inbound * 2]).toEqual([
    true,
    solution.plan.parts.transport,
    solution.plan.parts.inbound,
  ]);
});

test("a part has one figure in the terminal and the diff", async () => {
  const { scenario, path } = study(ONE_SITE);
  const before = await solve(scenario, { out: path("a.yaml"), workers: 1 });
  const after = await solve(scenario, { set: { "weights.transport": 0.1 }, workers: 1 });
  expect(after.summary).toMatch(/\(transport 4 \+ setup 5\)[^]*transport unweighted/);
  expect(formatDifference(await diff(before.out, after.out), "text")).toMatch(/transport +40 +4 /);
});

test("a common setup that no site takes is pointed out", async () => {
  const { scenario } = study(ONE_SITE);
  expect(JSON.stringify(await check([scenario], { set: { "costs.setup": 1000 } }))).toContain(
    "`costs.setup` applies to no site",
  );
});

test("progress shows no bound that says nothing", () => {
  expect(progressLine({ cost: 900, bound: -15_000, gap: 17.7 })).toBe("cost 900, no bound yet");
  expect(progressLine({ cost: 900, bound: 0, gap: 1 })).toBe("cost 900, no bound yet");
  expect(progressLine({ cost: -9, bound: -18, gap: 1 })).toBe("cost -9, bound -18");
  expect(progressLine({ cost: 900, bound: 450, gap: 0.5 })).toBe("cost 900, bound 450, gap 50.00%");
});
