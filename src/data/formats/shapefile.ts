// A shapefile: shapes in `shp`, their attributes in `dbf`, and the coordinate system in `prj`.

import { parseShp } from "shpjs";
import { Refusal, type DataFile } from "../findings.ts";
import { nestRings, partsOf, type Json } from "../geometry.ts";
import { choose } from "./choose.ts";
import { readDbase } from "./dbase.ts";
import { featureRange, type Features } from "./features.ts";
import { checkCount, damaged } from "./format.ts";
import type { Zip } from "./zip.ts";

type Parts = DataFile["companions"];

const [HEADER_BYTES, RECORD_HEADER_BYTES, POSITION_BYTES] = [100, 8, 16];
/** A type of shape is 10 more with heights, and 20 more with measures. */
const [TYPE_AT, LINE, POLYGON] = [32, 3, 5];

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Each shape's record. The index wins, since editing leaves dead records between them. */
function recordsOf(shp: Uint8Array, shx: Uint8Array | undefined, file: DataFile): Uint8Array[] {
  const [view, index] = [viewOf(shp), shx && viewOf(shx)];
  const records: Uint8Array[] = [];
  for (
    let at = HEADER_BYTES, entry = HEADER_BYTES;
    index ? entry + 8 <= index.byteLength : at < shp.length;
    entry += 8
  ) {
    if (index) at = 2 * index.getUint32(entry);
    const end =
      at + RECORD_HEADER_BYTES <= shp.length
        ? at + RECORD_HEADER_BYTES + 2 * view.getUint32(at + 4)
        : Infinity;
    if (at < HEADER_BYTES || end > shp.length)
      throw damaged(file, `is cut short in shape ${records.length + 1}`);
    checkCount(records.push(shp.subarray(at, end)), "features", file);
    at = end;
  }
  // An index could name one large record over and over.
  if (records.reduce((sum, { length }) => sum + length, 0) > shp.length)
    throw damaged(file, "has an index (`.shx`) that does not fit it");
  return records;
}

/** One shape at a time, so that a large file is never held as objects. */
function shapeOf(shp: Uint8Array, record: Uint8Array, file: DataFile): Json {
  checkCount(record.length / POSITION_BYTES, "corners", file);
  const alone = new Uint8Array(HEADER_BYTES + record.length);
  alone.set(shp.subarray(0, HEADER_BYTES));
  alone.set(record, HEADER_BYTES);
  // shpjs gives holes to parts by their bounding boxes, so it is asked for the rings as lines.
  const isPolygon = alone[TYPE_AT] % 10 === POLYGON;
  if (isPolygon) alone[TYPE_AT] = LINE;
  try {
    const shape = (parseShp(alone)[0] ?? null) as Json;
    if (!isPolygon || shape === null) return shape;
    const coordinates = nestRings(partsOf(shape)!.lines);
    return { type: "MultiPolygon", coordinates };
  } catch {
    return { type: "shape that cannot be read" };
  }
}

/** Without shapes, it is a `dbf` file alone. */
export function openShapefile({ shp, shx, dbf, prj, cpg }: Parts, file: DataFile): Features {
  if (dbf === undefined) {
    throw new Refusal({
      code: "unreadable-file",
      message: `\`${file.path}\` lacks its attributes: there is no \`.dbf\` file of the same name`,
      help: "A shapefile is several files. Keep them together, or zip them.",
    });
  }
  const table = readDbase(dbf, cpg, file);
  const records = shp && recordsOf(shp, shx, file);
  if (records && records.length !== table.count)
    throw damaged(file, `has ${records.length} shapes, but attributes for ${table.count}`);
  const live = Uint32Array.from({ length: table.count }, (_, at) => at).filter(
    (at) => !table.isDeleted(at),
  );
  return {
    count: live.length,
    crs: prj && new TextDecoder().decode(prj),
    fields: table.fields,
    feature: (index) => ({
      properties: table.properties(live[index]),
      geometry: records && shapeOf(shp, records[live[index]], file),
    }),
    rangeOf: (index) => featureRange(file, index),
  };
}

export function openZipped(zip: Zip): Features {
  const stems = zip.namesLike(/\.shp$/i).map((name) => name.slice(0, -4));
  const shortName = (stem: string): string => stem.slice(stem.lastIndexOf("/") + 1);
  const areDistinct = new Set(stems.map(shortName)).size === stems.length;
  const layers = stems.map((stem) => ({ stem, name: areDistinct ? shortName(stem) : stem }));
  const { stem } = choose("layer", layers, () => layers, zip.file)!;
  const present = ["shp", "shx", "dbf", "prj", "cpg"].filter((extension) =>
    zip.has(`${stem}.${extension}`),
  );
  return openShapefile(
    Object.fromEntries(present.map((extension) => [extension, zip.bytes(`${stem}.${extension}`)])),
    zip.file,
  );
}
