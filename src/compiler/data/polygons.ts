import { Refusal, type DataFile } from "./findings.ts";
export function readPolygons({ path }: DataFile): import("./types.ts").Polygon[] {
  throw new Refusal({ code: "unknown-format", message: `no reader for ${path}` });
}
