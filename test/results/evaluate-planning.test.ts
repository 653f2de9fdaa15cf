import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { Random } from "../../src/model/random.ts";
import { completePlan } from "../../src/results/evaluate/complete.ts";
import { transport } from "../../src/results/evaluate/transport.ts";
import { Audit } from "../../src/results/verify/audit.ts";
import { verifyPlan } from "../../src/results/verify/plan-document.ts";
import { parseDocument } from "../../src/results/yaml/read.ts";
import { formatDocument } from "../../src/results/yaml/write.ts";
import { loadHighs } from "../../src/solver/shared/highs.ts";
import { scenarioOf } from "../compiler/support.ts";
import { problemOf } from "../support/problems.ts";
import { evaluated, EVERYTHING, lineScenario, MILL, SIZES, SOURCES } from "./planning.ts";
import { from, refusals, sourceOf } from "./support.ts";

const BOTH = "depots: [{ site: West }, { site: East }]";
const planOf = async (settings, text = BOTH) => evaluated(await lineScenario(settings), text).plan;
const column = ({ depots }, key) => depots.map((depot) => depot[key]);

function complaints(scenario, text) {
  const source = sourceOf(text);
  const audit = new Audit(source, "clap evaluate");
  verifyPlan(scenario, parseDocument(source), audit);
  return audit.diagnostics().map(({ message }) => message);
}

describe("a plan with every key", async () => {
  const scenario = await lineScenario(EVERYTHING);
  const text = formatDocument(
    evaluated(
      scenario,
      `closed: [Mill]
unserved: { C: 5 }
depots:
  - { site: West, size: large, points: [A, B], amounts: { B: 15 }, supplies: { Plant: 20, Port: 5 } }
  - { site: East, amounts: { B: 5, C: 25 } }`,
    ),
  );

  test("is scored as by hand", () => {
    const { plan, places, points } = parse(text);
    expect(plan).toMatchObject({
      cost: 125 + 33 + 0 + 20 + 20 + 5 * 40 + 20 * 11 + 10 * 30 + 250,
      feasible: true,
      parts: { transport: 125, setup: 53, operating: 0, inbound: 740, unserved: 250 },
      service: { demand: 60, served: 55, covered: 35, longest_distance: 6 },
      closed: ["Mill"],
      unserved: { C: 5 },
      depots: [
        { size: "large", points: ["A", "B"], amounts: { B: 15 }, distances: { B: 4 } },
        { size: "large", points: ["B", "C"], supplies: { Plant: 20, Port: 10 } },
      ],
    });
    expect(plan.service.mean_distance).toBeCloseTo(125 / 55, 10);
    expect(places.closed).toEqual([{ name: "Mill", x: 6, y: 0 }]);
    expect(points.rows.map((row) => row[4])).toEqual([1, 4, 1]);
  });

  test("verifies, and evaluates to the same bytes", () => {
    expect(complaints(scenario, text)).toEqual([]);
    expect(formatDocument(evaluated(scenario, text))).toBe(text);
  });

  test.each([
    ["B: 15", "B: 16"],
    ["B: 15", "B: -1"],
    ["B: 15", "Q: 15"],
    ["C: 5", "C: 4"],
    ["Plant: 20", "Plant: 19"],
    ["Plant: 20", "Well: 20"],
    ["size: large", "size: small"],
    ["size: large", "size: huge"],
    ["[Mill]", "[]"],
    ["covered: 35", "covered: 36"],
    ["name: Port, x: 10", "name: Port, x: 9"],
    ["- A\n", "- C\n"],
  ])("fails to verify with %j changed to %j", (old, now) => {
    expect(text).toContain(old);
    expect(complaints(scenario, text.replace(old, now))).not.toEqual([]);
  });

  test("gets an error at each slip", () => {
    const slips = `closed: [Mil, Mill]
unserved: { A: 1, Q: 2 }
depots:
  - { site: West, size: lage, points: [A], supplies: { Plnt: 2 } }
  - { site: East, amounts: { B: 21, C: 0 } }
  - { site: Mill, amounts: [B], supplies: { Port: } }`;
    expect(refusals(() => evaluated(scenario, slips)).sort()).toEqual([
      "invalid-plan 1:15 `Mill` is both closed and open",
      "invalid-plan 2:16 the plan accounts for 11 at `A`, whose demand is 10",
      "invalid-plan 5:33 the plan accounts for 21 at `B`, whose demand is 20",
      "invalid-plan 5:40 the amount for `C` is 0",
      "invalid-plan 6:19 `amounts` must be amounts by name, not this list",
      expect.stringMatching(/^invalid-plan 6:\d+ `Port` must be a number from 0/),
      "unknown-point 2:19 the scenario has no point `Q`",
      "unknown-site 1:10 the scenario has no existing depot `Mil`",
      "unknown-size 4:25 the scenario has no size `lage`",
      "unknown-source 4:56 the scenario has no source `Plnt`",
    ]);
  });
});

