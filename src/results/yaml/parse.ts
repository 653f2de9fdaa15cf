import type { Source } from "../../diagnostics/source.ts";
import { readAnyLayout } from "./any-layout.ts";
import { fileError } from "./file-error.ts";
import { readOwnLayout, type ScalarMode } from "./own-layout.ts";

const CONFLICT_MARKER = /^(?:<{7}|>{7})(?: .*)?$|^={7}$/m;

export function parseYaml(source: Source, mode: ScalarMode): unknown {
  const own = readOwnLayout(source.text, mode);
  if (own !== undefined) return own;
  refuseConflicts(source);
  return readAnyLayout(source, mode);
}

export function refuseConflicts(source: Source): void {
  const marker = CONFLICT_MARKER.exec(source.text);
  if (marker === null) return;
  throw fileError(
    source,
    marker.index,
    "merge-conflict",
    `\`${source.file}\` holds merge-conflict markers`,
    "Merge the scenario, keep either side of this file, and run or solve it again.",
  );
}
