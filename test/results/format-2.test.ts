import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../../src/api/read-document.ts";
import { diff, run, verify } from "../../src/index.ts";
import { folderWith } from "../support/clap.ts";

const STORED = join(import.meta.dirname, "fixtures/format-2");
const [SCENARIO, RESULTS, PLAN] = ["clap", "results.yaml", "plan.yaml"].map(
  (end) => `tight.${end}`,
);

function copied() {
  const folder = folderWith();
  cpSync(STORED, folder, { recursive: true });
  return (name) => join(folder, name);
}

test("its results verify and replay, and so does its plan verify", async () => {
  const path = copied();
  const results = await verify(path(SCENARIO), path(RESULTS), { replay: true, workers: 1 });
  expect(results).toMatchObject({ ok: true, replayed: true, diagnostics: [] });
  expect((await verify(path(SCENARIO), path(PLAN))).ok).toBe(true);
});

test("its statistics, which dropped infeasible runs, do not pass for today's", async () => {
  const path = copied();
  const text = readFileSync(path(RESULTS), "utf8");
  writeFileSync(path(RESULTS), text.replace("format: 2", "format: 3"));
  expect((await verify(path(SCENARIO))).diagnostics[0].code).toBe("does-not-recompute");
  writeFileSync(path(RESULTS), text.replace(/a12: 0\./, "a12: 0.0"));
  expect((await verify(path(SCENARIO))).diagnostics[0].code).toBe("does-not-recompute");
});

test("it is read by today's rules, and running one experiment brings all to them", async () => {
  const path = copied();
  const { statistics } = (await readResults(path(RESULTS))).experiments.tight;
  const { results, runs, reused } = await run(path(SCENARIO), { experiment: "other" });
  expect([results.format, reused]).toEqual([3, runs]);
  expect(results.experiments.tight.statistics).toEqual(statistics);
  expect(await verify(path(SCENARIO))).toMatchObject({ ok: true, diagnostics: [] });
  expect((await diff(join(STORED, RESULTS), path(RESULTS))).changed).toBe(false);
});
