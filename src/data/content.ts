import type { DataFile } from "./findings.ts";
import { formatOf } from "./formats/format.ts";
import { openFeatures, openTable } from "./formats/open.ts";
import { partsOf } from "./geometry.ts";
import { choiceFor } from "./table/column-messages.ts";
import { POINTS } from "./table/kinds.ts";
import type { Content } from "./types.ts";

export async function contentOf(file: DataFile): Promise<Content> {
  if (formatOf(file) === "esri") return "raster";
  const features = await openFeatures(file);
  const parts = features?.count ? partsOf(features.feature(0).geometry) : undefined;
  return parts?.polygons.length && parts.points.length === 0 ? "areas" : "table";
}

export async function headersOf(file: DataFile): Promise<(string | number)[]> {
  const table = await openTable(file, POINTS);
  return table.headers.map((_, column) => choiceFor(table, column));
}
