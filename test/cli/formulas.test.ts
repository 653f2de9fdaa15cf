// One study with formulas, through every command that reads or writes its plan.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { clap, folderWith } from "../support/clap.ts";

const STUDY = `points {
  name x y demand
  a    0 0 4
  b    4 0 9
  c    9 0 1
}
sites {
  name x y CO2
  West 0 0 5
  Mid  4 0 9
  East 9 0 2
}
depots.max = 2
cost "=stock" { per_depot = sqrt(load) }
measure "co2" { per_depot = depot.CO2, max = 11 }
measure "near" { reach = distance <= 4, per_point = demand * (reach >= 1) }
maximize = near
then_minimize = co2
`;

test("a plan with measures and two goals is solved, evaluated, verified, compared and exported", () => {
  const cwd = folderWith({ "a.clap": STUDY });
  const run = (...args) => clap(args, { cwd });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  expect(run("solve", "a.clap").stdout).toContain("Open 2 depots: West and East.");
  const { status, bound, goals, plan } = parse(read("a.plan.yaml"));
  expect([status, plan.cost, bound, plan.measures]).toEqual([
    "optimal",
    -14,
    -14,
    { co2: 7, near: 14 },
  ]);
  expect(goals).toEqual([
    { maximize: "near", best: -14, bound: -14 },
    { minimize: "co2", best: 7, bound: 7 },
  ]);
  expect(plan.parts["=stock"]).toBeCloseTo(Math.sqrt(13) + 1, 9);
  expect(run("verify", "a.clap").status).toBe(0);

  const broken = run("evaluate", "a.clap", "a.plan.yaml", "--set", "measure.co2.max=6");
  expect(broken.stdout + broken.stderr).toMatch(/co2.*7.*6/);
  run("solve", "a.clap", "--set", "measure.co2.max=6", "--out", "b.plan.yaml");
  const { stdout } = run("diff", "a.plan.yaml", "b.plan.yaml");
  expect(stdout).toMatch(/near +14 +13/);
  expect(stdout).toContain("measure.co2.max");
  expect(run("export", "a.clap", "--format", "lp", "--out", "-").stdout).toContain("max(co2)");
  expect(run("report", "a.clap").status).toBe(0);
  expect(read("a.report.html")).toContain('<dt class="symbol">co2');

  writeFileSync(join(cwd, "a.plan.yaml"), read("a.plan.yaml").replace("co2: 7", "co2: 6"));
  expect(run("verify", "a.clap").status).toBe(1);
});
