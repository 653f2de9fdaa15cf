import type { Fix, SourceRange } from "../diagnostics/diagnostic.ts";
import { quoted } from "../diagnostics/wording.ts";

export function replacement(range: SourceRange, text: string, title?: string): Fix {
  return { title: title ?? `Change to ${quoted(text)}`, edits: [{ range, text }] };
}
