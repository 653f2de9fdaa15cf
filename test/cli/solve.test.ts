import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate } from "../../src/api/evaluate.ts";
import { solve } from "../../src/api/solve.ts";
import { clap, CLI, folderWith, ROOT } from "../support/clap.ts";

const ZHENJIANG = readFileSync(join(ROOT, "scenarios/table-5.clap"), "utf8");
const LONG = `map { x = 0..100, y = 0..100, distance = euclidean }
points.random.count = 1500
depots.count = 40
`;

test("it prints the planner's table and writes a proven plan that re-scores", async () => {
  const cwd = folderWith({ "city.clap": ZHENJIANG });
  const { status, stdout } = clap(["solve", "city.clap", "--set", "points.first=20"], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/14\.63075[^]*Optimal[^]*depot .* load .* longest/);
  const set = { "points.first": 20 };
  const { plan } = await evaluate(join(cwd, "city.clap"), join(cwd, "city.plan.yaml"), { set });
  expect(plan).toMatchObject({ cost: 14.63075, feasible: true });
});

test("with no plan it exits with 1 and gives the numbers", () => {
  const scenario =
    "points {\nx y demand\n0 0 6\n1 0 6\n2 1 6\n}\ndepots { max = 2, max_load = 10 }\n";
  const cwd = folderWith({ "a.clap": scenario });
  const { status, stdout, stderr } = clap(["solve", "a.clap", "--out", "-"], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^format: \d+\n[^]*status: infeasible/);
  expect(stderr).toMatch(/Infeasible[^]*10/);
  expect(existsSync(join(cwd, "a.plan.yaml"))).toBe(false);
});

test("Ctrl-C keeps the best plan, and its effort gives the same bytes again", async () => {
  const cwd = folderWith({ "a.clap": LONG });
  const child = spawn(process.execPath, [CLI, "solve", "a.clap", "--workers", "2"], { cwd });
  let said = "";
  child.stderr.on("data", (text) => {
    if (!said.includes("cost") && String(text).includes("cost")) child.kill("SIGINT");
    said += text;
  });
  expect(await once(child, "close")).toEqual([0, null]);
  const set = { "solver.effort": /--set solver\.effort=(\d+)/.exec(said)[1] };
  const { out } = await solve(join(cwd, "a.clap"), {
    set,
    workers: 1,
    out: join(cwd, "again.yaml"),
  });
  expect(readFileSync(out, "utf8")).toBe(readFileSync(join(cwd, "a.plan.yaml"), "utf8"));
});

test("a time limit ends the search with a plan", async () => {
  const path = join(folderWith({ "a.clap": LONG }), "a.clap");
  const { solution, stopped } = await solve(path, { timeLimit: 0.1 });
  expect([solution.status, stopped]).toEqual(["feasible", true]);
});

test("a time limit that is no positive number is a wrong call", async () => {
  expect(clap(["solve", "a.clap", "--time-limit", "soon"]).status).toBe(2);
  await expect(solve("a.clap", { timeLimit: 0 })).rejects.toThrow("--time-limit is 0");
});

const BUDGET = readFileSync(
  join(ROOT, "test/solver/fixtures/better-plan-overwritten.clap"),
  "utf8",
);

test("a solve that is cut short keeps a better plan, but not one for another problem", () => {
  const cwd = folderWith({ "a.clap": BUDGET });
  const stored = () => readFileSync(join(cwd, "a.plan.yaml"), "utf8");
  clap(["solve", "a.clap"], { cwd });
  const proven = stored();
  const cut = clap(["solve", "a.clap", "--time-limit", "0.01"], { cwd });
  expect([cut.status, stored()]).toEqual([0, proven]);
  expect(cut.stdout).toMatch(/1,049\.82[^]*Optimal/);
  expect(cut.stderr).toMatch(/Stopped early\. Kept a\.plan\.yaml, which is better/);

  const other = clap(["solve", "a.clap", "--time-limit", "0.01", "--set", "depots.budget=200"], {
    cwd,
  });
  expect(other.stderr).toMatch(/Wrote a\.plan\.yaml/);
  expect(stored()).toMatch(/budget: 200/);
});

test("a solve with less effort says that it replaces a better plan", () => {
  const cwd = folderWith({ "a.clap": BUDGET });
  clap(["solve", "a.clap"], { cwd });
  const { stderr } = clap(["solve", "a.clap", "--set", "solver.effort=1"], { cwd });
  expect(stderr).toMatch(/better-plan-replaced.*1,049\.82/);
});

test("with a million depots, a short time limit is refused and a signal ends the first round", async () => {
  const cwd = folderWith({
    "a.clap": "points.random.count = 5\nmap { x = 0..9, y = 0..9 }\ndepots.count = 1_000_000\n",
  });
  const { status, stderr } = clap(["solve", "a.clap", "--time-limit", "2"], { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/1,000,000 depots takes about 100 s/),
  ]);
  const child = spawn(process.execPath, [CLI, "solve", "a.clap"], { cwd });
  setTimeout(() => child.kill("SIGTERM"), 1500);
  expect(await once(child, "close")).toEqual([null, "SIGTERM"]);
});
