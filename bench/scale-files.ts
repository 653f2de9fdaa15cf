import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { strToU8, zipSync } from "fflate";

/** Writes a file of so many points or grid rows. */
export type Writer = (path: string, size: number) => void;

type Point = readonly [name: string, x: number, y: number, demand: number];

/** Spread evenly, and the same on every run. */
function pointAt(index: number): Point {
  const spread = (step: number): number => Math.round((((index + 1) * step) % 1) * 1e8) / 1e5;
  return [
    `Customer ${index + 1}`,
    spread(0.7548776662466927),
    spread(0.5698402909980532),
    1 + (index % 50),
  ];
}

export function writeLines(
  path: string,
  head: string,
  count: number,
  line: (index: number) => string,
  tail = "",
): void {
  const file = openSync(path, "w");
  let pending = head;
  for (let index = 0; index < count; index++) {
    pending += line(index);
    if (pending.length < 1 << 20) continue;
    writeSync(file, pending);
    pending = "";
  }
  writeSync(file, pending + tail);
  closeSync(file);
}

export const csv: Writer = (path, count) =>
  writeLines(path, "name,x,y,demand\n", count, (index) => `${pointAt(index).join(",")}\n`);

export const tsplib: Writer = (path, count) =>
  writeLines(
    path,
    `DIMENSION : ${count}\nNODE_COORD_SECTION\n`,
    count,
    (index) => `${index + 1} ${pointAt(index).slice(1, 3).join(" ")}\n`,
    "EOF\n",
  );

export const geojson: Writer = (path, count) => {
  const feature = (index: number): string => {
    const [name, x, y, demand] = pointAt(index);
    const json = JSON.stringify({
      type: "Feature",
      properties: { name, demand },
      geometry: { type: "Point", coordinates: [x, y] },
    });
    return `${index > 0 ? "," : ""}${json}\n`;
  };
  writeLines(path, '{"type":"FeatureCollection","features":[\n', count, feature, "]}\n");
};

export function writeWorkbook(path: string, sheet: Uint8Array): void {
  const parts = {
    "xl/workbook.xml": strToU8(
      '<workbook><sheets><sheet name="Points" r:id="a"/></sheets></workbook>',
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="a" Type="x/worksheet" Target="sheet.xml"/></Relationships>',
    ),
    "xl/sheet.xml": sheet,
  };
  writeFileSync(path, zipSync(parts, { level: 1 }));
}

export const xlsx: Writer = (path, count) => {
  const rowXml = (cells: readonly (string | number)[], row: number): string => {
    const xml = cells.map((cell, column) => {
      const content =
        typeof cell === "number" ? `><v>${cell}</v>` : ` t="inlineStr"><is><t>${cell}</t></is>`;
      return `<c r="${"ABCD"[column]}${row}"${content}</c>`;
    });
    return `<row r="${row}">${xml.join("")}</row>`;
  };
  const rows = Array.from({ length: count }, (_, index) => rowXml(pointAt(index), index + 2));
  writeWorkbook(
    path,
    Buffer.from(
      `<worksheet><sheetData>${rowXml(["name", "x", "y", "demand"], 1)}${rows.join("")}</sheetData></worksheet>`,
    ),
  );
};

function gridRows(side: number, separator: string): (row: number) => string {
  const costs = Array.from({ length: side + 97 }, (_, index) => String(100 + (index % 97) / 4));
  return (row) => `${costs.slice(row % 97, side + (row % 97)).join(separator)}\n`;
}

export const esri: Writer = (path, side) =>
  writeLines(
    path,
    `ncols ${side}\nnrows ${side}\nxllcorner 0\nyllcorner 0\ncellsize 1\n`,
    side,
    gridRows(side, " "),
  );

export const matrix: Writer = (path, side) => writeLines(path, "", side, gridRows(side, ","));
