import type { Coordinates } from "../../model/problem.ts";
import { abandon } from "../abandon.ts";
import type { Context } from "../context.ts";
import type { FileRequest, FileSettings, Reading } from "../../data/index.ts";
import type { Settings } from "../settings/settings.ts";

/** What the scenario asks of the positions in its tables and files. */
export interface Geography {
  /** Undefined if the setting is at fault. */
  readonly coordinates?: Coordinates;
  readonly positionsOptional?: true;
  readonly hasTours?: true;
}

/** These act on what has been read, so a sweep of one does not read the file again. */
const AFTER_READING = new Set([
  "file",
  "where",
  "first",
  "scale",
  "rows",
  "symmetric",
  "credit",
  "planned",
]);

/** Reads the file that a block names, once for all the cells that read it in the same way. */
export function readFile<T>(
  context: Context,
  settings: Settings,
  block: string,
  geography: Geography,
  read: (request: FileRequest) => Promise<Reading<T>>,
): Promise<T> {
  const path = context.pathOf(settings.given<string>(`${block}.file`)!);
  const reading: FileSettings = {
    ...settings.block(block, AFTER_READING),
    columns: settings.block(`${block}.columns`),
  };
  const query = {
    block,
    path,
    settings: reading,
    own: context.wantedColumns.get(block),
    ...geography,
  };
  return context.memo.once(["file", JSON.stringify(query)], async () => {
    const locate: FileRequest["locate"] = (name) =>
      settings.winner(`${block}.${name}`)?.valueRange();
    const { value, diagnostics } = await read({ ...query, locate });
    context.diagnostics.include(diagnostics);
    return value ?? abandon();
  });
}
