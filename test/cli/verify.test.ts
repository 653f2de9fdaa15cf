import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { clap, folderWith } from "../support/clap.ts";

const scenarioWith = (counts) => `points.random { count = 6, seed = 1 }
map { x = 0..1, y = 0..1 }
experiment "e" {
  runs = 5
  evaluations = 200
  algorithm = de
  matrix {
    depots.max = [${counts}]
    encoding = [rpk, tes]
  }
}
`;

test("a new axis value fails verify until it is run, and then shows as added lines", () => {
  const cwd = folderWith({ "s.clap": scenarioWith("2, 4") });
  const inFolder = (...args) => clap(args, { cwd });
  inFolder("run", "s.clap", "--workers", "1");
  const before = readFileSync(join(cwd, "s.results.yaml"), "utf8").split("\n");

  writeFileSync(join(cwd, "s.clap"), scenarioWith("2, 3, 4"));
  expect(inFolder("verify", "s.clap")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("error[incomplete]"),
  });
  inFolder("run", "s.clap", "--workers", "1");
  expect(inFolder("verify", "s.clap", "--replay", "--workers", "1")).toMatchObject({
    status: 0,
    stdout:
      "s.results.yaml is current, and its plans and statistics recompute. A replay gives the same.\n",
  });

  const after = new Set(readFileSync(join(cwd, "s.results.yaml"), "utf8").split("\n"));
  const changed = before
    .slice(0, before.indexOf("      across:"))
    .filter((line) => !after.has(line));
  expect(changed.map((line) => line.trim().split(":")[0])).toEqual(["fingerprint", "depots.max"]);
});
