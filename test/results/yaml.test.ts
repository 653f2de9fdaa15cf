import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { LIMITS } from "../../src/limits.ts";
import { EXPLANATION_SCHEMA } from "../../src/results/explanation/schema.ts";
import { PLAN_SCHEMA } from "../../src/results/schema/plan.ts";
import { RESULTS_SCHEMA } from "../../src/results/schema/results.ts";
import { TRACE_SCHEMA } from "../../src/results/schema/trace.ts";
import { Locator } from "../../src/results/yaml/locate.ts";
import { readOwnLayout } from "../../src/results/yaml/own-layout.ts";
import { parseDocument } from "../../src/results/yaml/read.ts";
import { formatScalar } from "../../src/results/yaml/scalars.ts";
import { formatDocument } from "../../src/results/yaml/write.ts";
import {
  HOSTILE_NAMES,
  planNaming,
  refusals,
  resultsOf,
  solverCell,
  sourceOf,
  swarmCell,
} from "./support.ts";

const cells = [
  swarmCell({ algorithm: "de", encoding: "rpk" }, [2, -1]),
  solverCell({ algorithm: "solver" }, null, null),
];
const results = resultsOf(cells, { map: { y: [0, 1] }, matrix: { "depots.max": [2] }, pso: {} });
const text = formatDocument(results);
const read = (content) => parseDocument(sourceOf(content));
const refused = (content) => refusals(() => read(content)).join("\n");

describe("writing", () => {
  test.each(["1.1", "1.2"])("a YAML %s reader gets back every name and number", (version) => {
    const name = fc.oneof(
      fc.constantFrom(...HOSTILE_NAMES),
      fc.string(),
      fc.string({ unit: "binary" }),
    );
    const number = fc.double({ noNaN: true }).map((value) => value + 0);
    const roundTrip = (value) => {
      const [block, flow] = [`- ${formatScalar(value)}`, `[${formatScalar(value)}]`];
      expect([parse(block, { version }), parse(flow, { version })]).toEqual([[value], [value]]);
      expect(readOwnLayout(`a: ${flow}`, "typed")).toEqual({ a: [value] });
    };
    HOSTILE_NAMES.forEach(roundTrip);
    fc.assert(fc.property(fc.oneof(name, number), roundTrip), { numRuns: 500 });
  });

  test("an exponent has the point and sign that PyYAML needs", () => {
    expect([1e-7, 1e21, 1.5e-7, -0].map(formatScalar)).toEqual([
      "1.0e-7",
      "1.0e+21",
      "1.5e-7",
      "0",
    ]);
  });

  test("a run takes one line, and a record read in any order of keys gives the same bytes", () => {
    expect(text).toContain(
      "\n          - { run: 1, cost: 2, depots: 1, feasible: true, evaluations: 4 }\n",
    );
    const shuffled = read(
      stringify(results, { sortMapEntries: true, aliasDuplicateObjects: false }),
    );
    expect(formatDocument(shuffled)).toBe(text);
  });

  test.each([
    ["results", RESULTS_SCHEMA],
    ["plan", PLAN_SCHEMA],
    ["trace", TRACE_SCHEMA],
    ["explain", EXPLANATION_SCHEMA],
  ])("the shipped %s schema is the one that reading uses", async (name, schema) => {
    const json = `${JSON.stringify(schema, null, 2)}\n`;
    await expect(json).toMatchFileSnapshot(`../../schemas/${name}.schema.json`);
  });
});

describe("the reader of our own layout", () => {
  test("takes all that we write, and agrees with the yaml package", () => {
    const named = HOSTILE_NAMES.map((name) => resultsOf([swarmCell({ a: name }, [1])], {}, name));
    for (const document of [results, planNaming(HOSTILE_NAMES), ...named]) {
      const written = formatDocument(document);
      expect(JSON.stringify(readOwnLayout(written, "typed"))).toBe(JSON.stringify(parse(written)));
      expect(readOwnLayout(written, "typed")).toEqual(document);
    }
  });

  test("after any small edit, either declines or agrees with the yaml package", () => {
    const sample = 'a: 1\nb:\n  - c: [p1, "q", 2.5]\n    d: { y: true, e: null }\n  - []\nf: x y\n';
    const insert = fc.constantFrom(
      ..."\n\r\t -#:,[]{}\"'&*!|>?%@`0e.a\\\u0085\u00a0\u2028",
      "",
      "  ",
      "- ",
      ": ",
    );
    const edit = fc.tuple(fc.nat(sample.length), fc.nat(2), insert);
    let accepted = 0;
    const agrees = (edits) => {
      const edited = edits.reduce(
        (s, [at, cut, put]) => s.slice(0, at) + put + s.slice(at + cut),
        sample,
      );
      const own = readOwnLayout(edited, "typed");
      if (own === undefined) return;
      accepted++;
      expect(own).toEqual(parse(edited));
      expect(readOwnLayout(edited, "text")).toEqual(parse(edited, { schema: "failsafe" }));
    };
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), agrees), {
      numRuns: 5000,
    });
    expect(accepted).toBeGreaterThan(200);
  });
});

