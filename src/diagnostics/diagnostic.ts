/** A stretch of a file. Lines and columns count from 1, in UTF-16 units; the end is exclusive. */
export interface SourceRange {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The text of the first line, where the file has lines to show. */
  readonly lineText?: string;
}

/** The `file` of a range in the overrides, which are read as lines of `path=value`. */
export const OVERRIDES_FILE = "--set";

export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly range: SourceRange; readonly text: string }[];
}

/** The one shape of a problem with the input, for the terminal, the editor and the API. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** Stable, in kebab case, and listed in the docs. */
  readonly code: string;
  /** One line that names the offending value. */
  readonly message: string;
  readonly range?: SourceRange;
  /** The way out. */
  readonly help?: string;
  /** Other places that take part, such as the first of two duplicates. */
  readonly related?: readonly { readonly range: SourceRange; readonly message: string }[];
  readonly fix?: Fix;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
