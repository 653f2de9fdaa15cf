import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPlan, readResults } from "../../src/api/read-document.ts";
import { verify } from "../../src/api/verify.ts";
import { ENGINE } from "../../src/model/run-plan.ts";
import { folderWith } from "../support/clap.ts";

const stored = (name) => join(import.meta.dirname, "fixtures/format-1", name);

test("results of format 1 open", async () => {
  const { cells, statistics } = (await readResults(stored("town.results.yaml"))).experiments.sweep;
  expect(cells.filter(({ status }) => status).map(({ best }) => best?.cost)).toEqual([
    undefined,
    14.5,
    13,
  ]);
  expect(statistics.across.problems).toBe(3);
});

test("a plan of format 1 opens", async () => {
  const { status, plan } = await readPlan(stored("town.plan.yaml"));
  expect([status, plan.cost]).toEqual(["optimal", 14.5]);
  expect(plan.depots.flatMap(({ points }) => points)).toEqual([
    "007",
    "no",
    "=1+1",
    "Old Town",
    "镇江",
  ]);
});

test.each(["town.results.yaml", "town.plan.yaml"])(
  "only a new engine makes %s stale",
  async (name) => {
    const { diagnostics } = await verify(stored("town.clap"), stored(name));
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    expect(errors.map(({ code }) => code)).toEqual(ENGINE === 1 ? [] : ["stale"]);
  },
);

test.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16 and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
])("a file saved with %s reads the same", async (_, save) => {
  const folder = folderWith({ saved: save(readFileSync(stored("town.plan.yaml"), "utf8")) });
  expect(await readPlan(join(folder, "saved"))).toEqual(await readPlan(stored("town.plan.yaml")));
});
