// Geometries as well-known text and well-known binary, by OGC Simple Features, with PostGIS's SRID.

import { wktToGeoJSON } from "betterknown";
import { LIMITS } from "../../limits.ts";
import { ARCS, type Json } from "../geometry.ts";

const TYPES = [
  "",
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
  "CircularString",
  "CompoundCurve",
  "CurvePolygon",
  // A multi-curve, a multi-surface, two abstract types, a polyhedral surface, a TIN and a triangle.
  "MultiLineString",
  "MultiPolygon",
  "",
  "",
  "MultiPolygon",
  "MultiPolygon",
  "Polygon",
];
/** PostGIS marks these in the type's high bits, and ISO by adding 1000, 2000 or 3000. */
const [HAS_Z, HAS_M, HAS_SRID] = [1 << 31, 1 << 30, 1 << 29];
const TOO_LONG_A_WORD = /[^ (),]{100}/;
const HEX = /^0[01][\da-f]+$/i;

function bytesOf(hex: string): Uint8Array {
  return Uint8Array.from({ length: hex.length >> 1 }, (_, at) =>
    parseInt(hex.slice(2 * at, 2 * at + 2), 16),
  );
}

/** The EPSG code that a geometry states. */
export function codeIn(text: string): number | undefined {
  if (text.length < 18 || !HEX.test(text))
    return Number(/^SRID=(\d+)/i.exec(text)?.[1]) || undefined;
  const view = new DataView(bytesOf(text.slice(0, 18)).buffer);
  const little = view.getUint8(0) === 1;
  return (view.getUint32(1, little) & HAS_SRID && view.getUint32(5, little)) || undefined;
}

/** Null for text that is no whole geometry. */
export function geometryOf(text: string): Json {
  if (HEX.test(text)) return readBinary(bytesOf(text));
  // The parser takes single spaces only, and stops without a word at the first whole geometry.
  const plain = text
    .toUpperCase()
    .replace(/^SRID=\d+;\s*/, "")
    .replace(/\s+/g, " ");
  if (TOO_LONG_A_WORD.test(plain)) return null;
  let depth = 0;
  for (let at = 0; at < plain.length; at++) {
    if (plain[at] === "(" && ++depth > LIMITS.nesting) return null;
    if (plain[at] === ")" && --depth === 0 && at < plain.length - 1) return null;
  }
  const flat = plain
    .replace(/(?<=POINT|STRING|POLYGON|COLLECTION|CURVE|SURFACE|TIN|TRIANGLE) ?(ZM?|M)\b/g, "")
    .replace(/(?<=[(,] ?[^ (),]+ [^ (),]+)( [^ (),]+){1,2}(?= ?[,)])/g, "");
  if (/[(, ][^(), ]*\.[^(), ]*\./.test(flat)) return null;
  if (flat.includes("CIRCULARSTRING")) return { type: ARCS };
  try {
    return wktToGeoJSON(straightened(flat)) as Json;
  } catch {
    return null;
  }
}

/** Curves and surfaces without arcs, spelt as the lines and polygons that they are. */
function straightened(text: string): string {
  const plain = text
    .replace(
      /COMPOUNDCURVE ?\(((?:[^()]*\([^()]*\))+) ?\)/g,
      (_, parts: string) => `LINESTRING (${parts.replace(/[()]|LINESTRING/g, "").trim()})`,
    )
    .replace(/CURVEPOLYGON|TRIANGLE/g, "POLYGON")
    .replace(/MULTISURFACE|POLYHEDRALSURFACE|\bTIN\b/g, "MULTIPOLYGON")
    .replaceAll("MULTICURVE", "MULTILINESTRING");
  // Only a collection's members keep their names.
  return plain.startsWith("GEOMETRYCOLLECTION")
    ? plain
    : plain.replace(/(?<=[(,] ?)(LINESTRING|POLYGON) ?/g, "");
}

/** Null for bytes that are no whole geometry. Heights and measures are passed over. */
export function readBinary(bytes: Uint8Array): Json {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  let hasArcs = false;
  const geometry = (depth: number): { type: string; coordinates?: Json; geometries?: Json } => {
    const little = view.getUint8(at++) === 1;
    const whole = (): number => view.getUint32((at += 4) - 4, little);
    const code = whole();
    if (code & HAS_SRID) at += 4;
    const iso = code & 0xffff;
    const extra =
      Number((code & HAS_Z) !== 0) +
      Number((code & HAS_M) !== 0) +
      [0, 1, 1, 2][Math.floor(iso / 1000)];
    const position = (): Json => {
      const start = (at += 16 + 8 * extra) - 16 - 8 * extra;
      return [view.getFloat64(start, little), view.getFloat64(start + 8, little)];
    };
    const many = <T>(read: () => T): T[] => {
      const items: T[] = [];
      for (let count = whole(); count > 0; count--) items.push(read());
      return items;
    };
    const type = TYPES[iso % 1000];
    if (depth > LIMITS.nesting || Number.isNaN(extra)) throw new RangeError();
    if (type === "Point") return { type, coordinates: position() };
    hasArcs ||= type === "CircularString";
    if (type === "LineString" || type === "CircularString")
      return { type, coordinates: many(position) };
    if (type === "Polygon") return { type, coordinates: many(() => many(position)) };
    if (!type) throw new RangeError();
    const members = many(() => geometry(depth + 1));
    if (type === "GeometryCollection") return { type, geometries: members as Json };
    const coordinates = members.map((member) => member.coordinates ?? null);
    if (type === "CompoundCurve") return { type: "LineString", coordinates: coordinates.flat() };
    return { type: type === "CurvePolygon" ? "Polygon" : type, coordinates };
  };
  try {
    const whole = geometry(0) as Json;
    return hasArcs ? { type: ARCS } : whole;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
