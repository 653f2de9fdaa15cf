import type { Span } from "../diagnostics/source.ts";
import type { Expression } from "./formula/tree.ts";

/** Every node is a `Span` of the source text, so `source.range(node)` locates it. */
export interface Tree extends Span {
  readonly kind: "tree";
  readonly statements: readonly Statement[];
  /** All comments of the file, in order. */
  readonly comments: readonly Comment[];
  /** It directly holds a broken statement, so what seems to be missing may not be. */
  readonly damaged: boolean;
}

export type Statement = Setting | Block | Row | Broken;

/** `depots.max = 5` */
export interface Setting extends Span {
  readonly kind: "setting";
  readonly path: Path;
  readonly value: Value;
}

/** `map.forbid "lake" { … }` */
export interface Block extends Span {
  readonly kind: "block";
  readonly path: Path;
  readonly label?: Scalar;
  /** From the opening brace to the closing one, inclusive. */
  readonly body: Span;
  readonly statements: readonly Statement[];
  /**
   * Its head or a brace is wrong, or it directly holds a broken statement. The other statements
   * are sound, but what seems to be missing, such as a setting or a table's header, may not be.
   */
  readonly damaged: boolean;
}

/** `p1 0.15 0.85 1`. A title, `scenario "Riverside"`, is a row of two cells. */
export interface Row extends Span {
  readonly kind: "row";
  readonly cells: readonly Scalar[];
}

/** A statement whose slip the parser has reported. Later stages say nothing more about it. */
export interface Broken extends Span {
  readonly kind: "broken";
  /** What it was meant to set, where that is clear, as in `runs: 30`. */
  readonly path?: Path;
}

/** The names between the dots; never empty. */
export type Path = readonly Name[];

export interface Name extends Span {
  readonly text: string;
}

export type Value = Scalar | Range | List | Formula;
export type Scalar = NumberLiteral | Word | StringLiteral;

export interface NumberLiteral extends Span {
  readonly kind: "number";
  /** As spelt, such as `200_000` or `007`. Use it where the number serves as a name. */
  readonly text: string;
  /** Infinite if the spelling overflows, as `1e999` does. */
  readonly value: number;
}

/** Any unquoted text that is not a number: `true`, `X`, `3rd`, `St.Louis`, `镇江`. */
export interface Word extends Span {
  readonly kind: "word";
  readonly text: string;
}

export interface StringLiteral extends Span {
  readonly kind: "string";
  /** The content, without quotes or escapes. */
  readonly text: string;
}

/** `10..50 step 10` */
export interface Range extends Span {
  readonly kind: "range";
  readonly from: NumberLiteral;
  readonly to: NumberLiteral;
  readonly step?: NumberLiteral;
}

/** `0.8 * today`. One without spaces, such as `2*n`, is a word until a setting wants a formula. */
export interface Formula extends Span {
  readonly kind: "formula";
  readonly expression: Expression;
}

export interface List extends Span {
  readonly kind: "list";
  readonly items: readonly Value[];
}

export interface Comment extends Span {
  readonly kind: "comment";
  /** From the `#` to the end of the line. */
  readonly text: string;
}

export function pathText(path: Path): string {
  return path.map(({ text }) => text).join(".");
}

/** A list's items, or a lone value as the only one. */
export function itemsOf(value: Value): readonly Value[] {
  return value.kind === "list" ? value.items : [value];
}

export interface Placed {
  readonly statement: Setting | Block;
  /** The names of the blocks around it, and then its own. */
  readonly names: readonly string[];
}

/** Every setting and block, each block before its contents. */
export function* walk(
  statements: readonly Statement[],
  outer: readonly string[] = [],
): Generator<Placed> {
  for (const statement of statements) {
    if (statement.kind !== "setting" && statement.kind !== "block") continue;
    const names = [...outer, ...statement.path.map(({ text }) => text)];
    yield { statement, names };
    if (statement.kind === "block") yield* walk(statement.statements, names);
  }
}