describe("reading", () => {
  test.each([
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR alone", text.replaceAll("\n", "\r")],
    ...[2, 4, 8].map((width) => [
      `tabs for ${width} spaces`,
      text.replaceAll(" ".repeat(width), "\t"),
    ]),
    ["tabs after keys", text.replaceAll(": ", ":\t")],
    ["True for true", text.replaceAll("true", "True")],
    ["no final newline", text.trimEnd()],
    ["comments", `# Reviewed\n\n${text.replace("\n", " # note\n")}# End`],
    ["document markers", `---\n${text}...\n`],
    ["another layout, with aliases", stringify(results)],
    ["JSON", JSON.stringify(results, null, "\t")],
  ])("accepts %s", (_, content) => {
    expect(read(content)).toEqual(results);
  });

  test.each([
    ["results", text],
    ["a plan", formatDocument(planNaming(["a", "b"]))],
  ])("says that %s cut anywhere is cut short", (_, whole) => {
    for (let length = "format: 1".length; length < whole.length - 1; length++) {
      expect(refused(whole.slice(0, length))).toMatch(/^cut-short /);
    }
  });

  const bomb = [..."abcdefghi"]
    .map((key, i) => `${key}: &k${i + 1} [${`*k${i}, `.repeat(9)}]`)
    .join("\n");
  test.each([
    ["an empty file", "", /^not-a-clap-file .* is empty/],
    ["another program's file", "name: ci\non: push\n", /^not-a-clap-file/],
    ["another program's `format`", "format: 3\nname: x\n", /^not-a-clap-file/],
    ["a CSV file", "name,x,y\np1,1,2\n", /^not-a-clap-file/],
    ["a hand-written plan", "plan:\n  depots: []\n", /^not-a-clap-file .* hand-written plan/],
    ["a newer format", "format: 9\nengine: 5\nall: [new", /^newer-format 1:1 .* format 9/],
    [
      "conflict markers",
      text.replace("scenario", "<<<<<<< HEAD\n=======\n>>>>>>> b\nscenario"),
      /^merge-conflict 3:1/,
    ],
    [
      "a repeated key",
      text.replace("scenario", "engine: 1\nscenario"),
      /^yaml-syntax 3:1 .*`engine` is repeated/,
    ],
    ["two documents", `${text}---\n${text}`, /^yaml-syntax .* second document/],
    ["tabs of unknown width", "a:\n  b:\n\tc: 1\n", /^yaml-syntax 3:1 .* width of a tab/],
    [
      "an unknown key",
      text.replace("scenario", "colour: red\nscenario"),
      /^invalid-file 3:1 .*`colour`/,
    ],
    [
      "a word for a number",
      text.replace("cost: 2,", "cost: two,"),
      /^invalid-file \d+:29 .*runs\[0\].cost.* not `two`/,
    ],
    ["NaN", text.replace("cost: 2,", "cost: .nan,"), /^invalid-file .*runs\[0\].cost/],
    ["an alias bomb", `z: &k0 x\n${bomb}`, /^too-large .* aliases/],
    ["too many aliases", `a: &a 1\nb: [${"*a, ".repeat(101)}]`, /^too-large 2:\d+ .* 100 aliases/],
    ["an alias of itself", "a: &a [*a]", /^yaml-syntax 1:8 .* its own anchor/],
    ["a flood of tokens", `a:  [${"x,".repeat(400_000)}]`, /^too-large .* tokens/],
    ["a flood of blank lines", `${"\n".repeat(20_000_000)}a: 1`, /^too-large/],
    ["deep nesting", `a: ${"[".repeat(10_000)}`, /^too-large 1:\d+ .* 64 levels/],
    [
      "a huge file in another layout",
      "- a\n".repeat(LIMITS.freeYamlCharacters / 4 + 1),
      /^too-large/,
    ],
  ])("refuses %s, and says why", (_, content, expected) => {
    expect(refused(content)).toMatch(expected);
  });

  test("finds every value at the same place, by indents or by the general parser", () => {
    const pathsIn = (value, path) =>
      typeof value === "object" && value !== null
        ? Object.entries(value).flatMap(([key, child]) =>
            pathsIn(child, [...path, Array.isArray(value) ? +key : key]),
          )
        : [path];
    const [own, general] = [text, `${text}...\n`].map((content) => new Locator(sourceOf(content)));
    const paths = pathsIn(results, []);
    expect(paths.map((path) => own.rangeOf(path))).toEqual(
      paths.map((path) => general.rangeOf(path)),
    );
    expect(own.rangeOf(["scenario"])).toMatchObject({ line: 3, column: 11, endColumn: 16 });
  });
});
