export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export { ClapError } from "./diagnostics/errors.ts";
