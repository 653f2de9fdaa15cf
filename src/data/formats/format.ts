import { isBinary, markedStorage } from "../text/marks.ts";
import { LIMITS } from "../../limits.ts";
import { Refusal, tooLarge, type DataFile } from "../findings.ts";

/** A `zip` is told apart by its entries, which takes more than a look at its first bytes. */
export type Format =
  | "delimited"
  | "geojson"
  | "tsplib"
  | "esri"
  | "shapefile"
  | "dbase"
  | "geopackage"
  | "kml"
  | "ods"
  | "xlsx"
  | "zip";

const OPENING_BYTES = 4096;

const SAVE_AS = "Save it as CSV, XLSX or GeoJSON.";
export const EXPORT_LAYER =
  "Export the layer as a GeoPackage or GeoJSON, from QGIS or with `ogr2ogr out.gpkg FILE`.";

/** Formats that users bring and clap does not read, by how they begin. */
const UNREAD: readonly (readonly [start: string, what: string, help: string])[] = [
  [
    "\xd0\xcf\x11\xe0",
    "an old Excel file, or one with a password",
    "Save it as XLSX without a password.",
  ],
  ["\x1f\x8b", "compressed", "Unpack it first."],
  ["%PDF", "a PDF", SAVE_AS],
  ["7z\xbc\xaf", "a 7-Zip archive", "Unpack it first."],
  ["Rar!\x1a", "a RAR archive", "Unpack it first."],
  ["fgb\x03", "a FlatGeobuf file", EXPORT_LAYER],
  ["!table", "a MapInfo table", EXPORT_LAYER],
  ["\0\x01\0\0Standard ", "an Access database", "Export the table as CSV."],
  ["ARROW1", "an Arrow file", "Export it as CSV."],
  ["PAR1", "a Parquet file", "Export it as CSV."],
  ["II*\0", "a TIFF", "Export it as an ESRI ASCII raster."],
  ["MM\0*", "a TIFF", "Export it as an ESRI ASCII raster."],
];

/** XML by its root element. */
const UNREAD_XML: readonly (readonly [root: RegExp, what: string, help: string])[] = [
  [/<gpx\b/, "a GPX file", EXPORT_LAYER],
  [/<(\w+:)?FeatureCollection\b/, "a GML file", EXPORT_LAYER],
  [
    /<osm\b/,
    "an OpenStreetMap extract",
    "`clap distances` takes it for its roads. For places, export a layer from QGIS.",
  ],
  [/<Workbook\b/, "an Excel 2003 XML workbook", "Save it as XLSX."],
  [/</, "XML or HTML", SAVE_AS],
];

export function wrongFormat({ path }: DataFile, what: string, help: string): Refusal {
  return new Refusal({ code: "unknown-format", message: `\`${path}\` is ${what}`, help });
}

/** Goes by content, as exports are often named `.txt`, `.dat` or `.xls` whatever they hold. */
export function formatOf(file: DataFile): Format {
  const opening = file.bytes.subarray(0, OPENING_BYTES);
  const raw = String.fromCharCode(...opening);
  if (raw.startsWith("PK\x03\x04")) return "zip";
  if (raw.startsWith("SQLite format 3\0")) return "geopackage";
  if (/\.(shx|prj|cpg)$/i.test(file.path))
    throw wrongFormat(file, "only a part of a shapefile", "Name the `.shp` file beside it.");
  if (raw.startsWith("\0\0\x27\x0a")) return "shapefile";
  if (/\.dbf$/i.test(file.path) && raw.slice(0, 32).includes("\0")) return "dbase";
  const unread = UNREAD.find(([start]) => raw.startsWith(start));
  if (unread) throw wrongFormat(file, unread[1], unread[2]);
  if (isBinary(opening))
    throw wrongFormat(file, "not text in an encoding that clap reads", SAVE_AS);

  const text = (
    markedStorage(opening) ? raw.replace(/^[\xbb-\xff]{2,3}|\0/g, "") : raw
  ).trimStart();
  if (text === "" && file.bytes.length <= OPENING_BYTES) throw emptyFile(file);
  if (/^<[?!A-Za-z][^>]*>\s*</.test(text)) {
    if (/<(\w+:)?kml\b/.test(text)) return "kml";
    if (/<office:document\b/.test(text)) return "ods";
    const [, what, help] = UNREAD_XML.find(([root]) => root.test(text))!;
    throw wrongFormat(file, what, help);
  }
  if (/^\{\s*"type"\s*:\s*"Topology"/.test(text))
    throw wrongFormat(file, "a TopoJSON file", EXPORT_LAYER);
  // In a sequence of GeoJSON texts, a record separator stands before each.
  const isJson = /^(\{\s*["}]|\[\s*[{[\]])/.test(text.replace("\x1e", "").trimStart());
  if (isJson || /\.(json|geojson[sl]?)$/i.test(file.path)) return "geojson";
  if (/^(ncols|nrows)\s+\S+\s*$/im.test(text) && /^[xy]llc/im.test(text.replace(/^\s+/gm, "")))
    return "esri";
  if (/\.asc$/i.test(file.path) && /^\s*(ncols|nrows)\b/im.test(text)) return "esri";
  const isTsplib = /^\s*(DIMENSION\s*:\s*\d|EDGE_WEIGHT_TYPE\s*:|NODE_COORD_SECTION)/im.test(text);
  return isTsplib || /\.(tsp|vrp)$/i.test(file.path) ? "tsplib" : "delimited";
}

const TOO_MANY = {
  features: { limit: LIMITS.places, help: "Merge nearby places, or split the region." },
  corners: { limit: LIMITS.polygonCorners, help: "Simplify the shapes." },
};

export function checkCount(count: number, unit: keyof typeof TOO_MANY, { path }: DataFile): void {
  if (count > TOO_MANY[unit].limit)
    throw tooLarge({ subject: `\`${path}\``, unit, ...TOO_MANY[unit] });
}

export function emptyFile({ path }: DataFile): Refusal {
  return new Refusal({
    code: "no-rows",
    message: `\`${path}\` has no rows of data`,
    help: "Check that the export finished.",
  });
}

export function damaged(
  { path }: DataFile,
  cause: string,
  range?: Refusal["finding"]["range"],
): Refusal {
  return new Refusal({
    code: "damaged-file",
    message: `\`${path}\` ${cause}`,
    range,
    help: "The file may be cut short or edited by hand. Mend it, or export it again.",
  });
}