describe("what a plan leaves out", () => {
  test("a size is the cheapest that the budget allows", async () => {
    expect(column(await planOf(SIZES), "size")).toEqual(["large", "large"]);
    const text = "depots: [{ site: West, points: [A] }, { site: East, points: [C] }]";
    const plan = await planOf(
      `${SIZES}depots.budget = 30\ncosts.unserved = 9`,
      `unserved: [B]\n${text}`,
    );
    expect([plan.feasible, column(plan, "size")]).toEqual([true, ["small", "large"]]);
  });

  test("a scarce source supplies the depot that saves most by it", async () => {
    const plan = await planOf(SOURCES);
    expect(column(plan, "supplies")).toEqual([{ Plant: 30 }, { Plant: 10, Port: 20 }]);
    const short = await planOf(SOURCES.replace("- 30", "5 30"));
    expect(short.violations.map(({ kind }) => kind)).toEqual(["unsupplied"]);
  });

  test("a point goes to the nearest depot that its pin allows", async () => {
    const plan = await planOf('pin "deal" { points = [A], sites = [East] }');
    expect([plan.feasible, column(plan, "points")]).toEqual([true, [["B"], ["A", "C"]]]);
  });

  test("a point out of reach is unserved only where that is allowed", async () => {
    const far = "depots.max_distance = 4\n";
    const west = "depots: [{ site: West }]";
    expect(await planOf(`${far}minimize = uncovered\nservice.within = 2`, west)).toMatchObject({
      cost: 50,
      minimize: "uncovered",
      money: 95,
      feasible: true,
      unserved: { C: 30 },
    });
    expect((await planOf(far, west)).violations).toMatchObject([{ kind: "max-distance" }]);
  });

  test("demand that may be split goes as near as there is room", async () => {
    const text = "depots: [{ site: West, capacity: 25 }, { site: East }]";
    const plan = await planOf("depots.split = true", text);
    expect([plan.feasible, column(plan, "amounts")]).toEqual([true, [{ B: 15 }, { B: 5 }]]);
    const full = "depots { split = true, max_load = 25 }\n";
    expect((await planOf(`${full}costs.unserved = 9`)).unserved).toEqual({ B: 5, C: 5 });
    expect((await planOf(full)).service.served).toBe(60);
  });

  test("an existing depot is closed, if it may be", async () => {
    expect(await planOf(MILL)).toMatchObject({ closed: ["Mill"], parts: { setup: 13 } });
  });
});

test("a broken rule is named by its label", async () => {
  const { violations } = await planOf('group "one only" { sites = [West, East], max = 1 }');
  expect(violations).toMatchObject([{ kind: "group", rule: "one only", value: 2, limit: 1 }]);
});

test("places without positions have none in the file, which verifies", async () => {
  const data = { "d.csv": "site,point,distance\nS,a,1\nS,b,2\nT,a,3\nT,b,1\n" };
  const scenario = await scenarioOf('algorithm = solver\ndistances.file = "d.csv"', { data });
  const text = formatDocument(evaluated(scenario, "depots: [{ site: T }]"));
  expect(parse(text)).toMatchObject({
    plan: { cost: 4, depots: [{ x: null, y: null, site: "T" }] },
    points: {
      rows: [
        ["a", null, null, 1, 3],
        ["b", null, null, 1, 1],
      ],
    },
  });
  expect(complaints(scenario, text)).toEqual([]);
  expect(formatDocument(evaluated(scenario, text))).toBe(text);
  expect(refusals(() => evaluated(scenario, "depots: [{ x: 0, y: 0 }]"))[0]).toMatch(
    /no positions/,
  );
});

