import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { DataFiles } from "../../src/data/index.ts";

export function bytesOf(content) {
  return typeof content === "string" ? new TextEncoder().encode(content) : Uint8Array.from(content);
}

/** Bytes spelt as a string of codes up to 0xff, for text in a code page. */
export const raw = (text) => Buffer.from(text, "latin1");

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** The files that GDAL wrote, by name. */
export const gdalFiles = () => unzipSync(fixture("gdal/written.zip"));

/** A host on which every path has this content, or else one with these `files`. */
export function hostWith(content, files) {
  const bytesAt = (path) => {
    if (files && !Object.hasOwn(files, path)) throw new Error("there is no such file");
    return bytesOf(files ? files[path] : content);
  };
  return {
    resolve: (_, path) => path,
    stat: async (path) => ({ size: bytesAt(path).length, stamp: "" }),
    read: async (path) => bytesAt(path),
  };
}

/** `beside` are further files, such as a shapefile's other parts. */
function reader(method, usualBlock, usualPath) {
  return async (content, options = {}) => {
    const {
      coordinates = "plane",
      path = usualPath,
      block = usualBlock,
      positionsOptional,
      beside,
      ...settings
    } = options;
    const files = new DataFiles(hostWith(null, { ...beside, [path]: content }));
    const { value, diagnostics } = await files[method]({
      block,
      path,
      settings,
      coordinates,
      positionsOptional,
    });
    return {
      value,
      diagnostics,
      codes: diagnostics.map(({ code }) => code),
      first: diagnostics[0],
    };
  };
}

export const readSites = reader("sites", "sites", "sites.csv");
export const readDistances = reader("distances", "distances", "roads.csv");
export const readGrid = reader("grid", "map.grid", "grid.txt");
export const readSources = reader("sources", "sources", "sources.csv");
export const readSizes = reader("sizes", "sizes", "sizes.csv");
export const readOutlines = reader("outlines", "map.outline", "outline.geojson");
export const readBenchmarks = reader("benchmarks", "points", "problem.txt");

export async function readPolygons(content, options) {
  const reading = await reader("areas", "map.forbid", "areas.geojson")(content, options);
  return { ...reading, value: reading.value?.polygons };
}

/** Also gives the points as rows of name, x, y and demand. */
export async function readPoints(content, options) {
  const reading = await reader("points", "points", "points.csv")(content, options);
  const points = reading.value?.points;
  return {
    ...reading,
    rows: points?.names.map((name, at) => [name, points.x[at], points.y[at], points.demand[at]]),
  };
}

export const placeOf = ({ range }) => `${range.line}:${range.column}`;

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function cellXml(cell, address) {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "string")
    return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c r="${address}" ${cell.attributes ?? ""}>${cell.xml}</c>`;
}

function sheetXml({ rows, hiddenRows = [], merged = [] }) {
  const rowXml = (cells, at) =>
    `<row r="${at + 1}"${hiddenRows.includes(at + 1) ? ' hidden="1"' : ""}>` +
    `${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (at + 1))).join("")}</row>`;
  return `<?xml version="1.0"?><worksheet><sheetData>${rows.map(rowXml).join("")}</sheetData>${merged.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</worksheet>`;
}

/** An XLSX file. Style 1 is a date, 2 pads to three digits, and 3 shows a unit. */
export function workbook(sheets, { strings = [], parts = {} } = {}) {
  const link = (id, kind, target) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${kind}" Target="${target}"/>`;
  const tab = ({ name = "Sheet1", state = "visible" }, at) =>
    `<sheet name="${name}" state="${state}" r:id="s${at}"/>`;
  const files = {
    "_rels/.rels": `<Relationships>${link("w", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><sheets>${sheets.map(tab).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels":
      `<Relationships>${sheets.map((_, at) => link(`s${at}`, "worksheet", `sheet${at}.xml`)).join("")}` +
      `${link("t", "sharedStrings", "/xl/strings.xml")}${link("f", "styles", "styles.xml")}</Relationships>`,
    "xl/strings.xml": `<sst>${strings.map((xml) => `<si>${xml}</si>`).join("")}</sst>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="#,##0 &quot;days&quot;"/></numFmts>' +
      `<cellXfs>${[0, 14, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/sheet${at}.xml`, sheetXml(sheet)])),
    ...parts,
  };
  return zipped(files);
}

export function zipped(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, bytesOf(content)]);
  return zipSync(Object.fromEntries(entries), { level, mtime: "2020-01-01" });
}

export function collection(features, members = {}) {
  const whole = features.map(([geometry, properties = {}]) => ({
    type: "Feature",
    properties,
    geometry,
  }));
  return JSON.stringify({ type: "FeatureCollection", ...members, features: whole }, null, 1);
}
