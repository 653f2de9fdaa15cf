export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export { ClapError } from "./diagnostics/errors.ts";
export { format, type FormatOptions, type FormatResult } from "./api/format.ts";
