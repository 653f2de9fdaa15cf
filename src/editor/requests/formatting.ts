import type { TextEdit } from "vscode-languageserver";
import { ClapError } from "../../diagnostics/errors.ts";
import type { Source } from "../../diagnostics/source.ts";
import { formatSource } from "../../grammar/print/format.ts";
import { rangeOf } from "../positions.ts";

/** What `clap fmt` would write. A text with syntax errors is left alone. */
export async function formatting(source: Source): Promise<TextEdit[]> {
  try {
    return editsBetween(source, await formatSource(source));
  } catch (error) {
    if (error instanceof ClapError) return [];
    throw error;
  }
}

/** Replaces whole lines, from the first that differs to the last, so the cursor seldom moves. */
function editsBetween(source: Source, formatted: string): TextEdit[] {
  if (formatted === source.text) return [];
  const [before, after] = [source.text, formatted].map((text) => text.split(/(?<=\n)/));
  const shared = Math.min(before.length, after.length);
  let first = 0;
  while (first < shared && before[first] === after[first]) first++;
  let kept = 0;
  while (first + kept < shared && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  const start = before.slice(0, first).join("").length;
  const end = before.slice(0, before.length - kept).join("").length;
  const newText = after.slice(first, after.length - kept).join("");
  return [{ range: rangeOf(source, { start, end }), newText }];
}
