import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { init } from "../../src/api/init.ts";
import { loadProblem, loadScenario } from "../../src/api/load-scenario.ts";
import { solve } from "../../src/api/solve.ts";
import { fingerprint } from "../../src/model/fingerprint.ts";
import { NETWORK, ORDERS, refusal, study } from "./support.ts";

const load = (text = NETWORK, files = {}, set = {}) =>
  loadProblem(study(text, files).scenario, { set });
const demands = ({ problem: { points } }) =>
  points.names.map((name, at) => `${name} ${points.demand[at]}`).join();
const summary = async (text, files = {}, set = {}) =>
  (await solve(study(text, files).scenario, { set, workers: 1 })).summary;

test("rows of one customer are one point, and the problem is that of the summed table", async () => {
  const table = "points {\nname x y demand\nK1 0 0 10\nK2 10 0 20\nK3 9 0 3\nK4 1 0 2\n}";
  const [lines, typed] = await Promise.all([load(), load(NETWORK.replace(/^.*/, table))]);
  expect(demands(lines)).toBe("K1 10,K2 20,K3 3,K4 2");
  expect(fingerprint(lines.problem)).toBe(fingerprint(typed.problem));
});

test("the order is where, sum, first, scale", async () => {
  const set = { "points.where": 'point."Order No" > 1', "points.first": 2, "points.scale": 2 };
  expect(demands(await load(NETWORK, {}, set))).toBe("K2 40,K1 12");
});

test("rows must agree on the position, and on a column only if a formula uses it", async () => {
  const changed = (from, to) => ({ "orders.csv": ORDERS.replace(from, to) });
  const rule = `${NETWORK}require "near" { if = point.Tier == "gold", then = distance <= 5 }`;
  expect(await refusal(load(NETWORK, changed("3,K1,0,0", "3,K1,0,1")))).toBe(
    "rows-disagree: the rows of `K1` disagree on its position: `0, 0` and `0, 1`",
  );
  expect(await refusal(load(rule, changed("Gold", "tin")))).toBe(
    "rows-disagree: the rows of `K1` disagree on `Tier`: `gold` and `tin`",
  );
  expect(await refusal(load(NETWORK, changed("Gold", "tin")))).toBe("accepted");
  expect(await refusal(load(rule))).toBe("accepted");
  expect(await refusal(load(NETWORK, changed("6,K4", "6,")))).toMatch(/^missing-name/);
  expect(await refusal(load(NETWORK, changed("East", "Eats")))).toBe(
    "unknown-name: there is no existing depot named `Eats`",
  );
});

test("a formula that names the demand's column gets the sum", async () => {
  const { problem } = await load(`${NETWORK}measure "m" { per_point = point.Pallets }`);
  expect([...problem.columns.points["number Pallets"]]).toEqual([10, 20, 3, 2]);
});

test("the saving is against today's plan, which may divide a point", async () => {
  expect(await summary(NETWORK)).toContain(
    "cost: 65 (transport 5 + setup 60)\n  saving: 50 (43.5%) against today's network (115)\n",
  );
});

test("a point that today's plan leaves out is counted", async () => {
  const files = { "orders.csv": ORDERS.replace("2,plain,West", "2,plain,") };
  expect(await summary(NETWORK, files)).toContain(
    "(115 with 1 point that it leaves out at the nearest depot)",
  );
});

test("where today's network breaks a limit, that comes first and nothing is called a saving", async () => {
  const text = await summary(NETWORK, {}, { "depots.max_distance": 6 });
  expect(text).toMatch(
    /^Today's network breaks the longest distance allowed[^]*cost: 65[^]*today's network: 115\n/,
  );
  expect(text).not.toMatch(/saving|extra cost/);
});

test("a limit may be stated from today, and today's plan is exempt from it", async () => {
  const text = `${NETWORK}measure "co2" { per_unit = 2 * distance, max = 0.8 * today }`;
  expect((await load(text)).problem.measures[0].max).toBe(88);
  expect((await load(text, {}, { "points.scale": 0.5 })).problem.measures[0].max).toBe(44);
  expect(await summary(text)).toContain("saving: 50 ");
  expect(await summary(text.replace("0.8 * today", "88"))).toMatch(/^Today's network breaks “co2”/);
  expect(await refusal(load(text, {}, { "points.columns.today": false }))).toMatch(
    /^missing-setting: `today`/,
  );
  expect(await refusal(load(text.replace("2 * distance", "today")))).toMatch(
    /does not know `today`/,
  );
});

test("init sees order lines and today's column, and leaves towns that share a name apart", async () => {
  const { path } = study(NETWORK, { "towns.csv": "name,x,y\nSalem,1,2\nSalem,5,6\nDover,3,3\n" });
  const written = async (data) =>
    readFileSync((await init(path(data), { out: path(`${data}.clap`) })).path, "utf8");
  expect(await written("orders.csv")).toMatch(
    /sum = true[^]*name = "Customer"[^]*today = "Shipped from"/,
  );
  expect(await written("towns.csv")).not.toContain("sum =");
});

test("one cell changes, from the command, the scenario, a case and an axis", async () => {
  const cases = `sites.Bad_Berka.setup = 7
experiment "e" { algorithm = solver, matrix { sites.Gotha.setup = [1, 2], case "a" { points.K2.demand = 9 }, case "b" { existing.West.handling = 3 } } }`;
  const { scenario } = study(NETWORK + cases);
  const { problem, settings, experiments } = await loadScenario(scenario, {
    set: { "sites.Bad Berka.max_load": 11 },
  });
  expect([...problem.sites.setup, ...problem.sites.maxLoad]).toEqual([40, 7, 40, 11]);
  expect(settings.sites).toEqual({ "Bad Berka.max_load": 11, "Bad_Berka.setup": 7 });
  const figures = ({ problem: { sites, points, existing } }) => [
    sites.setup[0],
    points.demand[1],
    existing.handling?.[0],
  ];
  expect(experiments[0].cells.map(figures)).toEqual([
    [1, 9, undefined],
    [1, 20, 3],
    [2, 9, undefined],
    [2, 20, 3],
  ]);
  expect(await refusal(load(NETWORK, {}, { "sites.Gota.setup": 1 }))).toBe(
    "unknown-name: there is no site named `Gota`",
  );
  expect(await refusal(load(NETWORK, {}, { "sites.Gotha.closing": 1 }))).toMatch(/^unknown-column/);
});

test("a formula sees a changed cell", async () => {
  const text = `${NETWORK}measure "m" { per_depot = depot.setup, per_point = point.Tier == "gold" }`;
  const { columns } = (await load(text, {}, { "sites.Gotha.setup": 3, "points.K4.Tier": "gold" }))
    .problem;
  expect([...columns.sites["number setup"]]).toEqual([3, 24]);
  expect(columns.points["text Tier"][3]).toBe(columns.points["text Tier"][0]);
});

test("with vehicles, a point that today's plan divides is on one tour, and is not carried twice", async () => {
  const text = NETWORK.replace("costs.transport = per_demand", "vehicles.max_load = 25");
  const { summary } = await solve(study(text).scenario, {
    set: { "solver.effort": 30 },
    workers: 1,
  });
  // West drives to K4 and back, East to K3 and back, and 60 is setup.
  expect(summary).toContain("against today's network (64)");
});
