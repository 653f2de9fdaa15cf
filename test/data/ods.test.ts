import { expect, test } from "vitest";
import { fixture, readDistances, readGrid, readPoints, zipped } from "./support.ts";

const text = (content, more = "") =>
  `<table:table-cell office:value-type="string" ${more}><text:p>${content}</text:p></table:table-cell>`;
const number = (value, shown = value, more = "") =>
  `<table:table-cell office:value-type="float" office:value="${value}" ${more}><text:p>${shown}</text:p></table:table-cell>`;
const row = (cells, more = "") => `<table:table-row ${more}>${cells.join("")}</table:table-row>`;
const sheet = (name, rows, more = "") =>
  `<table:table table:name="${name}" ${more}>${rows.join("")}</table:table>`;
const HIDDEN =
  '<style:style style:name="gone"><style:table-properties table:display="false"/></style:style>';
const flat = (...sheets) =>
  `<?xml version="1.0"?>\n<office:document>${HIDDEN}${sheets.join("")}</office:document>`;
const ods = (...sheets) => zipped({ "content.xml": flat(...sheets) });
const HEADER = row(["name", "x", "y", "demand"].map((header) => text(header)));
const withDemand = (cell) =>
  ods(sheet("S", [HEADER, row([text("A"), number(1), number(2), cell])]));

test("a plain file is read", async () => {
  expect((await readPoints(fixture("faults/towns.ods"))).rows).toEqual([
    ["Ash", 10.01, 53.55, 1],
    ["Birch", 10.31, 53.61, 1],
  ]);
});

test.each([ods, flat])(
  "repeats, spaces, comments and padded numbers are read: %#",
  async (save) => {
    const comment = "<office:annotation><text:p>check</text:p></office:annotation>";
    const rows = [
      row([], 'table:number-rows-repeated="3"'),
      HEADER,
      row([
        text('Old<text:s text:c="2"/><text:span>Ash</text:span> &amp; Co').replace(
          "<text:p>",
          `${comment}$&`,
        ),
        number(4, 4, 'table:number-columns-repeated="2"'),
        number(1234.5, "1.234,50 €"),
      ]),
      row([
        number(7, "007"),
        number(1),
        number(2),
        number(3),
        '<table:table-cell table:number-columns-repeated="16380"/>',
      ]),
      row(["<table:table-cell/>"], 'table:number-rows-repeated="1048570"'),
    ];
    const { rows: read, value } = await readPoints(save(sheet("S", rows)));
    expect(read).toEqual([
      ["Old  Ash & Co", 4, 4, 1234.5],
      ["007", 1, 2, 3],
    ]);
    expect(value.rangeOf(1, "y")).toMatchObject({ line: 6, column: 3 });
  },
);

test.each([
  '<table:table-cell office:value-type="date" office:date-value="2024-05-01"><text:p>1.5</text:p></table:table-cell>',
  number(0, "#DIV/0!"),
  '<table:table-cell table:formula="of:=40+35"/>',
])("a date, an error and a formula without a result are no numbers: %#", async (cell) => {
  expect((await readPoints(withDemand(cell))).codes).toEqual(["not-a-number"]);
});

test("sheets are chosen as in XLSX", async () => {
  const town = (name, more) =>
    sheet(name, [HEADER, row([text(name), number(1), number(2), number(3)])], more);
  const content = ods(town("Old", 'table:style-name="gone"'), town("North"), town("South"));
  expect((await readPoints(content)).first).toMatchObject({
    code: "ambiguous-sheet",
    message: expect.stringContaining("`North`, `South`"),
  });
  expect((await readPoints(content, { sheet: 2 })).rows[0][0]).toBe("South");
});

test("a few bytes cannot repeat themselves past the limit", async () => {
  const huge = row(
    [number(1, 1, 'table:number-columns-repeated="16000"')],
    'table:number-rows-repeated="1000000"',
  );
  expect((await readGrid(ods(sheet("S", [huge])))).codes).toEqual(["too-large"]);
});

const styled = (kind, inside) =>
  `<number:${kind}-style style:name="P0"/><number:${kind}-style style:name="N">${inside}</number:${kind}-style>` +
  '<style:style style:name="ce" style:data-style-name="N"/>';
const DIGITS = '<number:number number:min-integer-digits="1"/>';

test.each([
  ["", 'calcext:value-type="float"', 0],
  [styled("number", '<number:number number:min-integer-digits="0"/>'), "", 0],
  [styled("number", `${DIGITS}<style:map style:apply-style-name="P0"/>`), "", 0],
  [styled("number", DIGITS), "", undefined],
])(
  "a formula's 0 that shows nothing is true only if a format may hide it: %#",
  async (styles, mark, demand) => {
    const cell = number(0, "", `table:formula="of:=1-1" table:style-name="ce" ${mark}`);
    const content = flat(
      styles,
      sheet("S", [HEADER, row([text("A"), number(1), number(2), cell])]),
    );
    expect((await readPoints(content)).rows?.[0][3]).toBe(demand);
  },
);

test("merged cells and times mean what they show", async () => {
  const rows = [
    row(["site", "point", "time"].map((header) => text(header))),
    row([
      text("A", 'table:number-rows-spanned="2"'),
      text("B"),
      '<table:table-cell office:value-type="time" office:time-value="PT25H30M30S"/>',
    ]),
    row([
      text("old").replaceAll(":table-cell", ":covered-table-cell"),
      text("C"),
      number(0.03125, 45, 'table:style-name="ce"'),
    ]),
  ];
  const { value, codes } = await readDistances(flat(styled("time", ""), sheet("S", rows)));
  expect([value.siteNames, [...value.distance], codes]).toEqual([
    ["A"],
    [1530.5, 45],
    ["times-as-minutes"],
  ]);
});
