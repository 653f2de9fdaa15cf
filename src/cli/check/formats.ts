import type { CheckResult } from "../../api/check.ts";
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { printable } from "../../diagnostics/printable.ts";
import { findingsOf, jsonText, repositoryPath, type Finding } from "./findings.ts";
import { sarif } from "./sarif.ts";

export const FORMATTERS = { json, github, sarif };

function json(result: CheckResult): string {
  const { passed, errors, warnings, scenarios } = result;
  const place = (range: SourceRange): object => ({ ...range, lineText: undefined });
  const diagnostics = findingsOf(result).map(
    ({ scenario, severity, code, message, help, range, related, fix }) => ({
      severity,
      code,
      message,
      help,
      ...place(range),
      scenario,
      related: related?.map((other) => ({ message: other.message, ...place(other.range) })),
      fix: fix && {
        title: fix.title,
        edits: fix.edits.map((edit) => ({ text: edit.text, ...place(edit.range) })),
      },
    }),
  );
  return jsonText({
    passed,
    errors,
    warnings,
    scenarios: scenarios.map(({ file }) => file),
    diagnostics,
  });
}

/** Workflow commands of GitHub Actions, a line each. */
function github(result: CheckResult): string {
  return findingsOf(result).map(annotation).join("");
}

function annotation({ severity, code, message, help, range, related = [] }: Finding): string {
  const { file, line, column, endLine, endColumn } = range;
  // GitHub takes columns only within one line, and its last column is inclusive.
  const columns =
    endLine === line ? { col: column, endColumn: Math.max(column, endColumn - 1) } : {};
  const properties = Object.entries({
    file: repositoryPath(file),
    line,
    endLine,
    ...columns,
    title: code,
  });
  const others = related.map(
    (other) => `${repositoryPath(other.range.file)}:${other.range.line}: ${other.message}`,
  );
  const text = [message, ...others, ...(help ? [help] : [])].map(printable).join("\n");
  const head = properties
    .map(([key, value]) => `${key}=${escape(`${value}`, /[%\r\n:,]/g)}`)
    .join();
  return `::${severity} ${head}::${escape(text, /[%\r\n]/g)}\n`;
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
