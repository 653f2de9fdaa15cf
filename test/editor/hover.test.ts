import { expect, test } from "vitest";
import { STAND_IN } from "../grammar/support.ts";
import { openText, VALID } from "./client.ts";

async function hover(marked) {
  return (await (await openText(marked)).ask("hover"))?.contents.value;
}

const standIn = (text) => STAND_IN.replace(text.replace("‸", ""), text);

test.each([
  "de { cross‸over = 0.5 }",
  "de.crossover = 0.‸5",
  "de {\n  cross‸over =\n}",
  'experiment "a" { matrix { de.cross‸over = [0.1] } }',
])("%j gives the meaning and the default", async (marked) => {
  expect(await hover(marked)).toMatch(
    /^`de.crossover`\n\n.+\n\nTakes a number.*\n\nDefault: 0.9455$/,
  );
});

test.each(["# ma‸p", "non‸sense = 1", "map {\n‸\n}"])("%j gives nothing", async (marked) => {
  expect(await hover(marked)).toBeUndefined();
});

test("a grid cell gives its coordinates, north first", async () => {
  expect(await hover(standIn("1 1 1 ‸X X 1"))).toBe(
    "Cell at row 1, column 4\n\nx 0.3..0.4, y 0.9..1; centre (0.35, 0.95)\n\nForbidden.",
  );
  expect(await hover(standIn("1 1 1 1 ‸2 2"))).toContain(
    "x 0.4..0.5, y 0..0.1; centre (0.45, 0.05)\n\nSetup cost 2.",
  );
});

test("a grid cell on a map that the points span, or that has errors elsewhere", async () => {
  const grid = "map.grid {\n  1 2 ‸3\n  4 5 6\n}\n";
  expect(await hover(VALID + grid)).toContain("x 600..900, y 350..700");
  expect(await hover(`map { x = 0..3, y = 0..2 }\nruns: 1\n${grid}`)).toContain("x 2..3, y 1..2");
  expect(await hover(`${VALID + grid}map.forbid "a" { columns = 3 }`)).toContain(
    "Forbidden by `map.forbid`",
  );
});

test("the operating block gives the most economical load", async () => {
  expect(await hover(standIn("oper‸ating {"))).toContain("load is 20, at 1 a unit and 20 in all");
});

test.each([
  ["linear = 2", "each unit costs 2"],
  ["quadratic = 1", "the smaller the depot"],
  ["quadratic = -1", ": the larger the depot"],
  ["cubic = -1, quadratic = 6", "above a load of 3, the larger"],
])("an operating cost of %s has no best load", async (settings, expected) => {
  expect(await hover(`costs.oper‸ating { ${settings} }`)).toContain(expected);
});

test("an experiment's own operating cost counts inside it", async () => {
  expect(
    await hover(standIn("runs = 30").replace("runs = 30", "costs.operating.cu‸bic = 0.005")),
  ).toContain("load is 10,");
});

test("an experiment gives its cells, runs and evaluations", async () => {
  expect(await hover(standIn('exper‸iment "'))).toContain(
    "8 cells, 240 runs, 48,000,000 evaluations.",
  );
  const mixed =
    'experiment "‸a" { runs = 5, evaluations = 1000, matrix { algorithm = [de, solver] } }';
  expect(await hover(VALID + mixed)).toContain(
    "2 cells, 6 runs, 5,000 evaluations, besides the work of 1 solver cell.",
  );
});

test("a value in a table names its column", async () => {
  expect(await hover(standIn("p50  0.85 0.‸05"))).toMatch(/^`y`/);
});
