import { spawnSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { format } from "../../src/api/format.ts";
import { UsageError } from "../../src/diagnostics/errors.ts";
import { clap, folderWith, hasPublicData, PUBLIC_DATA, ROOT } from "../support/clap.ts";

const UNTIDY = 'scenario  "镇江"\ndepots{max=5}';
const TIDY = 'scenario "镇江"\ndepots { max = 5 }\n';
const BROKEN = "depots{max: 5}";
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

test("formats a folder, and leaves what it cannot parse", () => {
  const cwd = folderWith({
    "a.clap": BROKEN,
    "deep/b.clap": UNTIDY,
    "c.clap": TIDY,
    "d.txt": UNTIDY,
  });
  const { ino } = statSync(join(cwd, "c.clap"));
  const { status, stdout, stderr } = clap(["fmt", "."], { cwd });
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/colon-for-equals.*a\.clap:1:11.*Formatted deep.b\.clap\n$/s);
  expect(["a.clap", "deep/b.clap", "d.txt"].map((name) => read(cwd, name))).toEqual([
    BROKEN,
    TIDY,
    UNTIDY,
  ]);
  expect(statSync(join(cwd, "c.clap")).ino).toBe(ino);
  expect(readdirSync(join(cwd, "deep"))).toEqual(["b.clap"]);
});

test("--check names the files that would change, and writes nothing", () => {
  const cwd = folderWith({ "a.clap": UNTIDY, "b.clap": TIDY });
  expect(clap(["fmt", "--check", "."], { cwd })).toMatchObject({
    status: 1,
    stderr: "Not formatted: a.clap\n",
  });
  expect(clap(["fmt", "--check", "b.clap"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(read(cwd, "a.clap")).toBe(UNTIDY);
});

test("- and --out - write to standard output alone", () => {
  const cwd = folderWith({ "a.clap": UNTIDY });
  const piped = { status: 0, stdout: TIDY, stderr: "" };
  expect(clap(["fmt", "-"], { input: UNTIDY })).toEqual(piped);
  expect(clap(["fmt", "a.clap", "--out", "-"], { cwd })).toEqual(piped);
  expect(read(cwd, "a.clap")).toBe(UNTIDY);
});

test("standard input has the size limit of a file", () => {
  const { status, stderr } = clap(["fmt", "-"], { input: Buffer.alloc(50_000_001, "#") });
  expect([status, stderr]).toEqual([1, expect.stringContaining("too-large")]);
});

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  [
    "UTF-16 LE with CRLF",
    (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  ],
  ["UTF-16 BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
])("%s stays so", async (_, encode) => {
  const folder = folderWith({ "a.clap": encode(UNTIDY) });
  await format(folder);
  expect(readFileSync(join(folder, "a.clap"))).toEqual(encode(TIDY));
});

test("a file in a legacy encoding is left as it is", async () => {
  const bytes = Buffer.from('scenario  "Málaga"', "latin1");
  const folder = folderWith({ "a.clap": bytes });
  const { changed, diagnostics } = await format(folder);
  expect(changed).toEqual([]);
  expect(diagnostics).toMatchObject([{ help: expect.stringContaining("UTF-8") }]);
  expect(readFileSync(join(folder, "a.clap"))).toEqual(bytes);
});

test("a link stays a link, and its file keeps its mode", async () => {
  const folder = folderWith({ "real.txt": UNTIDY });
  chmodSync(join(folder, "real.txt"), 0o640);
  symlinkSync("real.txt", join(folder, "a.clap"));
  await format(join(folder, "a.clap"));
  expect(lstatSync(join(folder, "a.clap")).isSymbolicLink()).toBe(true);
  expect(statSync(join(folder, "real.txt")).mode & 0o777).toBe(0o640);
  expect(read(folder, "real.txt")).toBe(TIDY);
});

test("a missing file does not stop the others", async () => {
  const folder = folderWith({ "b.clap": UNTIDY });
  const { changed, diagnostics } = await format([join(folder, "a.clap"), join(folder, "b.clap")]);
  expect([changed.length, diagnostics.length]).toEqual([1, 1]);
});

test.each([
  [["a", "b"], { out: "c" }],
  [["a", "-"], {}],
  [["a"], { out: "c", check: true }],
])("%j with %j is a wrong call", async (paths, options) => {
  await expect(format(paths, options)).rejects.toBeInstanceOf(UsageError);
});

test.skipIf(!hasPublicData)("the reference scenarios are already formatted", async () => {
  expect(await format(join(PUBLIC_DATA, "../scenarios"), { check: true })).toEqual({
    changed: [],
    diagnostics: [],
  });
});

describe("Prettier's own command", () => {
  function prettier(files, ...args) {
    const cwd = folderWith({ ".prettierrc": '{ "plugins": ["clap-lang/prettier"] }', ...files });
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(ROOT, join(cwd, "node_modules/clap-lang"));
    const command = join(ROOT, "node_modules/prettier/bin/prettier.cjs");
    return { cwd, ...spawnSync(process.execPath, [command, ...args], { cwd, encoding: "utf8" }) };
  }

  test("writes what clap fmt does, and leaves what it cannot parse", () => {
    const wide = `a = [${"1000, ".repeat(15)}1]\n`;
    const { cwd, status, stderr } = prettier(
      { "a.clap": UNTIDY, "b.clap": BROKEN, "c.clap": wide },
      "--write",
      ".",
    );
    expect(["a.clap", "b.clap", "c.clap"].map((name) => read(cwd, name))).toEqual([
      TIDY,
      BROKEN,
      wide,
    ]);
    expect(status).toBe(2);
    expect(stderr).toContain("instead of `=` (1:11)");
    expect(stderr).not.toMatch(/\bat .*\.m?js/);
  });

  test("takes Prettier's options, and formats fenced code in Markdown", () => {
    const { stdout } = prettier({ "a.md": "```clap\na{\nb=1}\n```\n" }, "--tab-width=4", "a.md");
    expect(stdout).toBe("```clap\na {\n    b = 1\n}\n```\n");
  });
});
