import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseValue } from "../../src/grammar/parse.ts";
import { Parser } from "../../src/grammar/parser.ts";
import { quote } from "../../src/grammar/strings.ts";
import { meaningOf, parseText, STAND_IN } from "./support.ts";

function meaning(text) {
  const { tree, diagnostics } = parseText(text);
  expect(diagnostics).toEqual([]);
  return meaningOf(tree);
}

test("Chevrotain finds no fault in the grammar", () => {
  expect(() => new Parser({ validate: true })).not.toThrow();
});

test("reads each kind of statement", () => {
  expect(
    meaning('scenario "A"\nmap.forbid "lake" { rows = 1..5 step 2, columns = [1,\n 3,\n] }'),
  ).toEqual([
    ["word scenario", "string A"],
    {
      "map.forbid": [{ rows: ["1", "..", "5", "2"] }, { columns: ["number 1", "number 3"] }],
      label: "lake",
    },
  ]);
});

test.each([
  "map",
  "scenario",
  "step",
  "007",
  "1e3",
  "3rd",
  "St.Louis",
  "a-1",
  "镇江",
  "Xi’an",
  "'t",
  "a:1",
  "1.2.3",
  "店（北）",
])("a row may be named %s", (name) => {
  const { tree, diagnostics } = parseText(`points {\n  ${name} 1 2\n}`);
  expect(diagnostics).toEqual([]);
  expect(tree.statements[0].statements[0].cells.map(({ text }) => text)).toEqual([name, "1", "2"]);
});

test.each([
  ["-0.1", -0.1],
  ["1e-3", 0.001],
  ["200_000", 200_000],
  ["+.5", 0.5],
  ["010", 10],
  ["1e999", Infinity],
])("%s is a number that keeps its spelling", (text, value) => {
  expect(parseValue(text)).toMatchObject({ kind: "number", text, value });
});

test.each(["0x10", "1_", "1e", "NaN", "0...1", "../a.csv"])("%s is a word", (text) => {
  expect(parseValue(text)).toMatchObject({ kind: "word", text });
});

test.each(["", "1 2", "1 # note", "1\nb = 2", "1, b = 2", "[1", "{}"])(
  "%j is not one value",
  (text) => {
    expect(parseValue(text)).toBeUndefined();
  },
);

test("a tight list of whole numbers is not taken for decimal commas", () => {
  expect(parseValue("[2,4,6]").items).toHaveLength(3);
  expect(parseValue("[0,1]").items).toHaveLength(2);
  expect(parseValue("[10,20, 30]").items).toHaveLength(3);
});

test("a table may be typed on one line", () => {
  expect(meaning("grid { 1 2, 3 X }")[0].grid).toEqual([
    ["number 1", "number 2"],
    ["number 3", "word X"],
  ]);
});

describe("strings", () => {
  test.each([
    [String.raw`"C:\new\towns.csv"`, String.raw`C:\new\towns.csv`],
    [String.raw`"\\server\share"`, String.raw`\\server\share`],
    [String.raw`"The \"Old\" Town"`, 'The "Old" Town'],
    [String.raw`"ends\\"`, "ends\\"],
    ['"“a” # {，}"', "“a” # {，}"],
  ])("%s", (spelling, text) => {
    expect(parseValue(spelling)).toMatchObject({ kind: "string", text });
  });

  test("any text of one line can be quoted", () => {
    const texts = fc.string({ unit: fc.constantFrom("\\", '"', "a", " ", "#", "”") });
    fc.assert(fc.property(texts, (text) => void expect(parseValue(quote(text)).text).toBe(text)));
  });
});

test("spans and comments point into the text", () => {
  const text = "\ufeff# top\r\ndepots.max = 1..2 # why\r\nmap { }";
  const { tree } = parseText(text);
  const [setting, block] = tree.statements;
  const spelt = [setting, setting.path[1], setting.value, block.body, ...tree.comments];
  expect(spelt.map(({ start, end }) => text.slice(start, end))).toEqual([
    "depots.max = 1..2",
    "max",
    "1..2",
    "{ }",
    "# top",
    "# why",
  ]);
});

test.each([
  ["a byte-order mark", `\ufeff${STAND_IN}`],
  ["CRLF", STAND_IN.replaceAll("\n", "\r\n")],
  ["CR", STAND_IN.replaceAll("\n", "\r")],
  ["tabs", STAND_IN.replace(/^ +|(?<=\d) +(?=\d)/gm, "\t")],
  ["no final line break", STAND_IN.trimEnd()],
])("%s changes nothing", (_, text) => {
  expect(meaning(text)).toEqual(meaning(STAND_IN));
});

test("long tables, rows and lists do not overflow the stack", () => {
  const count = 130_000;
  const text = `a {\n${"1\n".repeat(count)}}\n${"1 ".repeat(count)}\nb = [${"1, ".repeat(count)}]`;
  const [table, row, setting] = parseText(text).tree.statements;
  expect([table.statements, row.cells, setting.value.items].map(({ length }) => length)).toEqual([
    count,
    count,
    count,
  ]);
});

test("a text that would not fit in memory is refused", () => {
  const { tree, diagnostics } = parseText("1\n".repeat(4_000_001));
  expect(diagnostics).toMatchObject([
    { code: "too-large", help: expect.stringContaining("data file") },
  ]);
  expect(tree.damaged).toBe(true);
});

test("runaway nesting is refused where it passes the limit; braces in text do not count", () => {
  expect(parseText("a {\n".repeat(200_000)).diagnostics).toMatchObject([
    { code: "too-deep", range: { line: 65 } },
  ]);
  expect(parseText('a = "{" # [\n'.repeat(7000)).diagnostics).toEqual([]);
});
