import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/api/check.ts";
import { FORMATTERS } from "../../src/cli/check/formats.ts";
import { BASE } from "../compiler/support.ts";
import { clap, folderWith } from "../support/clap.ts";

const WARNS = `${BASE}de.scale = 3\n`;

test("check prints to standard output, and fails on a warning only under --strict", () => {
  const cwd = folderWith({ "a.clap": WARNS });
  const lenient = clap(["check", "."], { cwd });
  expect(lenient).toMatchObject({ status: 0, stderr: "" });
  expect(lenient.stdout).toMatch(
    /^warning\[unusual-value\].*a\.clap:8:12.*Checked 1 scenario: 1 warning\.\n$/s,
  );
  expect(lenient.stdout).not.toContain("\u001b");
  const strict = clap(["check", "a.clap", "--strict", "--format", "json"], { cwd });
  expect([strict.status, JSON.parse(strict.stdout).passed]).toEqual([1, false]);
});

test("a folder is searched in a fixed order, and one bad file does not hide the others", async () => {
  const folder = folderWith({
    "b.clap": Buffer.from(`\ufeff${BASE.replaceAll("\n", "\r\n")}`, "utf16le"),
    "a/deep.clap": WARNS,
    "notes.txt": "",
    ".git/x.clap": "",
    "node_modules/x.clap": "",
  });
  const { scenarios, ...totals } = await check([
    join(folder, "lost.clap"),
    folder,
    join(folder, "b.clap"),
  ]);
  expect(scenarios.map(({ file }) => file.slice(folder.length + 1))).toEqual([
    "lost.clap",
    join("a", "deep.clap"),
    "b.clap",
  ]);
  expect(totals).toEqual({ passed: false, errors: 1, warnings: 1 });
});

test("a folder without scenarios is not passed in silence", async () => {
  await expect(check(folderWith())).rejects.toMatchObject({
    diagnostics: [{ code: "no-scenarios" }],
  });
});

describe("for other programs", () => {
  const range = {
    file: "my data/a,b:100%.clap",
    line: 2,
    column: 3,
    endLine: 2,
    endColumn: 6,
    lineText: "  mxa = 1",
  };
  const diagnostics = [
    {
      severity: "error",
      code: "some-fault",
      message: "50% of {0} [a](b)\n::error::",
      help: "Mend it.",
      range,
      related: [{ range: { ...range, line: 1, endLine: 1 }, message: "first" }],
      fix: { title: "Mend", edits: [{ range, text: "max" }] },
    },
    {
      severity: "warning",
      code: "in-override",
      message: "odd",
      range: { ...range, file: "--set", lineText: "runs=2" },
    },
  ];
  const result = {
    passed: false,
    errors: 1,
    warnings: 1,
    scenarios: [{ file: "s.clap", diagnostics }],
  };

  test("JSON places each diagnostic in a real file", () => {
    const [first, second] = JSON.parse(FORMATTERS.json(result)).diagnostics;
    expect(first).toMatchObject({
      code: "some-fault",
      file: range.file,
      line: 2,
      column: 3,
      scenario: "s.clap",
      fix: { edits: [{ text: "max", endColumn: 6 }] },
    });
    expect(second).toMatchObject({ file: "s.clap", line: 1, message: "odd (in --set runs=2)" });
  });

  test("GitHub's commands are escaped, a line each", () => {
    expect(FORMATTERS.github(result).split("\n")).toEqual([
      "::error file=my data/a%2Cb%3A100%25.clap,line=2,endLine=2,col=3,endColumn=5,title=some-fault::50%25 of {0} [a](b)\\u{a}::error::%0Amy data/a,b:100%25.clap:1: first%0AMend it.",
      "::warning file=s.clap,line=1,endLine=1,col=1,endColumn=1,title=in-override::odd (in --set runs=2)",
      "",
    ]);
  });

  test("SARIF has rules, escaped URIs and messages, related places and fixes", () => {
    const { version, runs } = JSON.parse(FORMATTERS.sarif(result));
    const artifactLocation = { uri: "my%20data/a%2Cb%3A100%25.clap" };
    const region = { startLine: 2, startColumn: 3, endLine: 2, endColumn: 6 };
    expect(version).toBe("2.1.0");
    expect(runs[0].tool.driver.rules.map(({ id }) => id)).toEqual(["some-fault", "in-override"]);
    expect(runs[0].results[0]).toMatchObject({
      ruleId: "some-fault",
      level: "error",
      message: { text: "50% of {{0}} \\[a\\](b)\n::error::. Mend it." },
      locations: [{ physicalLocation: { artifactLocation, region } }],
      relatedLocations: [{ message: { text: "first" } }],
      fixes: [
        {
          artifactChanges: [
            {
              artifactLocation,
              replacements: [{ deletedRegion: region, insertedContent: { text: "max" } }],
            },
          ],
        },
      ],
    });
  });
});