test("a point that changes its depot takes one line out and puts one in", () => {
  const problem = problemOf(from(0, 200).map((index) => [index / 20, 0, 0]));
  const [old, now] = ["[]", "[p100]"].map((points) => {
    const text = `depots: [{ x: 0, y: 0 }, { x: 10, y: 0, points: ${points} }]`;
    return formatDocument(evaluated({ title: "", problem, settings: {} }, text)).split("\n");
  });
  const names = (lines) =>
    lines.filter((line) => /^ +- p\d+$/.test(line)).map((line) => line.trim());
  expect(names(now)).toEqual(names(old).toSpliced(99, 2, "- p101", "- p100"));
});

describe("against an oracle", () => {
  test("flows place as much as an LP does, as cheaply, within every limit", async () => {
    const highs = await loadHighs();
    for (let seed = 1; seed <= 150; seed++) {
      const random = new Random(seed);
      const value = (most) => (seed % 2 ? random.below(most) : random.uniform() * most);
      const loads = from(0, 1 + random.below(12)).map(() => value(9));
      const room = from(0, 1 + random.below(5)).map(() => (random.below(9) ? value(20) : Infinity));
      const costs = loads.map(() => room.map(() => (random.below(6) ? value(9) - 2 : Infinity)));
      const flows = transport(loads, room, (load, bin) => costs[load][bin]);

      const sum = (values) => values.reduce((total, each) => total + each, 0);
      const all = flows.flatMap((own, load) => own.map(([bin, amount]) => ({ load, bin, amount })));
      const total = (key, index) => sum(all.map((flow) => (flow[key] === index ? flow.amount : 0)));
      expect(all.every(({ amount }) => amount > 1e-9)).toBe(true);
      expect(loads.every((most, load) => total("load", load) <= most * (1 + 1e-12))).toBe(true);
      expect(room.every((most, bin) => total("bin", bin) <= most * (1 + 1e-12))).toBe(true);

      const pairs = costs.flatMap((row, load) =>
        row.flatMap((cost, bin) => (cost < Infinity ? [{ load, bin, cost }] : [])),
      );
      const name = ({ load, bin }) => `x${load}_${bin}`;
      const limits = (key, values) =>
        values.flatMap((most, index) => {
          const own = pairs.filter((pair) => pair[key] === index).map(name);
          return own.length > 0 && most < Infinity ? [`${own.join(" + ")} <= ${most}`] : [];
        });
      if (pairs.length === 0) continue;
      const gain = pairs.map((pair) => `${1000 - pair.cost} ${name(pair)}`).join(" + ");
      const rows = [...limits("load", loads), ...limits("bin", room)];
      const best = highs.solve(`Maximize\n${gain}\nSubject To\n${rows.join("\n")}\nEnd`);
      const found = sum(all.map(({ load, bin, amount }) => amount * (1000 - costs[load][bin])));
      expect(found, `seed ${seed}`).toBeCloseTo(best.ObjectiveValue, 5);
    }
  });

  test("sizes under a budget are the best of all combinations", () => {
    for (let seed = 1; seed <= 60; seed++) {
      const random = new Random(seed);
      const values = (most) => Float64Array.from(from(0, 3), () => random.below(most));
      const sizes = {
        names: ["s", "m", "l"],
        maxLoad: Float64Array.of(4, 7, 9),
        setup: values(12),
        handling: values(5),
        place: [null, null, null],
      };
      const rows = from(0, 4).map((x) => [x, 0, 1 + random.below(9)]);
      const problem = problemOf(rows, { sizes, depots: { max: 4, budget: random.below(40) } });
      const depots = rows.map(([x], point) => ({ x, y: 0, points: [point] }));
      const costs = from(0, 81).map((code) => {
        const digits = code.toString(3).padStart(4, "0");
        const sized = depots.map((depot, index) => ({ ...depot, size: +digits[index] }));
        const { feasible, cost } = completePlan(problem, { depots: sized });
        return feasible ? cost : Infinity;
      });
      const { feasible, cost } = completePlan(problem, { depots });
      expect(feasible ? cost : Infinity, `seed ${seed}`).toBe(Math.min(...costs));
    }
  });
});
