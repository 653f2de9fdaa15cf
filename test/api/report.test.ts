import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { report } from "../../src/api/report.ts";
import { run } from "../../src/api/run.ts";
import { solve } from "../../src/api/solve.ts";
import { newPage, skipChromium } from "../support/chromium.ts";
import { clap, folderWith } from "../support/clap.ts";

const HOSTILE = "</title><script>alert(1)</script><img src=x> &amp;";

const scenarioWith = (experiment) => `scenario "${HOSTILE}"
map {
  x = 0..10
  y = 0..10
  grid {
    1 X
    2 3
  }
}
points {
  name x y demand
  "${HOSTILE}" 1 1 3
  b 2 8 1
  c 9 2 2
  d 7 4 5
}
depots { max = 2 }
experiment "../${HOSTILE}" {
${experiment}
}
`;

const SWEEP = `runs = 5
evaluations = 400
matrix {
  depots.max = [1, 2]
  algorithm = [de, abc, solver]
  encoding = [rpk, tes]
}`;

async function ran(experiment = SWEEP, set = {}) {
  const folder = folderWith({ "city.clap": scenarioWith(experiment) });
  const scenario = join(folder, "city.clap");
  await run(scenario, { workers: 1, set });
  return { folder, scenario };
}

test("a sweep gets every figure, each a file inside the folder that was named", async () => {
  const { folder, scenario } = await ran();
  const svg = join(folder, "figures");
  const { figures } = await report(scenario, undefined, { svg });
  const names = figures.map((path) => basename(path));
  expect(readdirSync(svg).sort()).toEqual(names.toSorted());
  const overview = ["cost-grid", "points", "cost-curve", "improvement", "sensitivity-depots-max"];
  const details = ["boxes", "convergence", "gaps", "plan"].map((name) => `depots-max-2-${name}`);
  for (const name of [...overview, ...details]) {
    expect(names).toContainEqual(expect.stringMatching(`${name}\\.svg$`));
  }
});

test.each([
  ["one run of one evaluation", "runs = 1\nevaluations = 1", {}],
  ["a flat cost", SWEEP, { "weights.transport": 0, "weights.setup": 0 }],
  ["no feasible run", SWEEP, { "depots.max_load": 4 }],
  [
    "an axis of words",
    "runs = 2\nevaluations = 50\nmatrix { map.distance = [manhattan, euclidean] }",
    {},
  ],
])("%s is drawn without a gap in the figures", async (_, experiment, set) => {
  const { scenario } = await ran(experiment, set);
  const page = readFileSync((await report(scenario, undefined, { set })).out, "utf8");
  expect(page).toContain("mean cost");
  expect(page).not.toMatch(/NaN|undefined|Infinity|(width|height)="-/);
});

test("a plan beside the results gives the optimizers their gap", async () => {
  const { scenario } = await ran("runs = 2\nevaluations = 50");
  await solve(scenario, { workers: 1 });
  const page = readFileSync((await report(scenario)).out, "utf8");
  expect(page).toContain("Optimal: it is proven");
  expect(page).toContain("Cost above the proven bound");
});

test("stale results are refused, or left out beside a current plan", async () => {
  const { folder, scenario } = await ran("runs = 2\nevaluations = 50");
  writeFileSync(scenario, readFileSync(scenario, "utf8").replace("d 7 4 5", "d 7 3 5"));
  await expect(report(scenario)).rejects.toThrow("stale");
  expect(existsSync(join(folder, "city.report.html"))).toBe(false);

  await solve(scenario, { workers: 1 });
  const warnings = [];
  const { out } = await report(scenario, undefined, { onWarning: (w) => warnings.push(w.code) });
  expect(warnings).toContain("stale");
  expect(readFileSync(out, "utf8")).not.toContain("Experiment");
});

test("the command draws a hand-written plan, and says when there is nothing to draw", () => {
  const plan = "depots: [{ x: 9, y: 9 }]\n";
  const cwd = folderWith({ "city.clap": scenarioWith(""), "mine.yaml": plan });
  const drawn = clap(["report", "city.clap", "mine.yaml", "--out", "-"], { cwd });
  expect(drawn.stdout).toMatch(/^<!doctype html>.*Why the plan is infeasible.*<\/html>\n$/s);
  expect(clap(["report", "city.clap"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("nothing-to-report"),
  });
});

test.skipIf(skipChromium)(
  "in Chromium the page makes no request, logs no error and keeps names as text",
  async () => {
    const { folder, scenario } = await ran();
    const { out, figures } = await report(scenario, undefined, { svg: join(folder, "figures") });
    const page = await newPage();
    const events = [];
    page.on("console", (message) => events.push(message.text()));
    page.on("pageerror", (error) => events.push(error.message));
    page.on("request", (request) => events.push(request.url()));
    await page.goto(pathToFileURL(out).href);

    expect(events).toEqual([pathToFileURL(out).href]);
    expect(await page.title()).toBe(HOSTILE);
    expect(await page.locator("script, img").count()).toBe(0);
    expect(await page.locator("figure > svg").count()).toBe(figures.length);
    expect(await page.locator("circle > title").allTextContents()).toContain(
      `${HOSTILE}: demand 3`,
    );
    const malformed = await page.evaluate(
      (files) =>
        files.filter((text) =>
          new DOMParser().parseFromString(text, "image/svg+xml").querySelector("parsererror"),
        ),
      figures.map((path) => readFileSync(path, "utf8")),
    );
    expect(malformed).toEqual([]);
  },
);
