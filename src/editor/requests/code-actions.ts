import { CodeActionKind, type CodeAction, type Range, type TextEdit } from "vscode-languageserver";
import type { Diagnostic, Fix } from "../../diagnostics/diagnostic.ts";
import type { Analysis } from "../analysis.ts";
import { inScenario, locationOf } from "../diagnostics.ts";

/** Quick fixes for the diagnostics on the lines of a range. */
export function codeActions(analysis: Analysis, { start, end }: Range): CodeAction[] {
  return analysis.diagnostics.flatMap((diagnostic) => {
    const shown = inScenario(diagnostic, analysis);
    if (shown.range.end.line < start.line || shown.range.start.line > end.line) return [];
    const action = (fix: Fix, isPreferred: boolean): CodeAction => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [shown],
      isPreferred,
      edit: { changes: changesOf(fix, analysis) },
    });
    const actions = diagnostic.fix ? [action(diagnostic.fix, true)] : [];
    if (diagnostic.severity === "error" || diagnostic.code === "unused-ignore") return actions;
    return [...actions, action(silence(diagnostic, shown.range.start.line, analysis), false)];
  });
}

function changesOf({ edits }: Fix, analysis: Analysis): Record<string, TextEdit[]> {
  const changes: Record<string, TextEdit[]> = {};
  for (const edit of edits) {
    const { uri, range } = locationOf(edit.range, analysis);
    (changes[uri] ??= []).push({ range, newText: edit.text });
  }
  return changes;
}

/** Adds a comment above a line, which counts from 0. */
function silence({ code }: Diagnostic, line: number, { source }: Analysis): Fix {
  const indent = /^[ \t]*/.exec(source.text.split(/\r\n?|\n/, line + 1)[line])![0];
  const ending = /\r\n?|\n/.exec(source.text)?.[0] ?? "\n";
  const column = line === 0 && source.text.startsWith("\ufeff") ? 2 : 1;
  const range = { file: source.file, line: line + 1, column, endLine: line + 1, endColumn: column };
  const text = `${indent}# clap-ignore ${code}${ending}`;
  return { title: `Silence \`${code}\` here`, edits: [{ range, text }] };
}
