import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { cacheWithValhalla, skipValhalla } from "../roads/support.ts";
import { CLI, folderWith, hasPublicData, PUBLIC_DATA, ROOT } from "../support/clap.ts";

const read = (name) => readFileSync(join(ROOT, "docs/tutorials", name), "utf8");

/** Does what the text says: saves each block that names a file, and runs each command. */
function follow(text, cwd, more = {}) {
  const bin = folderWith({ clap: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(join(bin, "clap"), 0o755);
  const author = { NAME: "clap", EMAIL: "clap@example.org" };
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, ...more };
  for (const role of ["AUTHOR", "COMMITTER"])
    for (const key in author) env[`GIT_${role}_${key}`] = author[key];
  for (const [, language, action, name, content] of text.matchAll(
    /^```(\w+)(?: (\w+)=(\S+))?\n(.*?)^```/gms,
  )) {
    if (action) (action === "append" ? appendFileSync : writeFileSync)(join(cwd, name), content);
    if (language !== "console") continue;
    for (const step of content.split(/^\$ /m).slice(1)) {
      const [command, ...shown] = step.trimEnd().split("\n");
      const { status, stdout } = spawnSync("sh", ["-c", `${command} 2>&1`], {
        cwd,
        env,
        encoding: "utf8",
      });
      expect(status, `${command}\n${stdout}`).toBe(step.includes("\nerror[") ? 1 : 0);
      for (const line of shown.filter((each) => each !== "…")) expect(stdout).toContain(line);
    }
  }
}

test("the planner's tutorial goes from order lines to the report in six commands, as the README says", () => {
  const [cwd, text] = [folderWith(), read("planner.md")];
  cpSync(join(ROOT, "scenarios/orders"), cwd, { recursive: true });
  follow(text, cwd);
  expect(text.match(/^\$ /gm)).toHaveLength(6);
  expect(readFileSync(join(cwd, "orders.report.html"), "utf8")).toMatch(
    /344,036 EUR[^]*Erfurt for Weimar[^]*Suhl fills first/,
  );
  const [, shown] = read("../../README.md").match(/```console\n(\$ clap init orders.*?)\n```/s);
  for (const line of shown.split("\n")) expect(text).toContain(`${line.split(/ +#/)[0]}\n`);
}, 300_000);

const [BY_AIR, BY_ROAD] = read("roads.md").split("## 5.");

test("the tutorial on towns leads to a map and a workbook", () => {
  const cwd = folderWith();
  follow(BY_AIR, cwd);
  expect(["towns.report.html", "plan.xlsx"].map((name) => existsSync(join(cwd, name)))).toEqual([
    true,
    true,
  ]);
});

test.skipIf(!hasPublicData || skipValhalla)(
  "it goes on to road times",
  () => {
    const cwd = folderWith();
    follow(BY_AIR.split("To ask what if")[0], cwd);
    symlinkSync(join(PUBLIC_DATA, "osm/liechtenstein.osm.pbf"), join(cwd, "liechtenstein.osm.pbf"));
    const CLAP_CACHE = cacheWithValhalla(
      ["distances", "towns.clap", "--osm", "liechtenstein.osm.pbf"],
      cwd,
    );
    follow(BY_ROAD, cwd, { CLAP_CACHE });
    expect(readFileSync(join(cwd, "towns.report.html"), "utf8")).toContain("OpenStreetMap");
  },
  600_000,
);

test("the researcher's tutorial leads to a reviewed change", () => {
  const cwd = folderWith();
  follow(read("researcher.md"), cwd);
  expect(readFileSync(join(cwd, "tables.tex"), "utf8")).toContain("\\toprule");
});
