import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { renderDiagnostic } from "../diagnostics/render.ts";

export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  stream: NodeJS.WriteStream = process.stderr,
): void {
  // `hasColors` heeds NO_COLOR and TERM=dumb.
  const colour = stream.isTTY && stream.hasColors();
  for (const diagnostic of diagnostics)
    stream.write(`${renderDiagnostic(diagnostic, { colour })}\n`);
}

/** For the `onWarning` option of the public functions. */
export function printWarning(warning: Diagnostic): void {
  printDiagnostics([warning]);
}
