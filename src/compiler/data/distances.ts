import { Refusal, type DataFile } from "./findings.ts";
export function readDistances({ path }: DataFile): import("./types.ts").DistancePairs {
  throw new Refusal({ code: "unknown-format", message: `no reader for ${path}` });
}
