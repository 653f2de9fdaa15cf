// One network for two periods and two futures, through every command that reads or writes its plan.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { compileText } from "../compiler/support.ts";
import { clap, folderWith } from "../support/clap.ts";

const PLACES = `points {
  name x y demand Growth
  a    0 0 10     0
  b    9 0 1      19
}
sites {
  name x y
  West 0 0
  East 9 0
}
sizes {
  name max_load setup max_modules
  unit 12       10    4
}
costs.transport = per_demand
`;
const STUDY = `${PLACES}cost "building" { per_opening = 5 }
period "now" { }
period "later" { points.scale = 1 + point.Growth, weight = 0.5 }
future "calm" { chance = 0.75 }
future "busy" { chance = 0.25, points.scale = 1.05 }
`;

test("its plan is solved, verified, evaluated, compared, exported and reported", () => {
  const cwd = folderWith({
    "a.clap": STUDY,
    "all.yaml": "depots: [{ site: West }, { site: East }]",
    "shrinks.yaml":
      "subplans:\n- { period: now, depots: [{ site: East }] }\n- { period: later, depots: [{ site: West }] }",
  });
  const run = (...args) => clap(args, { cwd });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const { stdout } = run("solve", "a.clap");
  expect(stdout).toContain("In now, open West (unit × 1). In later, open East (unit × 2).");
  const { status, plan } = parse(read("a.plan.yaml"));
  // Now: a module, an opening, and b from afar. Later, at half: three modules and an opening.
  expect([status, plan.cost]).toEqual(["optimal", 10 + 5 + 9 * 1.0125 + 0.5 * 35]);
  expect(plan.subplans.map(({ period, future }) => `${period} ${future}`)).toEqual([
    "now calm",
    "later calm",
    "now busy",
    "later busy",
  ]);
  expect(run("verify", "a.clap").status).toBe(0);
  expect(run("evaluate", "a.clap", "all.yaml", "--out", "b.plan.yaml").stdout).toContain(
    "cost: 55",
  );
  const shrinks = run("evaluate", "a.clap", "shrinks.yaml");
  expect(shrinks.stdout + shrinks.stderr).toMatch(
    /`later`.*`East` is not open, though it is in .*`now`/,
  );
  expect(run("diff", "a.plan.yaml", "b.plan.yaml").stdout).toMatch(
    /now, calm: 24 → 40, with .*East/,
  );

  const csv = run("export", "a.plan.yaml", "--format", "csv", "--out", "-")
    .stdout.trim()
    .split(/\r?\n/);
  expect([csv.length, csv[0].split(",").slice(-3)]).toEqual([
    9,
    ["depot_modules", "period", "future"],
  ]);
  expect(csv.at(-1)).toMatch(/^b,9,0,21,.*East.*,2,later,busy$/);
  for (const format of ["xlsx", "geojson"])
    expect(run("export", "a.plan.yaml", "--format", format, "--out", `a.${format}`).status).toBe(0);
  expect(run("export", "a.clap", "--format", "lp", "--out", "-").stdout).toContain("stays(");
  expect(run("report", "a.clap").status).toBe(0);
  expect(read("a.report.html")).toContain("The plan in each period.");
  expect(run("run", "a.clap").status).toBe(0);

  writeFileSync(join(cwd, "a.plan.yaml"), read("a.plan.yaml").replace("cost: 24\n", "cost: 23\n"));
  expect(run("verify", "a.clap", "a.plan.yaml").status).toBe(1);
});

test("a conflict names the period in which it arises", () => {
  const cwd = folderWith({
    "a.clap": `${PLACES}measure "g" { per_point = point.Growth }\ndepots { max = 1, max_load = 20 }\nperiod "now" { }\nperiod "later" { points.scale = 2 }`,
  });
  const { stdout } = clap(["solve", "a.clap"], { cwd });
  expect(stdout).toContain("`depots.max_load` in the period `later` = 22");
  expect(stdout).not.toContain("`now`");
});

test.each([
  ['future "a" { chance = 0.5 }\nfuture "b" { chance = 0.4 }', "the chances add up to 0.9, not 1"],
  [
    'future "a" { chance = 1 }\nfuture "b" { }',
    "the future `b` has no `chance`, though another has",
  ],
  ['period "a" { sites.West.x = 3 }', "a period cannot change `sites.West.x`"],
  [
    'let.n = 9\npoints.where = point.x <= n\nperiod "a" { let.n = 5 }',
    "the period `a` would add, remove or move a place",
  ],
  [
    'period "a" { depots.max = 1 }\nfuture "b" { depots.count = 2 }',
    "a period and a future both change `depots.count`",
  ],
  ['future "a" { lose = [North] }', "`North`"],
  ["period { }", "this period has no label"],
  ['period "a" { }\nvehicles.max_load = 30', "`period`"],
])("%j is refused", async (text, message) => {
  const { diagnostics } = await compileText(`${PLACES}points.scale = 1 + point.Growth\n${text}`);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});
