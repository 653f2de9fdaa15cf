import type { DataFile } from "../findings.ts";
import type { Table } from "../table/table.ts";
import { wrongFormat } from "./format.ts";
export function openPoints(file: DataFile): Table {
  throw wrongFormat(file, "GeoJSON", "Save it as CSV.");
}
