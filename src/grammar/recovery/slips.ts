import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Source, Span } from "../../diagnostics/source.ts";
import { LIMITS } from "../../limits.ts";

export interface Edit extends Span {
  readonly text: string;
}

/** A syntax error, placed by offsets. */
export interface Slip {
  readonly code: string;
  readonly span: Span;
  readonly message: string;
  readonly help: string;
  readonly fix?: { readonly title: string; readonly edits: readonly Edit[] };
}

/** A pasted table repeats one slip on every row. The last one shown stands for the rest. */
const MOST_OF_A_KIND = LIMITS.repeatedDiagnostics;

export function replacing({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function inserting(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

function byPosition(a: Slip, b: Slip): number {
  return a.span.start - b.span.start;
}

/** One diagnostic for the slips of a kind on a line, whose fix mends them all. */
export function toDiagnostics(slips: readonly Slip[], source: Source): Diagnostic[] {
  const groups: Slip[][] = [];
  const kinds = new Map<string, { count: number; line: number; group: Slip[] }>();
  for (const slip of slips.toSorted(byPosition)) {
    const kind = kinds.get(slip.code) ?? { count: 0, line: 0, group: [] };
    kinds.set(slip.code, kind);
    const line = kind.count < MOST_OF_A_KIND ? source.range(slip.span).line : kind.line;
    if (line !== kind.line) {
      Object.assign(kind, { count: kind.count + 1, line, group: [] });
      groups.push(kind.group);
    }
    kind.group.push(slip);
  }
  return groups.map((group) => toDiagnostic(group, source));
}

function toDiagnostic(group: readonly Slip[], source: Source): Diagnostic {
  const { code, span, message, help, fix } = group[0];
  const range = source.range(span);
  const lastLine = source.range(group[group.length - 1].span).line;
  const more = lastLine > range.line ? ` (and ${group.length - 1} more, to line ${lastLine})` : "";
  const diagnostic: Diagnostic = { severity: "error", code, message: message + more, range, help };
  if (!fix) return diagnostic;
  const edits = group
    .flatMap((slip) => slip.fix?.edits ?? [])
    .map((edit) => ({ range: source.range(edit), text: edit.text }));
  return { ...diagnostic, fix: { title: fix.title, edits } };
}
