import type { DataFile } from "../findings.ts";
import type { Rows } from "../table/table.ts";
import { wrongFormat } from "./format.ts";
export function openSheet(file: DataFile, _kind: unknown): Rows {
  throw wrongFormat(file, "a workbook", "Save it as CSV.");
}
