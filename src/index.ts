export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export { ClapError } from "./diagnostics/errors.ts";
export { format, type FormatOptions, type FormatResult } from "./api/format.ts";
export { diff, type DiffOptions } from "./api/diff.ts";
export { exportFile, type ExportOptions } from "./api/export.ts";
export type { Difference, PlanDifference, ResultsDifference } from "./results/diff/difference.ts";
