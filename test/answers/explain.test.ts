import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { diff, explain, report, run, solve, verify } from "clap-lang";
import { compileText, explainProblem } from "clap-lang/core";
import { expect, test } from "vitest";
import { NETWORK, ORDERS, refusal, study } from "./support.ts";

const read = (path) => readFileSync(path, "utf8");
const FORMULAS = `${NETWORK}require "near" { if = point.Tier == "gold", then = distance <= 0.5 }
cost "stock" { per_depot = sqrt(load) }
measure "backed" { reach = distance <= 5, per_point = demand * (reach >= 2) }`;

async function inMemory(text, set = {}, options = {}) {
  const { problem } = await compileText(text, { files: { "orders.csv": ORDERS }, set });
  return explainProblem(problem, options);
}

test("the file has the same bytes on one worker or two, with a stored plan or without, and verifies", async () => {
  const { scenario, path } = study();
  const { out, explanation } = await explain(scenario, { workers: 1 });
  await solve(scenario, { workers: 1 });
  expect(read((await explain(scenario, { workers: 2, out: path("two.yaml") })).out)).toBe(
    read(out),
  );
  expect(explanation).toMatchObject({
    best: { cost: 65, status: "optimal", open: ["West", "East"] },
    sites: {
      "Bad Berka": {
        open: false,
        cost: 72,
        closes: ["West"],
        parts: { transport: 8, setup: -1 },
        break_even: 17,
      },
    },
    losses: { West: { short: 10, status: "optimal" } },
    growth: { scale: 1.25, fills: "East", status: "optimal" },
  });
  expect(await verify(scenario, out, { replay: true, workers: 1 })).toMatchObject({
    ok: true,
    replayed: true,
    kind: "explanation",
  });
  expect(
    (await verify(scenario, out, { set: { "sites.Gotha.setup": 1 } })).diagnostics[0].message,
  ).toMatch(/stale.*sites\.Gotha\.setup/);

  const text = read(out);
  for (const [from, to] of [
    ["break_even: 17", "break_even: 18"],
    ["short: 10", "short: 0"],
    ["factor: 1.25", "factor: 1.5"],
    [/(Gotha: .*plan: )\d+/, "$11"],
  ]) {
    writeFileSync(path("edited.yaml"), text.replace(from, to));
    expect((await verify(scenario, path("edited.yaml"))).ok, `${from}`).toBe(false);
  }
  const cheaper = await explain(scenario, {
    set: { "sites.Bad Berka.setup": 16 },
    out: path("b.yaml"),
    workers: 1,
  });
  expect((await diff(out, cheaper.out)).answers).toContainEqual({
    question: "best",
    figure: "open",
    old: ["West", "East"],
    new: ["Bad Berka", "East"],
  });
  expect(await refusal(diff(out, path("net.plan.yaml")))).toMatch(/^wrong-kind-of-file/);
});

test("a stop keeps the answers so far, and never replaces a file that has more", async () => {
  const { scenario } = study();
  const stopped = () => {
    const stop = new AbortController();
    return explain(scenario, {
      workers: 1,
      signal: stop.signal,
      onProgress: ({ answered }) => answered === 2 && stop.abort(),
    });
  };
  const { out, explanation } = await stopped();
  expect([
    explanation.next.length,
    Object.keys(explanation.sites),
    explanation.unanswered > 0,
  ]).toEqual([3, ["West"], true]);
  expect((await verify(scenario, out)).ok).toBe(true);
  const whole = read((await explain(scenario, { workers: 1 })).out);
  expect([(await stopped()).out, read(out)]).toEqual([null, whole]);
});

test("one site is answered in words, and writes nothing", async () => {
  const { scenario, path } = study();
  const { summary } = await explain(scenario, { about: ["bad berka"], workers: 1 });
  expect(summary).toContain(
    "(Bad Berka for West) has cost 72.\nThe change is +7 (10.8%): transport +8, setup −1.\nIt breaks even at a setup of 17",
  );
  expect(existsSync(path("net.explain.yaml"))).toBe(false);
  expect(await refusal(explain(scenario, { about: ["Gota"] }))).toMatch(
    /no site, rule or limit `Gota`/,
  );
});

