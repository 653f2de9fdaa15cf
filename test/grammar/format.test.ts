import { describe, expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.ts";
import { formatSource } from "../../src/grammar/print/format.ts";
import { STAND_IN } from "./support.ts";

const formatted = (text) => formatSource(new Source("a.clap", text));

test("restores the stand-in scenario from a cramped copy", async () => {
  const cramped = STAND_IN.replace(/^ +/gm, "").replace(/ +/g, " ").replaceAll(" = ", "=");
  expect(await formatted(cramped)).toBe(STAND_IN);
});

describe.each([
  ["an empty file", "\n\n", ""],
  ["blank lines", "\n\na=1\n\n\n\nb {\n\nc=1\n\n}", "a = 1\n\nb {\n  c = 1\n}\n"],
  ["a short block", "depots{min=2,max=5,}", "depots { min = 2, max = 5 }\n"],
  ["an empty block", "pso {\n\n}", "pso {}\n"],
  [
    "a block too long for its line",
    `a { b = ${"b".repeat(50)}, c = ${"c".repeat(50)} }`,
    `a {\n  b = ${"b".repeat(50)}\n  c = ${"c".repeat(50)}\n}\n`,
  ],
  [
    "spellings",
    "a=[1.50,1E3,+007,200_000,1 .. 9  step 2]",
    "a = [1.50, 1E3, +007, 200_000, 1..9 step 2]\n",
  ],
  ["a range whose dots would run together", "a = 1. ..  .5", "a = 1. .. .5\n"],
  ["a grid", "grid { 10 X 1, 1 2.5 1 }", "grid {\n  10 X   1\n  1  2.5 1\n}\n"],
  [
    "wide and combining characters",
    "p {\nname x\n镇江市 1\nZu\u0308g 2\n🙂 3\n}",
    "p {\n  name   x\n  镇江市 1\n  Zu\u0308g    2\n  🙂     3\n}\n",
  ],
  [
    "comments in a table",
    "p { # open\na 1 # one\n\n# mid\nbb 22   # two\n# end\n} # shut",
    "p { # open\n  a  1  # one\n\n  # mid\n  bb 22 # two\n  # end\n} # shut\n",
  ],
  [
    "one very long name",
    `p {\n${"n".repeat(70)} 1\nab 2\nc 3\n}`,
    `p {\n  ${"n".repeat(70)} 1\n  ab 2\n  c  3\n}\n`,
  ],
  ["an open list", "a = [\npso, de]", "a = [\n  pso,\n  de,\n]\n"],
  ["an open list of numbers", "a = [\n1,\n2]", "a = [\n  1, 2,\n]\n"],
  [
    "comments in a list",
    "a = [pso # old\n# ldes,\n, de]",
    "a = [\n  pso, # old\n  # ldes,\n  de,\n]\n",
  ],
  ["CRLF and a byte-order mark", "\ufeffa=1\r\nb=2", "\ufeffa = 1\r\nb = 2\r\n"],
])("%s", (_, text, expected) => {
  test("is laid out, once and for all", async () => {
    expect(await formatted(text)).toBe(expected);
    expect(await formatted(expected)).toBe(expected);
  });
});

test("refuses a text with syntax errors, and gives them all", async () => {
  await expect(formatted("a: 1\nb = [")).rejects.toMatchObject({
    diagnostics: [
      { code: "colon-for-equals", range: { file: "a.clap" } },
      { code: "unclosed-list" },
    ],
  });
});
