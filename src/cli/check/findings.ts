import { isAbsolute, relative, sep } from "node:path";
import type { CheckResult } from "../../api/check.ts";
import { OVERRIDES_FILE, type Diagnostic, type SourceRange } from "../../diagnostics/diagnostic.ts";

/** A diagnostic with a place in a real file, which is what other programs need. */
export interface Finding extends Diagnostic {
  readonly scenario: string;
  readonly range: SourceRange;
}

/** One that has no place, or is about an override, is put at the start of its scenario. */
export function findingsOf({ scenarios }: CheckResult): Finding[] {
  const inFile = (range?: SourceRange): range is SourceRange =>
    !!range && range.file !== OVERRIDES_FILE;
  return scenarios.flatMap(({ file, diagnostics }) =>
    diagnostics.map(({ range, related, fix, message, ...rest }) => ({
      ...rest,
      scenario: file,
      message: range?.file === OVERRIDES_FILE ? `${message} (in --set ${range.lineText})` : message,
      range: inFile(range) ? range : { file, line: 1, column: 1, endLine: 1, endColumn: 1 },
      related: related?.filter((place) => inFile(place.range)),
      fix: fix?.edits.every((edit) => inFile(edit.range)) ? fix : undefined,
    })),
  );
}

/** With forward slashes, from the working folder if it lies there: so a code host finds the file. */
export function repositoryPath(file: string): string {
  const inside = relative(".", file);
  const isOutside = inside.startsWith(`..${sep}`) || isAbsolute(inside);
  return (isOutside ? file : inside).replaceAll(sep, "/");
}

export function jsonText(value: unknown): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // JSON allows these as they are, but they could steer a terminal.
  return `${JSON.stringify(value, null, 2).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escape)}\n`;
}
