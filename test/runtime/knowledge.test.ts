import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../src/api/run.ts";
import { swarmObjective } from "../../src/optimizers/index.ts";
import { knowledgeOf } from "../../src/runtime/own/knowledge.ts";
import { problemOf } from "../compiler/support.ts";
import { ROOT } from "../support/clap.ts";
import { refusal, studyFolder } from "../support/study.ts";

const LINE = `map { x = 0..10, y = 0..10 }
points {\nname x y demand\na 1 0 2\nb 4 0 3\nc 9 0 5\n}
sites {\nname x y setup\nwest 0 0 1\neast 10 0 2\n}
depots { count = 2, max_load = 6 }
weights.penalty = 100
`;

describe.each([
  // The east depot comes first in the genes, and takes b and c.
  ["tes", "capacity", [1, 1], [0.9, 0.1, 0.1]],
  ["rpk_sorted", "proportion", [0.7, 0.3], [0.9, 0.1, 0.2]],
])("under %s", (encoding, sizes, values, keys) => {
  test("genes set by the layout give the plan that was meant, and its violation", async () => {
    const problem = await problemOf(LINE);
    const { dimensions, evaluate } = swarmObjective(problem, encoding, {
      violation: 100,
      forbiddenCell: 1,
    });
    const { layout, inspect, decode } = knowledgeOf(problem, encoding, evaluate);
    const genes = Array(dimensions).fill(0);
    genes[layout.x[0]] = 1;
    layout[sizes].forEach((gene, slot) => (genes[gene] = values[slot]));
    genes.splice(layout.points, 3, ...keys);
    expect(inspect(genes)).toMatchObject({
      cost: 1 + 6 + 1 + 3,
      penalized: 11 + 200,
      feasible: false,
      violation: 2,
      violations: [{ kind: "max-load", amount: 2, depot: 0 }],
      depots: [
        { x: 10, site: 1, points: [1, 2], load: 8 },
        { x: 0, site: 0, points: [0], load: 2 },
      ],
    });
    expect(decode(genes).depots).toEqual(inspect(genes).depots);
  });
});

const ALLOW = { allowCode: true, workers: 1 };
const studyOf = (code, files) =>
  studyFolder(
    `${LINE}optimizer "o" { ${code} }\nalgorithm = o, encoding = tes, runs = 1, evaluations = 2`,
    files,
  );

test("a program is told what a module is, and only `inspect` spends the budget", async () => {
  const genes = "[1, 0, 1, 0, 0, 1, 0.9, 0.9, 0.1]";
  const save = (name) =>
    `fs.writeFileSync(new URL("${name}", import.meta.url), JSON.stringify(told))`;
  const module = studyOf('module = "o.mjs"', {
    "o.mjs": `import fs from "node:fs";
    export default ({ problem, layout, distances, decode, inspect }) => {
      const told = [problem, layout, [distances({ site: 1 }), distances({ x: 1, y: 1 })], [decode(${genes})], [inspect(${genes})]];
      ${save("told")};
      problem.points[0].x = 99;
    }`,
  });
  const program = studyOf(
    `command = [${JSON.stringify(process.execPath)}, "o.mjs"], files = "o.mjs"`,
    {
      "o.mjs": `import fs from "node:fs";
    import { createInterface } from "node:readline";
    const asks = [{ get: "problem" }, { get: "layout" }, { distances: [{ site: 1 }, { x: 1, y: 1 }] }, { decode: [${genes}] }, { inspect: [${genes}] }];
    const told = [];
    for await (const line of createInterface({ input: process.stdin })) {
      told.push(JSON.parse(line));
      if (asks.length === 0) break;
      console.log(JSON.stringify(asks.shift()));
    }
    told.shift();
    ${save("told")};
    process.exit();`,
    },
  );
  for (const study of [module, program]) {
    const { results } = await run(study.scenario, ALLOW);
    expect(results.experiments.default.cells[0].runs).toMatchObject([{ cost: 9, evaluations: 1 }]);
  }
  expect(program.read("told")).toBe(module.read("told"));
  const [problem, , distances] = JSON.parse(module.read("told"));
  expect(problem.points[1]).toEqual({ name: "b", x: 4, y: 0, demand: 3 });
  expect(problem.sites[1]).toEqual({
    name: "east",
    x: 10,
    y: 0,
    setup: 2,
    max_load: 6,
    allowed: true,
  });
  expect(distances).toEqual([
    [9, 6, 1],
    [1, 4, 9],
  ]);
});

test.each(["{ site: 2 }", "{ existing: 0 }", "1", "{ x: NaN, y: 0 }"])(
  "%s is no place",
  async (place) => {
    const study = studyOf('module = "o.mjs"', {
      "o.mjs": `export default (run) => run.distances(${place})`,
    });
    expect(await refusal(run(study.scenario, ALLOW))).toMatchObject([{ code: "bad-place" }]);
  },
);

test("the memetic example comes within 2% of a proven optimum", async () => {
  const read = (name) => readFileSync(join(ROOT, "scenarios/follow-up", name), "utf8");
  const study = studyFolder(read("memetic.clap"), { "memetic.mjs": read("memetic.mjs") });
  const set = { "points.random.seed": 1, evaluations: 500 };
  const { cells } = (await run(study.scenario, { ...ALLOW, set })).results.experiments.memetic;
  const [memetic, solver] = [cells[0], cells.at(-1)];
  expect([solver.status, memetic.summary.feasible]).toEqual(["optimal", 10]);
  expect(memetic.summary.mean / solver.summary.mean).toBeLessThan(1.02);
});
