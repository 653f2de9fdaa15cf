import type { Diagnostic } from "./diagnostic.ts";

/** A failure that the user can act on. The command prints its diagnostics and exits with 1. */
export class ClapError extends Error {
  override readonly name: string = "ClapError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.find(({ severity }) => severity === "error")?.message);
    this.diagnostics = diagnostics;
  }
}

/** A wrong call, such as options that exclude each other. The command exits with 2. */
export class UsageError extends ClapError {
  override readonly name: string = "UsageError";

  constructor(message: string, help?: string) {
    super([{ severity: "error", code: "usage", message, help }]);
  }
}

export function failure(code: string, message: string, help?: string): ClapError {
  return new ClapError([{ severity: "error", code, message, help }]);
}

export function warning(code: string, message: string, help?: string): Diagnostic {
  return { severity: "warning", code, message, help };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
