import type { Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";

/** So far past the limit that no recovery from missing braces is worth its memory. */
const RUNAWAY_DEPTH = 100 * LIMITS.nesting;

/** Before lexing: the first brace or bracket that is too deep, if thousands more are left open. */
export function runawayNesting(text: string): Span | undefined {
  let depth = 0;
  let first: Span | undefined;
  for (const { 0: mark, index } of text.matchAll(/#[^\r\n]*|"[^"\r\n]*"|[{}[\]]/g)) {
    if (mark === "}" || mark === "]") depth = Math.max(0, depth - 1);
    else if (mark === "{" || mark === "[") depth++;
    if (depth > LIMITS.nesting) first ??= { start: index, end: index + 1 };
    if (depth > RUNAWAY_DEPTH) return first;
  }
  return undefined;
}
