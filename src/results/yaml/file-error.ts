import { ClapError } from "../../diagnostics/errors.ts";
import type { Source } from "../../diagnostics/source.ts";

export function fileError(
  source: Source,
  offset: number,
  code: string,
  message: string,
  help: string,
): ClapError {
  const range = source.range({ start: offset, end: offset });
  return new ClapError([{ severity: "error", code, message, range, help }]);
}
