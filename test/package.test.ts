import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../package.json";
import { folderWith, ROOT } from "./support/clap.ts";

const PROGRAM = `import { ClapError, report, run, solve } from "clap-lang";
const { solution } = await solve("first.clap");
const { results } = await run("first.clap", { set: { runs: 2, evaluations: 100 }, workers: 2 });
await report("first.clap", "first.plan.yaml");
const refusal = await solve("absent.clap").catch((error: unknown) => error);
// @ts-expect-error The declarations must be real types, not any.
const wrong: number = solution.status;
console.log(wrong, Object.keys(results!.experiments).join(), refusal instanceof ClapError);
`;

/** A project with the published files and the declared dependencies, and nothing else of ours. */
function projectWithPackage() {
  const folder = folderWith({
    "first.clap": readFileSync(join(ROOT, "scenarios/first.clap")),
    "program.mts": PROGRAM,
  });
  for (const path of ["package.json", ...manifest.files]) {
    cpSync(join(ROOT, path), join(folder, "node_modules", manifest.name, path), {
      recursive: true,
    });
  }
  for (const name of [...Object.keys(manifest.dependencies), "@types/node"]) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  return folder;
}

test("the published files alone serve a typed program and the command", () => {
  const cwd = projectWithPackage();
  const node = (...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  node(
    tsc,
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    "--types",
    "node",
    "program.mts",
  );
  expect(node("program.mjs")).toBe("optimal default true\n");
  expect(existsSync(join(cwd, "first.report.html"))).toBe(true);
  const command = join("node_modules", manifest.name, manifest.bin.clap);
  expect(node(command, "verify", "first.clap", "first.plan.yaml")).toContain("is current");
});

test("the package exports a function for each command, and no more", async () => {
  expect(Object.keys(await import("clap-lang")).sort()).toEqual([
    ..."ClapError check compile diff distances evaluate explain exportFile format init merge open report run".split(
      " ",
    ),
    ..."solve startLanguageServer tune verify worker".split(" "),
  ]);
});
