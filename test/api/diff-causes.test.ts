import { join } from "node:path";
import { expect, test } from "vitest";
import { diff } from "../../src/api/diff.ts";
import { evaluate } from "../../src/api/evaluate.ts";
import { folderWith } from "../support/clap.ts";

async function causesBetween(...endings) {
  const start = "points.random { count = 3, seed = 1 }\ndepots.max = 1\n";
  const [old, now] = endings.map((ending) =>
    folderWith({ "a.clap": start + ending, "plan.yaml": "depots: [{ x: 0.5, y: 0.5 }]" }),
  );
  for (const folder of [old, now]) {
    await evaluate(join(folder, "a.clap"), join(folder, "plan.yaml"), { out: join(folder, "out") });
  }
  const { causes } = await diff(join(old, "out"), join(now, "out"));
  return [...causes.settings.map(({ path }) => path), ...causes.data.map(({ table }) => table)];
}

test("a new setup cost is one cause, where there is no grid to change", async () => {
  expect(await causesBetween("costs.setup = 1", "costs.setup = 2")).toEqual(["costs.setup"]);
});

test("a new cost in a cell is a change of the grid", async () => {
  expect(await causesBetween("map.grid {\n1 2\n}", "map.grid {\n1 3\n}")).toEqual(["grid"]);
});
