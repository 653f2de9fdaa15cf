// A cell means what it shows.
import { expect, test } from "vitest";
import { readDistances, readGrid, readPoints, readSites, workbook } from "./support.ts";

const HEADER = ["name", "x", "y", "capacity", "setup"];

test.each([
  ["down", [HEADER, ["A", 1, 2, 70, 5], ["B", 3, 4, null, 6]], ["D2:D3"], [70, 70], [5, 6]],
  ["across and down", [HEADER, ["A", 1, 2, 70], ["B", 3, 4]], ["D2:E3"], [70, 70], [70, 70]],
  [
    "over an old value",
    [HEADER, ["A", 1, 2, 70, 5], ["B", 3, 4, 9, 6]],
    ["D2:D3"],
    [70, 70],
    [5, 6],
  ],
  ["while empty", [HEADER, ["A", 1, 2, null, 5], ["B", 3, 4, 9, 6]], ["D2:D3"], [NaN, NaN], [5, 6]],
  ["in a title", [[2024], HEADER, ["A", 1, 2, 70, 5]], ["A1:E1"], [70], [5]],
  [
    "beside a row of units",
    [HEADER, [null, null, null, "t", "EUR"], ["A", 1, 2, 70, 5]],
    ["A1:A2", "B1:B2", "C1:C2"],
    [70],
    [5],
  ],
  [
    "into a row that is two high",
    [HEADER, ["A", 1, 2, 70, 5], [], ["B", 3, 4, 8, 6]],
    [..."ABCDE"].map((at) => `${at}2:${at}3`),
    [70, 8],
    [5, 6],
  ],
])("cells merged %s", async (_, rows, merged, maxLoad, setup) => {
  const { value, codes } = await readSites(workbook([{ rows, merged }]));
  expect([[...value.sites.maxLoad], [...value.sites.setup], codes]).toEqual([maxLoad, setup, []]);
});

test("a merged block of a grid counts for each of its cells", async () => {
  const rows = [[5, null, 7], [], [1, 2, 3]];
  const { value } = await readGrid(workbook([{ rows, merged: ["A1:B2", "C1:C2"] }]));
  expect([...value.grid.setup]).toEqual([5, 5, 7, 5, 5, 7, 1, 2, 3]);
});

const formatted = (format, days) => {
  const [id, code] =
    typeof format === "number"
      ? [format, ""]
      : [164, `<numFmt numFmtId="164" formatCode="${format}"/>`];
  const rows = [
    ["site", "point", "time"],
    ["A", "B", { attributes: 's="1"', xml: `<v>${days}</v>` }],
  ];
  const styles = `<styleSheet>${code}<cellXfs><xf numFmtId="0"/><xf numFmtId="${id}"/></cellXfs></styleSheet>`;
  return readDistances(workbook([{ rows }], { parts: { "xl/styles.xml": styles } }));
};

test.each([
  20,
  21,
  45,
  46,
  "[h]",
  "[mm]",
  "[s]",
  "[h]:mm",
  "h:mm;@",
  "mm:ss.0",
  "[Red][m] &quot;min&quot;",
  "[$-F400]h:mm:ss\\ AM/PM",
])("a time in the format %s is read as minutes", async (format) => {
  const { value, codes } = await formatted(format, 1530.5 / 1440);
  expect([value.distance[0], codes]).toEqual([1530.5, ["times-as-minutes"]]);
});

test.each([22, "mmm", "d h:mm"])("a date in the format %s is no distance", async (format) => {
  expect((await formatted(format, 0.5)).codes).toEqual(["not-a-number"]);
});

test("times as text are distances, and nothing else", async () => {
  const { value } = await readDistances(",B,C,D\nA,1:30,0:00:30,1 days 00:01:00\n");
  expect([...value.distance]).toEqual([90, 0.5, 1441]);
  expect((await readPoints("x,y,demand\n1,2,8:00\n")).codes).toEqual(["not-a-number"]);
  expect(await readPoints("name,x,y,opens\n1:10,1,2,8:00\n")).toMatchObject({
    rows: [["1:10", 1, 2, 1]],
    codes: [],
  });
});

test.each([
  [
    ["$900", "$1,200"],
    [900, 1200],
  ],
  [
    ["£ 900.50", 300],
    [900.5, 300],
  ],
  [
    ["1.200,50 €", "-5 €"],
    [1200.5, -5],
  ],
  [
    ["EUR 900", "-EUR 5"],
    [900, -5],
  ],
  [["$900", "€900"], "mixed-units"],
  [["€1.200", "€900"], "ambiguous-number"],
  [["$9k", "$1"], "not-a-number"],
])("money as text: %j", async (cells, right) => {
  const rows = [["x", "y", "setup"], ...cells.map((cell, at) => [at, 7, cell])];
  const { value, codes } = await readSites(workbook([{ rows }]));
  expect(value ? [...value.sites.setup] : codes.join()).toEqual(right);
});
