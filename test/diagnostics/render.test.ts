import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { Source } from "../../src/diagnostics/source.ts";

function at(text, marked, file = "a.clap") {
  const start = text.indexOf(marked);
  return new Source(file, text).range({ start, end: start + marked.length });
}

const fault = (range, more) => ({ severity: "error", code: "c", message: "m", range, ...more });

/** The line of source and its marks, without the gutter. */
const excerptOf = (range) =>
  renderDiagnostic(fault(range))
    .split("\n")
    .slice(3, 5)
    .map((line) => line.slice(4));

test.each([
  ["wide characters", "镇江 江苏 1", "江苏", ["镇江 江苏 1", "     ^^^^"]],
  ["tabs", "\ta\tb", "b", ["    a    b", "         ^"]],
  ["combining marks and emoji", "e\u0301🚚 x", "x", ["e\u0301🚚 x", "    ^"]],
  ["control characters", "\u001b[2J x", "x", ["\\u{1b}[2J x", "          ^"]],
  ["a span of several lines", "a = [1,\r\n2]", "[1,\r\n2]", ["a = [1,", "    ^^^"]],
])("marks stay under their text with %s", (_, text, marked, expected) => {
  expect(excerptOf(at(text, marked))).toEqual(expected);
});

test("a very long line is cut around the mark, between whole characters", () => {
  const [line, marks] = excerptOf(at(`${"🚚".repeat(50_000)} here ${"b".repeat(100_000)}`, "here"));
  expect(line).toMatch(/^…🚚{19} here b+…$/u);
  expect(line.length).toBeLessThan(105);
  expect(marks).toBe(`${" ".repeat(40)}^^^^`);
});

test("a place in another file gets its own heading, even where there is no text to show", () => {
  const cell = { file: "b.xlsx", line: 12, column: 3, endLine: 12, endColumn: 4 };
  const related = [
    { range: at("x,y", "y", "c.csv"), message: "one" },
    { range: cell, message: "two" },
  ];
  expect(renderDiagnostic(fault(at("a = 1", "1"), { related, help: "h" }))).toBe(`error[c]: m
   ┌─ a.clap:1:5
   │
 1 │ a = 1
   │     ^
   ┌─ c.csv:1:3
   │
 1 │ x,y
   │   - one
   ┌─ b.xlsx:12:3 (two)
   = h
`);
});

test("colour is added only on request, and changes no text", () => {
  const diagnostic = fault(at("a", "a", "\u001b.clap"), { message: "\u001b", help: "\u001b" });
  const coloured = renderDiagnostic(diagnostic, { colour: true });
  expect(renderDiagnostic(diagnostic)).not.toContain("\u001b");
  expect(coloured).toContain("\u001b[31m");
  expect(stripVTControlCharacters(coloured)).toBe(renderDiagnostic(diagnostic));
});