test("it prices labelled rules, counts labelled costs, and follows a maximized or second goal", async () => {
  const { best, limits } = await inMemory(
    FORMULAS,
    { "sites.Bad Berka.setup": 1 },
    { about: ["near"] },
  );
  expect([best.open, limits.near.opens, limits.near.closes]).toEqual([
    ["West", "East"],
    ["Bad Berka"],
    ["West"],
  ]);
  expect(limits.near.change).toBe(-16);

  const backed = await inMemory(FORMULAS, { maximize: "backed", "depots.max": 3 });
  // Without Gotha, no point is in reach of two depots.
  expect([backed.best.cost, backed.losses.Gotha.cost, backed.sites.Gotha.break_even]).toEqual([
    -35,
    0,
    undefined,
  ]);
  expect(backed.sites.Gotha.parts).toHaveProperty("setup");

  const fewest = await inMemory(
    NETWORK,
    { minimize: "depots", then_minimize: "cost" },
    { about: ["next"] },
  );
  expect(
    [fewest.best, ...fewest.next]
      .map(({ cost, second, status }) => `${cost} ${second} ${status}`)
      .slice(0, 3),
  ).toEqual(["1 220 optimal", "2 65 optimal", "2 72 optimal"]);
});

test("no break-even value is given where setup does more than add, and no site is asked about anywhere", async () => {
  const about = { about: ["Gotha"] };
  const budget = await inMemory(NETWORK, { "depots.budget": 100 }, about);
  const read = await inMemory(`${NETWORK}cost "tax" { per_depot = 0.1 * depot.setup }`, {}, about);
  expect([budget, read].map(({ sites }) => [sites.Gotha.status, sites.Gotha.break_even])).toEqual([
    ["optimal", undefined],
    ["optimal", undefined],
  ]);
  const anywhere = await inMemory('points { file = "orders.csv", sum = true }\ndepots.count = 2');
  expect([
    anywhere.sites,
    anywhere.next,
    Object.keys(anywhere.losses),
    anywhere.growth.unlimited,
  ]).toEqual([undefined, undefined, ["depot 1", "depot 2"], true]);
});

test("the report leads with the board's questions, and has no path or file name above its appendix", async () => {
  const text = `scenario "Net"\n${NETWORK}depots { max = 3, max_distance = 12 }\nweights.setup = 2
experiment "count" { algorithm = solver, matrix { depots.count = 1..3 } }`;
  const { scenario } = study(text);
  await solve(scenario, { workers: 1 });
  await Promise.all([explain(scenario, { workers: 1 }), run(scenario, { workers: 1 })]);
  const top = async (options) =>
    read((await report(scenario, undefined, options)).out)
      .replace(/<style>[^]*<\/style>|<\/?(?!h2)[^>]*>/g, " ")
      .split("Appendix")[0];
  const words = await top();
  expect(words).toMatch(
    /saving[^]*Today's network[^]*This plan[^]*part by part[^]*What is next best[^]*Risks[^]*fills first[^]*How many depots[^]*today/,
  );
  expect(words).not.toMatch(/\.(csv|yaml|clap)\b|\b(depots|points|sites)\.[a-z]|max_|×/);

  const warnings = [];
  await solve(scenario, { set: { "points.scale": 1.1 }, workers: 1 });
  expect(
    await top({ set: { "points.scale": 1.1 }, onWarning: ({ message }) => warnings.push(message) }),
  ).not.toContain("Risks");
  expect(warnings.join()).toContain("the explanation is stale");
});

test("a time limit marks the cells that it cut short, which replay and are solved again", async () => {
  const { scenario } = study(
    'points.random.count = 600\nmap { x = 0..99, y = 0..99 }\ndepots.count = 12\nsolver.effort = 150\nexperiment "e" { algorithm = solver }',
  );
  const { results, summary, out } = await run(scenario, { timeLimit: 0.001, workers: 1 });
  expect([results.experiments.e.cells[0].stopped, /cut short/.test(summary)]).toEqual([true, true]);
  expect(await verify(scenario, out, { replay: true, workers: 1 })).toMatchObject({
    ok: true,
    replayed: true,
  });
  const again = await run(scenario, { workers: 1 });
  expect([again.reused, again.results.experiments.e.cells[0].stopped]).toEqual([0, undefined]);
});
