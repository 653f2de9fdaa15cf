import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { lookupSetting, type Catalog } from "../settings/catalog.ts";
import { Layer, type Entry, type Labelled } from "../settings/layer.ts";
import { excludedBy } from "../settings/exclusive.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { choiceOf, type Axis, type Choice } from "./axis.ts";
import type { BoundParameter } from "./space.ts";
import type { Binding } from "./values.ts";

/** The top of a file, an experiment, a labelled block, a named value or `--set`, while it is being read. */
export class Scope {
  readonly layer = new Layer();
  /** By path, in the order of the file. */
  readonly axes = new Map<string, Axis>();
  readonly space: BoundParameter[] = [];
  private readonly diagnostics: Diagnostics;
  private readonly catalog: Catalog;
  private readonly claimed = new Map<string, Entry>();
  private readonly spoilt: { path: string; range: SourceRange }[] = [];
  private readonly namedValues = new Map<string, Labelled>();
  private readonly loose = new Map<string, Scope>();

  constructor({ diagnostics, catalog }: Pick<Binding, "diagnostics" | "catalog">) {
    this.catalog = catalog;
    this.diagnostics = diagnostics;
  }

  set(entry: Entry): void {
    if (this.claim(entry)) this.layer.entries.set(entry.path, entry);
  }

  setAxis(entries: readonly Entry[]): void {
    const { path } = entries[0];
    if (this.claim(entries[0]))
      this.axes.set(path, { path, named: false, choices: entries.map(choiceOf) });
  }

  addParameter(entry: BoundParameter): void {
    if (this.claim(entry)) this.space.push(entry);
  }

  /** Adds a value to the axis of the user's word, which is the block's `path`. */
  addNamedValue(block: Labelled & { label: string }): void {
    if (!this.isFirstOfLabel(this.namedValues, block, `${quoted(block.path)} value`)) return;
    const { path, label, layer } = block;
    if (!this.axes.has(path)) this.axes.set(path, { path, named: true, choices: [] });
    (this.axes.get(path)!.choices as Choice[]).push({ value: label, layer });
  }

  addLabelled(block: Labelled): void {
    const noun = lookupSetting(block.path.split("."))!.schema["x-noun"];
    this.isFirstOfLabel(this.layer.labelled, block, noun ?? `\`${block.path}\` block`);
  }

  /** The one block of the settings that are given by path, such as `map.forbid.rows = 3`. */
  looseBlock(path: string, range: SourceRange): Scope {
    if (!this.loose.has(path)) {
      const scope = new Scope({ diagnostics: this.diagnostics, catalog: this.catalog });
      this.loose.set(path, scope);
      this.layer.labelled.set(path, { path, label: undefined, range, layer: scope.layer });
    }
    return this.loose.get(path)!;
  }

  /** Notes that a faulty statement was meant to give this setting, or some of this block. */
  spoil(names: readonly string[], range: SourceRange): void {
    const setting = this.catalog.lookup(names);
    if (!setting || setting.schema["x-scope"]) this.damage([]);
    else this.spoilt.push({ path: setting.path, range });
  }

  /** Notes that this block has a line that made no sense. */
  damage(names: readonly string[]): void {
    const block = this.catalog.lookup(names);
    this.layer.damaged.add(!block || block.schema["x-scope"] ? "" : block.path);
  }

  close(): void {
    const blocks = new Map(this.spoilt.map(({ path, range }) => [path, range]));
    for (const [block, range] of blocks) {
      for (const { path } of this.catalog.all) {
        if (!`${path}.`.startsWith(`${block}.`) || this.claimed.has(path)) continue;
        const at = (): SourceRange => range;
        this.layer.entries.set(path, { path, value: undefined, nameRange: at, valueRange: at });
      }
    }
  }

  private isFirstOfLabel(blocks: Map<string, Labelled>, block: Labelled, noun: string): boolean {
    const { path, label, range } = block;
    // No label can hold a line break, so a block without one never replaces another.
    const key = `${path} ${label ?? `\n${range.file}:${range.line}:${range.column}`}`;
    const first = blocks.get(key);
    if (!first) blocks.set(key, block);
    else {
      this.diagnostics.error("repeated-label", {
        message: `there are two ${noun}s named ${quoted(label!)}`,
        range,
        related: [{ range: first.range, message: "the first is here" }],
        help: "Give each its own label.",
      });
    }
    return !first;
  }

  private claim(entry: Entry): boolean {
    const { path } = entry;
    const first = this.claimed.get(path);
    if (first) {
      this.diagnostics.error("repeated-setting", {
        message: `${describe(path)} is given twice`,
        range: entry.nameRange(),
        related: [{ range: first.nameRange(), message: "first given here" }],
        help: "Keep one of the two.",
      });
      this.distrust(first);
      return false;
    }
    const excluded = this.claimed.get(
      excludedBy(path).find((other) => this.claimed.has(other)) ?? "",
    );
    this.claimed.set(path, entry);
    if (!excluded) return true;
    if (
      this.layer.entries.get(excluded.path)?.value !== undefined ||
      this.axes.has(excluded.path)
    ) {
      this.diagnostics.error("conflicting-settings", {
        message: `${describe(path)} cannot be used together with ${describe(excluded.path)}`,
        range: entry.nameRange(),
        related: [{ range: excluded.nameRange(), message: "given here" }],
        help: path.startsWith("depots.")
          ? "`count` sets both `min` and `max`. Keep either `count` or those."
          : "They are two ways to give the same thing. Keep one.",
      });
    }
    for (const doubtful of [excluded, entry]) this.distrust(doubtful);
    return false;
  }

  /** Nobody knows which of two values was meant, so neither is checked against anything else. */
  private distrust(entry: Entry): void {
    this.axes.delete(entry.path);
    this.layer.entries.set(entry.path, { ...entry, value: undefined });
  }
}

function describe(path: string): string {
  return lookupSetting(path.split("."))?.rows ? `the table in \`${path}\`` : `\`${path}\``;
}
