import { CommanderError } from "commander";
import { ClapError, messageOf, UsageError } from "../diagnostics/errors.ts";
import { interruptExitCode } from "./interrupt.ts";
import { printDiagnostics } from "./print-diagnostics.ts";

/** Reports what ended a command: 1 if the answer is no, 2 for a wrong call. */
export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof ClapError) {
    printDiagnostics(error.diagnostics);
    return interruptExitCode() ?? (error instanceof UsageError ? 2 : 1);
  }
  if (process.env.CLAP_DEBUG) throw error;
  printDiagnostics([
    {
      severity: "error",
      code: "internal",
      message: messageOf(error),
      help: "This is a fault in clap. Set CLAP_DEBUG=1 for a stack trace to report.",
    },
  ]);
  return 1;
}
