import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { evaluate } from "../../src/index.ts";
import { clap, folderWith, ROOT } from "../support/clap.ts";

const SCENARIO = join(ROOT, "scenarios/table-3.clap");
const table4 = (encoding) => join(ROOT, `scenarios/table-4-${encoding}.plan.yaml`);

test("the paper's RPK plan gives the figures of its Table 4", () => {
  const { status, stdout, stderr } = clap(["evaluate", SCENARIO, table4("rpk")]);
  const document = parse(stdout);
  expect(status).toBe(0);
  expect(document.plan).toMatchObject({
    cost: 14.86825,
    feasible: true,
    parts: { transport: 6.2, setup: 3, operating: 56.6825 },
  });
  expect(document.plan.depots[2]).toMatchObject({
    x: 0.9,
    load: 24,
    transport: 2.5,
    operating: 24.96,
  });
  expect(document).not.toHaveProperty("status");
  expect(stderr).toContain("Plan with cost 14.86825");
});

test("standard output carries the plan alone, also when it is named as a device", () => {
  const args = ["evaluate", SCENARIO, table4("rpk")];
  expect(clap([...args, "--out", "/dev/stdout"])).toEqual(clap(args));
});

test("the paper's TES plan gives the figures of its Table 4, charged on capacity", async () => {
  const { plan } = await evaluate(SCENARIO, table4("tes"));
  expect(plan).toMatchObject({ feasible: true, parts: { transport: 5.75, setup: 5 } });
  expect(plan.parts.operating).toBeCloseTo(59.825, 3);
  const printed = [10.88, 20.001, 7.817, 2.031, 19.097];
  expect(plan.depots.map(({ operating }) => operating)).toEqual(
    printed.map((cost) => expect.closeTo(cost, 2)),
  );
});

test("an infeasible plan is printed, with each violation named, and exits with 1", () => {
  const { status, stdout, stderr } = clap([
    "evaluate",
    SCENARIO,
    table4("tes"),
    "--set",
    "depots.max=4",
  ]);
  expect(status).toBe(1);
  expect(parse(stdout).plan.violations).toMatchObject([
    { kind: "depot-count", value: 5, limit: 4 },
  ]);
  expect(stderr).toContain(
    "error[infeasible-plan]: the plan has 5 depots, more than depots.max of 4",
  );
});

test("a bad plan gets a place and a way out, and nothing is written", () => {
  const cwd = folderWith({ "p.yaml": "depots:\n  - { x: 0, y: 0, points: [P1] }\n" });
  const { status, stdout, stderr } = clap(["evaluate", SCENARIO, "p.yaml", "--out", "o.yaml"], {
    cwd,
  });
  expect([status, stdout, readdirSync(cwd)]).toEqual([1, "", ["p.yaml"]]);
  expect(stderr).toMatch(/unknown-point.*`P1`[^]*p\.yaml:2:28[^]*Did you mean `p1`\?/);
});
