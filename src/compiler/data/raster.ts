import { Refusal, type DataFile } from "./findings.ts";
export function readRaster({ path }: DataFile): import("./types.ts").Raster {
  throw new Refusal({ code: "unknown-format", message: `no reader for ${path}` });
}
