import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { Source } from "../../diagnostics/source.ts";
import type { Row } from "../../grammar/tree.ts";
import type { Scalar } from "../../model/run-plan.ts";
import type { Expression } from "../../grammar/formula/tree.ts";
import type { Settings } from "./settings.ts";

export interface RangeValue {
  readonly from: number;
  readonly to: number;
  readonly step?: number;
}

export interface FormulaValue {
  readonly expression: Expression;
  readonly source: Source;
  /** As the formatter prints it. */
  readonly text: string;
  /** Of a setting that takes a number: that number, unless the formula uses columns. */
  readonly toNumber?: (settings: Settings) => number | undefined;
}

export function isFormulaValue(value: unknown): value is FormulaValue {
  return typeof value === "object" && value !== null && "expression" in value;
}

export type SettingValue = Scalar | RangeValue | FormulaValue | readonly SettingValue[];

/** The rows of a block, which are kept under the block's own path. */
export interface InlineRows {
  readonly source: Source;
  readonly rows: readonly Row[];
  /** The parser skipped a line of the block, which may have been a row. */
  readonly damaged: boolean;
  /** That line came before the rows, so it may have been the header. */
  readonly headerInDoubt: boolean;
}

/** A value that the user gave. */
export interface Entry<T = SettingValue | InlineRows> {
  readonly path: string;
  /** Undefined if what was given is at fault, which has been reported. */
  readonly value: T | undefined;
  readonly nameRange: () => SourceRange;
  readonly valueRange: () => SourceRange;
  /** Of one item, where the value is a list. */
  readonly itemRange?: (index: number) => SourceRange;
}

/** One of the blocks that may be repeated, such as `map.forbid "lake"`. */
export interface Labelled {
  readonly path: string;
  readonly label: string | undefined;
  readonly range: SourceRange;
  readonly layer: Layer;
}

/** What one place sets: the top of the file, an experiment, a cell's axes, or `--set`. */
export class Layer {
  readonly entries = new Map<string, Entry>();
  /** By path and label. */
  readonly labelled = new Map<string, Labelled>();
  /** Where each block is first opened. */
  readonly blocks = new Map<string, SourceRange>();
  /** Blocks with a line that made no sense, and so may have given whatever seems to be missing. */
  readonly damaged = new Set<string>();

  static of(entries: Iterable<Entry>): Layer {
    const layer = new Layer();
    for (const entry of entries) layer.entries.set(entry.path, entry);
    return layer;
  }

  /** Those of the labelled blocks included. */
  allEntries(): Entry[] {
    const inner = [...this.labelled.values()].flatMap(({ layer }) => layer.allEntries());
    return [...this.entries.values(), ...inner];
  }
}
