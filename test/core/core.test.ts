import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "clap-lang";
import * as core from "clap-lang/core";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/clap.ts";

const { compileText, objective, solveProblem } = core;
const TOWNS = "name,x,y,demand\nÅby,0,0,2\nBro,4,0,3\nCeres,10,8,1\n";
const SOURCE = 'points.file = "./data/towns.csv"\ndepots.max = 2\ncosts.setup = 5\n';
const compiled = async (more = "", options = {}) =>
  (await compileText(SOURCE + more, { files: { "data/towns.csv": TOWNS }, ...options })).problem;

test("it exports four functions and the error, and imports nothing from outside", () => {
  expect(Object.keys(core).sort()).toEqual([
    "ClapError",
    "compileText",
    "explainProblem",
    "objective",
    "solveProblem",
  ]);
  const folder = join(ROOT, "dist/core");
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".js"));
  const asksForNode = (name) => /["']node:/.test(readFileSync(join(folder, name), "utf8"));
  expect(files.length).toBeGreaterThan(1);
  expect(files.filter(asksForNode)).toEqual([]);
});

test("the solution is what the command writes", async () => {
  const folder = folderWith({ "scenario.clap": SOURCE, "data/towns.csv": TOWNS });
  const { solution } = await solve(join(folder, "scenario.clap"));
  expect(solution.plan.cost).toBe(14);
  expect(await solveProblem(structuredClone(await compiled()))).toEqual(solution);
});

test.each([
  ["bytes", new TextEncoder().encode(TOWNS)],
  ["a buffer", new TextEncoder().encode(TOWNS).buffer],
  ["UTF-16", Buffer.from(`\uFEFF${TOWNS}`, "utf16le")],
])("a file may be %s", async (_, content) => {
  const problem = await compiled("", { files: { "data\\towns.csv": content } });
  expect((await solveProblem(problem)).plan.depots[0].points).toEqual(["Åby", "Bro"]);
});

test("paths count from the scenario's name, and `set` wins", async () => {
  const files = { "study/data/towns.csv": TOWNS };
  const problem = await compiled("", { files, name: "study/a.clap", set: { "depots.max": 1 } });
  expect([problem.title, (await solveProblem(problem)).plan.cost]).toEqual(["a", 23]);
});

test("a missing file is a diagnostic, and no problem a clear error", async () => {
  const { problem, diagnostics } = await compileText(SOURCE);
  expect(problem).toBeNull();
  expect(diagnostics[0].message).toContain("not among the files that were given");
  await expect(solveProblem(problem)).rejects.toThrow(core.ClapError);
  await expect(objective(problem)).rejects.toThrow("there is no compiled problem");
});

test.each(["rpk", "rpk_sorted", "tes"])(
  "under %s the objective is the plan's cost",
  async (encoding) => {
    const { dimensions, evaluate, decode } = await objective(await compiled(), { encoding });
    const plans = Array.from({ length: 40 }, (_, k) =>
      Array.from({ length: dimensions }, (_, i) => ((i + 1) * (k + 3) * 0.618) % 1),
    ).filter((genes) => decode(genes).feasible);
    expect(plans.length).toBeGreaterThan(0);
    for (const genes of plans) expect(evaluate(genes)).toBeCloseTo(decode(genes).cost, 6);
    expect(() => evaluate([0.5])).toThrow(core.ClapError);
  },
);

test("an unknown encoding is refused", async () => {
  await expect(objective(await compiled(), { encoding: "keys" })).rejects.toThrow("no encoding");
});
