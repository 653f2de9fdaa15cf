import { format } from "prettier/standalone";
import type { Source } from "../../diagnostics/source.ts";
import * as plugin from "./plugin.ts";

/** Keeps the text's kind of line ending. Throws a `ClapError` if it has syntax errors. */
export function formatSource({ file, text }: Source): Promise<string> {
  return format(text, { parser: "clap", plugins: [plugin], filepath: file, endOfLine: "auto" });
}
