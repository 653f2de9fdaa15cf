import { Refusal, type DataFile } from "./findings.ts";
export function readPoints({ path }: DataFile): import("./types.ts").PointTable {
  throw new Refusal({ code: "unknown-format", message: `no reader for ${path}` });
}
export function readSites({ path }: DataFile): import("./types.ts").SiteTable {
  throw new Refusal({ code: "unknown-format", message: `no reader for ${path}` });
}
