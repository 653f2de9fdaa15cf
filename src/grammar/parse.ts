import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source } from "../diagnostics/source.ts";
import type { Tree, Value } from "./tree.ts";

export interface Parsed {
  readonly tree: Tree;
  /** Errors, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Gives a tree for any text, however damaged. */
export declare function parse(source: Source): Parsed;

/** Reads a text that is exactly one value, as after `--set path=`. */
export declare function parseValue(text: string): Value | undefined;
