import { describe, expect, test } from "vitest";
import { merge } from "../../src/api/merge.ts";
import { run } from "../../src/api/run.ts";
import { nextEngineCli, startClap } from "../support/processes.ts";
import { expectedBytes, refusal, SECOND_EXPERIMENT, STUDY, studyFolder } from "../support/study.ts";

const BOTH = STUDY + SECOND_EXPERIMENT;
const made = new Map();

async function part(shard, options = {}) {
  const key = JSON.stringify([shard, options]);
  if (!made.has(key)) {
    const study = studyFolder(BOTH);
    await run(study.scenario, { shard, out: study.path("part"), ...options });
    made.set(key, study.read("part"));
  }
  return made.get(key);
}

/** Merges parts, given as names and texts, in a folder that has `old` as its results. */
function merging(parts, old) {
  const study = studyFolder(BOTH, { ...parts, ...(old && { "study.results.yaml": old }) });
  return { study, merged: merge(study.scenario, Object.keys(parts).map(study.path)) };
}

test("parts in any order, one repeated and one saved on Windows, give the bytes of a single run", async () => {
  const c = `\uFEFF${await part("3/3")} \n`.replaceAll("\n", "\r\n");
  const { study, merged } = merging({ c, a: await part("1/3"), again: c, b: await part("2/3") });
  await merged;
  expect(study.read()).toBe(await expectedBytes(BOTH));
});

test("a part has the same bytes on any number of threads", async () => {
  expect(await part("1/3", { workers: 1 })).toBe(await part("1/3"));
});

test("the commands work together, even with more shards than runs", async () => {
  const text = STUDY.replace("runs = 3", "runs = 1")
    .replace("1, 2, 3, 4, 5, 6", "2")
    .replace(", abc", "");
  const study = studyFolder(text);
  const inFolder = (line) => startClap(line.split(" "), { cwd: study.folder }).ended;
  await Promise.all([1, 2].map((index) => inFolder(`run study.clap --shard ${index}/2`)));
  const { status, stdout } = await inFolder(
    "merge study.clap study.2-of-2.part study.1-of-2.part --out -",
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: await expectedBytes(text) });
});

test("parts of one experiment replace it, and keep the others", async () => {
  const { study, merged } = merging(
    { a: await part("1/1", { experiment: "second" }) },
    await expectedBytes(),
  );
  await merged;
  expect(study.read()).toBe(await expectedBytes(BOTH));
});

test("a shard that is run again reuses its part, and never overwrites results", async () => {
  const files = {
    "study.1-of-3.part": await part("1/3"),
    "study.results.yaml": await expectedBytes(),
  };
  const study = studyFolder(BOTH, files);
  expect(await run(study.scenario, { shard: "1/3" })).toMatchObject({ runs: 14, reused: 14 });
  expect(await refusal(run(study.scenario, { shard: "1/3", out: study.out }))).toMatchObject([
    { code: "not-a-part" },
  ]);
  expect(study.read()).toBe(await expectedBytes());
});

describe("it names the fault and writes nothing", () => {
  test("for missing parts", async () => {
    const { study, merged } = merging({ b: await part("2/3") });
    expect(await refusal(merged)).toMatchObject([
      { code: "missing-part", message: "parts 1/3 and 3/3 are missing" },
    ]);
    expect(study.files()).toEqual(["b", "study.clap"]);
  });

  async function fromNextEngine() {
    const args = ["run", studyFolder(BOTH).scenario, "--shard", "3/3", "--out", "-"];
    return (await startClap(args, { cli: await nextEngineCli() }).ended).stdout;
  }

  test.each([
    ["cut in a line", "damaged-part", (text) => text.slice(0, -20)],
    ["cut between lines", "damaged-part", (text) => text.replace(/.*\n$/, "")],
    ["with a changed digit", "damaged-part", (text) => text.replace('"first":', '"first":1')],
    ["with a changed header", "damaged-part", (text) => text.replace('"index":3', '"index":2')],
    ["that is empty", "not-a-part", () => ""],
    ["of a newer format", "newer-format", (text) => text.replace("part 1", "part 2")],
    ["with other settings", "foreign-part", () => part("3/3", { set: { seed: 5 } })],
    ["of one experiment", "foreign-part", () => part("3/3", { experiment: "second" })],
    ["of another division", "foreign-part", () => part("3/4")],
    ["from another engine", "foreign-part", fromNextEngine],
  ])("for a part %s", async (_, code, spoil) => {
    const parts = {
      a: await part("1/3"),
      bad: await spoil(await part("3/3")),
      b: await part("2/3"),
    };
    const { study, merged } = merging(parts, await expectedBytes());
    expect(await refusal(merged)).toMatchObject([
      { code, message: expect.stringContaining(study.path("bad")) },
      { code: "missing-part", message: "part 3/3 is missing" },
    ]);
    expect(study.read()).toBe(await expectedBytes());
  });

  test("when --out is one of the parts", async () => {
    const study = studyFolder(BOTH, { a: await part("1/3") });
    const merged = merge(study.scenario, [study.path("a")], { out: study.path("a") });
    expect(await refusal(merged)).toMatchObject([{ code: "output-is-input" }]);
  });
});
