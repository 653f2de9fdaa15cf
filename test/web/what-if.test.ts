import { expect, test } from "vitest";
import { compileScenario } from "../../src/compiler/compile.ts";
import { memoryHost } from "../../src/core/memory-host.ts";
import { DataFiles } from "../../src/data/index.ts";
import { Source } from "../../src/diagnostics/source.ts";
import { existingBaseline } from "../../src/report/plan/existing.ts";
import { completePlan } from "../../src/results/evaluate/complete.ts";
import { planDocument } from "../../src/results/records/plan-document.ts";
import { locationOf } from "../../src/model/location.ts";
import { withSettings } from "../../src/web/worker/with-settings.ts";
import { readable } from "../../src/report/tables/numbers.ts";
import { scorePlan } from "../../src/model/score.ts";
import { keepingDepot } from "../../src/web/worker/keep-depot.ts";
import { WhatIf } from "../../src/web/worker/what-if.ts";

const POINTS =
  "points {\n name x y demand\n A 0 0 5\n B 1 0 5\n C 2 0 5\n D 9 0 1\n}\ndepots.max = 3\n";
const compile = (text, files = {}) =>
  compileScenario(new Source("a.clap", text), {
    files: new DataFiles(memoryHost(new Map(Object.entries(files)))),
  });
const served = ({ depots }) => depots.map(({ points }) => points.join(""));

async function from(more, ...assignment) {
  const { problem } = await compile(POINTS + more);
  return new WhatIf(
    problem,
    scorePlan(problem, { depots: assignment.map((points, k) => ({ x: 9 * k, y: 0, points })) }),
  );
}

test("points follow the nearest depot, but for one moved by hand, and depots keep their numbers", async () => {
  const whatIf = await from("", [0, 1, 2], [3]);
  whatIf.apply({ kind: "assign", point: 1, depot: 1 });
  whatIf.apply({ kind: "move", depot: 0, to: { x: 9.5, y: 0 } });
  whatIf.apply({ kind: "move", depot: 1, to: { x: 3, y: 0 } });
  expect(served(whatIf)).toEqual(["3", "012"]);
  whatIf.apply({ kind: "add", to: { x: 1, y: 0 } });
  expect(served(whatIf)).toEqual(["3", "12", "0"]);
  whatIf.apply({ kind: "remove", depot: 1 });
  expect(served(whatIf)).toEqual(["3", "012"]);
});

test("an assignment that load limits shaped is kept until the user lets it go", async () => {
  const whatIf = await from("depots.max_load = 10\n", [0, 1], [2, 3]);
  whatIf.apply({ kind: "move", depot: 0, to: { x: 1, y: 0 } });
  expect([served(whatIf), whatIf.plan.feasible]).toEqual([["01", "23"], true]);
  whatIf.apply({ kind: "follow", nearest: true });
  expect([served(whatIf), whatIf.plan.feasible]).toEqual([["012", "3"], false]);
});

test("a what-if is scored afresh for other costs and demands, and stays as it was for its own", async () => {
  const whatIf = await from("depots.split = true\n", [0, 1], [2, 3]);
  whatIf.apply({ kind: "assign", point: 0, depot: 1 });
  const on = async (more) =>
    whatIf.on((await compile(`${POINTS}depots.split = true\n${more}`)).problem);
  const other = await on("costs { setup = 10, transport = per_demand }\npoints.scale = 2\n");
  expect([served(other), other.plan.cost]).toEqual([["1", "023"], 20 + 10 * (1 + 9 + 7)]);
  expect(await on('units.money = "GBP"\n')).toBe(whatIf);
  expect(() => whatIf.apply({ kind: "add", to: { x: 9, y: 0 } })).toThrow("already");
});

const SIZES = "sizes {\n name max_load setup handling\n small 6 20 0.5\n large 15 30 0.25\n}\n";

test.each([
  ["", []],
  [SIZES, []],
  [`${SIZES}existing {\n y x name max_load\n 0 9 "Kept 1" 40 # old\n}\n`, ["Kept 1"]],
  [`${SIZES}existing {\n x y\n 9 0\n}\n`, ["1"]],
])("a kept depot costs what it did, and is none of today's: %j", async (more, today) => {
  let text = `${POINTS}costs.setup = 7\n${more}`;
  const places = [
    { x: 0.5, y: 0 },
    { x: 2, y: 0 },
  ];
  const documents = [];
  for (const kept of [0, 1, 2]) {
    const { tree, scenario, problem, diagnostics } = await compile(text);
    expect(diagnostics.filter(({ code }) => code !== "needs-solver")).toEqual([]);
    const existing = problem.existing.names.map((_, index) =>
      locationOf(problem, { table: "existing", index }),
    );
    const depots = [...existing, ...places.slice(kept)].map((place) => ({ ...place, points: [] }));
    const plan = completePlan(problem, { depots });
    const document = planDocument(scenario, plan);
    const baselines = existingBaseline(problem, document).map(({ plan: record }) => record);
    expect(baselines.flatMap((record) => record.depots.map(({ site }) => site))).toEqual(today);
    expect(baselines.every(({ feasible }) => feasible)).toBe(true);
    documents.push([document.plan.parts, document.plan.depots.map((depot) => depot.max_load)]);
    if (kept < 2) text = keepingDepot(text, tree, scenario, plan.depots[kept]);
  }
  expect(documents.slice(1)).toEqual([documents[0], documents[0]]);
  const { diagnostics } = await compile(text.replace(/planned = \["Kept/, 'planned = ["Kep'));
  expect(diagnostics).toMatchObject([{ code: "unknown-name" }]);
});

test("settings are changed where they stand, added or removed", () => {
  const text =
    "points { columns.x = A, columns.y = B, columns.name = C }\nsites {\n  columns.x = A\n}\n";
  const values = {
    "points.columns.x": undefined,
    "points.columns.y": "2",
    "points.columns.name": undefined,
  };
  expect(withSettings(text, { ...values, "sites.columns.x": undefined, "sites.sheet": "1" })).toBe(
    "points { columns.y = 2 }\nsites {\n}\nsites.sheet = 1\n",
  );
});

test("a message's long figures are rounded, unless they then look alike", () => {
  expect(readable("B1.23456789012 is 1,234.56789012 from (0.15, -50.9812345678), beyond 9.")).toBe(
    "B1.23456789012 is 1,234.57 from (0.15, -50.9812), beyond 9.",
  );
  for (const text of ["10.0000000001, above 10", "`depots.budget` = 1,014.14213562 works"])
    expect(readable(text)).toBe(text);
});

test("one on a named place becomes a rule, once; a table in a file is left alone", async () => {
  const text = `${POINTS}depots.placement = points\nexisting.file = "e.csv"\n`;
  const files = { "e.csv": "name,x,y\nOld,5,0\n" };
  const depot = { x: 1, y: 0, anchor: { table: "points", index: 1 } };
  const { tree, scenario } = await compile(text, files);
  const kept = keepingDepot(text, tree, scenario, depot);
  const again = await compile(kept, files);
  expect(again.problem.groups).toMatchObject([{ label: "keep B", sites: [depot.anchor], min: 1 }]);
  expect(keepingDepot(kept, again.tree, again.scenario, depot)).toBe(kept);
  expect(() => keepingDepot(text, tree, scenario, { x: 1, y: 0, setup: 0 })).toThrow(
    "another file",
  );
});
