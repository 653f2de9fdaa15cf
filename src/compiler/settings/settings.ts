import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { Scalar } from "../../model/run-plan.ts";
import { abandon } from "../abandon.ts";
import { allSettings } from "./catalog.ts";
import { isFormulaValue, Layer, type Entry, type Labelled } from "./layer.ts";
import { replacersOf } from "./exclusive.ts";

/** An entry that is not at fault. */
export type Given<T> = Entry<T> & { readonly value: T };

const DEFAULTS = new Map<string, Scalar | undefined>();
const CHILDREN = new Map<string, { name: string; path: string }[]>();
for (const { path, name, kind, schema } of allSettings()) {
  if (kind === "block") CHILDREN.set(path, []);
  else CHILDREN.get(path.slice(0, -name.length - 1))?.push({ name, path });
  DEFAULTS.set(path, schema.default);
}

/**
 * The settings in force under a stack of layers. Reading one that is at fault abandons the reader.
 * Values have passed the schema, which is what makes the types that callers name safe.
 */
export class Settings {
  /** The strongest first. */
  private readonly layers: readonly Layer[];

  /** Those that hold the `let` values. */
  readonly outermost: Settings;

  constructor(layers: readonly Layer[], outer?: Settings) {
    this.layers = layers;
    this.outermost = outer?.outermost ?? this;
  }

  /** The settings of one of the labelled blocks. */
  inside({ layer }: Pick<Labelled, "layer">): Settings {
    return new Settings([layer], this);
  }

  /** With a layer that wins over them all. */
  under(layer: Layer): Settings {
    return new Settings([layer, ...this.layers]);
  }

  /** The names of the settings that are given in a block, in order. */
  namesIn(block: string): string[] {
    const paths = this.layers.flatMap(({ entries }) => [...entries.keys()]);
    const own = paths.filter((path) => path.startsWith(`${block}.`));
    return [...new Set(own.map((path) => path.slice(block.length + 1)))].sort();
  }

  /** The entry that wins, even if it is at fault. */
  winner(path: string): Entry | undefined {
    for (const { entries } of this.layers) {
      const entry = entries.get(path);
      if (entry) return entry;
      if (replacersOf(path).some((excluded) => entries.has(excluded))) return undefined;
    }
    return undefined;
  }

  /** A formula in a setting that takes a number is worked out. */
  given<T>(path: string): Given<T> | undefined {
    const entry = this.winner(path);
    if (entry && entry.value === undefined) abandon();
    const number = isFormulaValue(entry?.value) ? entry.value.toNumber?.(this) : undefined;
    return (number === undefined ? entry : { ...entry, value: number }) as Given<T> | undefined;
  }

  optional<T>(path: string): T | undefined {
    return this.given<T>(path)?.value;
  }

  /** For a setting that has a default in the schema. */
  get<T = number>(path: string): T {
    return this.optional<T>(path) ?? (DEFAULTS.get(path) as T);
  }

  /** A block's own settings by name, but for those with neither a value nor a default. */
  block<T = Record<string, Scalar>>(path: string, except?: ReadonlySet<string>): T {
    const values: Record<string, unknown> = {};
    for (const child of CHILDREN.get(path) ?? []) {
      const value = except?.has(child.name) ? undefined : this.get<unknown>(child.path);
      if (value !== undefined) values[child.name] = value;
    }
    return values as T;
  }

  /** Of these settings, the one that the strongest layer gives; among equals, the first named. */
  strongest(...paths: string[]): Entry | undefined {
    for (const { entries } of this.layers) {
      const path = paths.find((path) => entries.has(path) && this.winner(path));
      if (path) return entries.get(path);
    }
    return undefined;
  }

  /** The repeated blocks of one path. Each replaces that of the same label in a weaker layer. */
  labelled(path: string): Labelled[] {
    // A faulty statement that was meant for such a block stands under the paths of its settings.
    for (const child of CHILDREN.get(path) ?? []) this.given(child.path);
    const blocks = new Map<string, Labelled>();
    for (const { labelled, entries } of this.layers.toReversed()) {
      for (const [key, block] of labelled) if (block.path === path) blocks.set(key, block);
      for (const [key, block] of blocks) blocks.set(key, amended(block, entries));
    }
    return [...blocks.values()];
  }

  blockRange(path: string): SourceRange | undefined {
    return this.layers.find(({ blocks }) => blocks.has(path))?.blocks.get(path);
  }

  /** Whether a line that made no sense stands in this block, around it or inside it. */
  inDoubt(block: string): boolean {
    const within = (inner: string, outer: string): boolean =>
      outer === "" || `${inner}.`.startsWith(`${outer}.`);
    return this.layers.some(({ damaged }) =>
      [...damaged].some((path) => within(block, path) || within(path, block)),
    );
  }
}

/** A block with what a layer sets in it by its label, as `group.north.max = 2` does. */
function amended(block: Labelled, entries: ReadonlyMap<string, Entry>): Labelled {
  const changes = CHILDREN.get(block.path)!.flatMap(({ name, path }) => {
    const entry = entries.get(`${block.path}.${block.label}.${name}`);
    return entry ? [{ ...entry, path }] : [];
  });
  if (changes.length === 0) return block;
  const layer = Layer.of([...block.layer.entries.values(), ...changes]);
  for (const [key, inner] of block.layer.labelled) layer.labelled.set(key, inner);
  for (const path of block.layer.damaged) layer.damaged.add(path);
  return { ...block, layer };
}
