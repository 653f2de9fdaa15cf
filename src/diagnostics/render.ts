import type { Diagnostic } from "./diagnostic.ts";
import { printable } from "./printable.ts";

export function renderDiagnostic({ severity, code, message, range, help }: Diagnostic): string {
  const lines = [`${severity}[${code}]: ${message}`];
  if (range) lines.push(`  ┌─ ${range.file}:${range.line}:${range.column}`);
  if (help) lines.push(`  = ${help}`);
  return `${lines.map(printable).join("\n")}\n`;
}
