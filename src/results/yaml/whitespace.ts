import { ClapError } from "../../diagnostics/errors.ts";
import { Source } from "../../diagnostics/source.ts";
import { isSame } from "../verify/mismatch.ts";
import { fileError } from "./file-error.ts";
import { parseYaml } from "./parse.ts";

const TAB_WIDTHS = [2, 4, 8];
const TABBED_INDENT = /^ *(?:- *)?\t[ \t]*/gm;

/**
 * A file's text, with what editors write and YAML forbids put right: lines that end in a lone CR,
 * and tabs as indents. A tab has the usual width under which the file parses.
 */
export function yamlSource(file: string, content: string): Source {
  const source = new Source(file, content.replace(/\r(?!\n)/g, "\n"));
  const firstTab = source.text.includes("\t") ? source.text.search(TABBED_INDENT) : -1;
  if (firstTab < 0) return source;

  const candidates = TAB_WIDTHS.map((width) => new Source(file, expandTabs(source.text, width)));
  const readings = candidates.flatMap((candidate) => {
    try {
      return [{ candidate, value: parseYaml(candidate, "text") }];
    } catch (error) {
      if (error instanceof ClapError) return [];
      throw error;
    }
  });
  if (readings.every(({ value }) => isSame(value, readings[0].value))) {
    return readings[0]?.candidate ?? candidates[0];
  }
  const message = `\`${file}\` mixes tabs and spaces, so its meaning depends on the width of a tab`;
  throw fileError(source, firstTab, "yaml-syntax", message, "Indent with spaces only.");
}

function expandTabs(text: string, width: number): string {
  return text.replace(TABBED_INDENT, (indent) =>
    indent
      .split("\t")
      .reduce((line, rest) => line + " ".repeat(width - (line.length % width)) + rest),
  );
}
