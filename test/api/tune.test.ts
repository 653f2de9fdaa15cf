import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, format, tune } from "../../src/index.ts";
import { clap, folderWith } from "../support/clap.ts";
import { startClap } from "../support/processes.ts";
import { skipRedis, startRedis } from "../support/redis.ts";
import { refusal, studyFolder } from "../support/study.ts";

const PROBLEM = "points.random { count = 8, seed = 99 }\ndepots.max = 2\nevaluations = 200\n";
const TUNING = `${PROBLEM}tune "de" {
  runs = 150
  de.crossover = 0.5
  space { de.scale = 0.1..1.2, de.population = 4..30, de.at_bound = [clamp, reflect] }
  matrix { points.random.seed = 1..4 }
}
`;
const TUNED = "study.tuned.clap";

let unbroken;
async function expectedText() {
  const study = studyFolder(TUNING);
  if (!unbroken) await tune(study.scenario, { workers: 1 });
  return (unbroken ??= study.read(TUNED));
}

test("it writes a tidy scenario with the winners, the same on two workers", async () => {
  const study = studyFolder(TUNING);
  const { out, settings, runs } = await tune(study.scenario, { workers: 2 });
  expect(study.read(TUNED)).toBe(await expectedText());
  expect(runs).toBeGreaterThan(130);
  expect(settings["de.crossover"]).toBe(0.5);
  expect(settings["de.scale"]).not.toBe(0.6497);
  const [tuned, overridden] = [
    await compile(out),
    await compile(study.scenario, { set: settings }),
  ];
  expect(tuned.experiments).toEqual(overridden.experiments);
  await format(out);
  expect(study.read(TUNED)).toBe(await expectedText());
  expect(study.files()).toEqual(["study.clap", TUNED]);
});

test("it resumes from its journal to the same bytes", async () => {
  const study = studyFolder(TUNING);
  const stop = new AbortController();
  const onProgress = ({ done }) => done >= 60 && stop.abort();
  const [fault] = await refusal(
    tune(study.scenario, { workers: 1, signal: stop.signal, onProgress }),
  );
  expect([fault.code, fault.message]).toEqual(["interrupted", "stopped after 60 runs"]);
  expect((await tune(study.scenario, { workers: 1 })).resumed).toBe(60);
  expect(study.read(TUNED)).toBe(await expectedText());
});

test("it replaces its own file from any folder, but not one that was edited", async () => {
  const study = studyFolder(TUNING, { "out/t.clap": "" });
  const options = { workers: 1, out: study.path("out/t.clap"), set: { runs: 72 } };
  await tune(study.scenario, options);
  await tune(study.scenario, options);
  expect(study.read("out/t.clap")).toContain('extends "../study.clap"');
  appendFileSync(options.out, "seed = 2\n");
  expect(await refusal(tune(study.scenario, options))).toMatchObject([{ code: "edited-output" }]);
  expect(study.read("out/t.clap")).toContain("seed = 2");
});

test("an own optimizer is tuned with permission, and gets only whole numbers", async () => {
  const text = `${PROBLEM}optimizer "s" {
    module = "s.mjs", settings { tries { default = 1, range = 1..200, whole = true }, way = "true" }
  }
  tune { runs = 80, space { s.tries = 1..200, s.way = ["true", "a b"] } }`;
  const study = studyFolder(text, {
    "s.mjs": `export default ({ dimensions, random, evaluate, settings: { tries, way } }) => {
      for (const _ of Array(way === "true" ? tries : 1)) evaluate(Array.from({ length: dimensions }, random));
    }`,
  });
  expect(await refusal(tune(study.scenario))).toMatchObject([{ code: "code-not-allowed" }]);
  const { settings } = await tune(study.scenario, { workers: 1, allowCode: true });
  expect(settings["s.tries"]).toBeGreaterThan(50);
  expect(study.read(TUNED)).toContain('way = "true"');
});

test("the command says what it cannot choose between", () => {
  const { folder } = studyFolder(`${TUNING}tune "wide" { runs = 36, space { de.scale = 0.1..2 } }`);
  const both = clap(["tune", "study.clap"], { cwd: folder });
  expect([both.status, both.stderr]).toEqual([2, expect.stringContaining("--tune NAME")]);
  const one = clap(["tune", "study.clap", "--tune", "wide", "--out", "-"], { cwd: folder });
  expect(one.stdout).toMatch(/^# Written by .*\nextends "study.clap"\n[^]*scale = /);
  expect(one.stderr).toContain("tested-on-training");
});

test.skipIf(skipRedis)("a queue gives the same bytes", async () => {
  const { url } = await startRedis();
  startClap(["worker", "--queue", url, "--workers", "1"], { cwd: folderWith() });
  const study = studyFolder(TUNING);
  await tune(study.scenario, { queue: url });
  expect(study.read(TUNED)).toBe(await expectedText());
});
