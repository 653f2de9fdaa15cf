// What the GIS formats have in common, and such a layer as a table.

import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { LIMITS } from "../../limits.ts";
import type { DataFile } from "../findings.ts";
import { ARCS, isObject, partsOf, pointOf, type Json, type JsonObject } from "../geometry.ts";
import type { TableKind } from "../table/kinds.ts";
import { SAMPLE_ROWS, type Cell, type DataTable, type Row } from "../table/table.ts";
import { emptyFile } from "./format.ts";

/** A layer: shapes, each with its properties. */
export interface Features {
  readonly count: number;
  /** The coordinate system that the file declares: a name such as `EPSG:27700`, or a definition. */
  readonly crs?: string;
  /** The properties' names, where the format lists them. */
  readonly fields?: readonly string[];
  feature(index: number): { readonly properties: JsonObject; readonly geometry?: Json };
  /** Where a feature stands, or one of its members. */
  rangeOf(index: number, member?: string): SourceRange;
}

/** In a file without lines, a feature's number stands for the line. */
export function featureRange({ path }: DataFile, index: number): SourceRange {
  return { file: path, line: index + 1, column: 1, endLine: index + 1, endColumn: 1 };
}

function cellOf(value: Json | undefined): Cell {
  if (typeof value === "string") return value.trim();
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  return value === undefined || value === null ? "" : JSON.stringify(value);
}

/** Why a geometry is of no use, as in "feature 3 …". `wanted` ends "is a `LineString`, …". */
export function faultOf(geometry: Json | undefined, wanted: string): string {
  if (!isObject(geometry)) return "has no geometry";
  const type = String(cellOf(geometry.type));
  if (type === ARCS)
    return "has circular arcs, which clap cannot convert, but `ogr2ogr -nlt CONVERT_TO_LINEAR` can";
  if (partsOf(geometry) || !/(Point|Polygon|LineString)$/.test(type))
    return `is a ${quoted(type)}, ${wanted}`;
  if (type.endsWith("Polygon")) return "has a ring that is not a list of three or more positions";
  return "lacks two numbers as its coordinates";
}

function reportNoPosition(features: Features, index: number, { findings }: DataFile): void {
  findings.error("wrong-geometry", () => {
    const fault = faultOf(features.feature(index).geometry, "not a point or a polygon");
    return {
      message: `feature ${index + 1} ${fault}`,
      range: features.rangeOf(index, "geometry"),
      help: fault.startsWith("is a")
        ? "Export one point for each feature, such as its centroid."
        : "Give it a position, or delete it.",
    };
  });
}

/** A column for each property, and then, if the rows need one, the position. */
export function featureTable(features: Features, kind: TableKind, file: DataFile): DataTable {
  const { count, crs } = features;
  if (count === 0) throw emptyFile(file);
  // Spread over the file, as a feature may leave out a property.
  const sampleSize = Math.min(count, 5 * SAMPLE_ROWS);
  const sampled = Array.from({ length: sampleSize }, (_, at) =>
    Math.floor((at * count) / sampleSize),
  );
  const names =
    features.fields ??
    new Set(sampled.flatMap((index) => Object.keys(features.feature(index).properties)));
  const keys = [...names].slice(0, LIMITS.tableColumns);
  const { x, y, position: cell } = file.settings.columns ?? {};
  // A layer without shapes is a plain table.
  const usesShapes =
    kind.row === "position" &&
    !(x && y) &&
    !cell &&
    (features.fields === undefined || sampled.some((index) => features.feature(index).geometry));

  const rowAt = (index: number): Row | undefined => {
    const { properties, geometry } = features.feature(index);
    const cells = keys.map((key) =>
      Object.hasOwn(properties, key) ? cellOf(properties[key]) : "",
    );
    if (!usesShapes) return { cells, key: index };
    const position = pointOf(geometry);
    return position && { cells: [...cells, position[0], position[1]], key: index };
  };
  const sample = sampled.flatMap((index) => rowAt(index) ?? []);
  const inDegrees = sample.every(({ cells }) =>
    cells.slice(-2).every((value) => Math.abs(Number(value)) <= 360),
  );
  return {
    headers: usesShapes ? [...keys, "", ""] : keys,
    sample,
    pointByCustom: true,
    holdsDataOnly: true,
    // GeoJSON is in degrees unless it says otherwise. The other formats always say.
    geometry: usesShapes
      ? {
          x: keys.length,
          y: keys.length + 1,
          lonlat: crs === undefined && features.fields === undefined && inDegrees,
          crs,
          isShape: true,
        }
      : undefined,
    each(visit) {
      for (let index = 0; index < count; index++) {
        const row = rowAt(index);
        if (row === undefined) reportNoPosition(features, index, file);
        else if (visit(row) === false) return;
      }
    },
    lineOf: (index) => index + 1,
    rangeOf: (index, column) =>
      features.rangeOf(index, column === undefined ? undefined : (keys[column] ?? "coordinates")),
    where: (index) => ` (feature ${index + 1})`,
  };
}
