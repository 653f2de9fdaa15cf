import type { Span } from "../../diagnostics/source.ts";
import type { Name, NumberLiteral, StringLiteral } from "../tree.ts";

export type Expression =
  NumberLiteral | StringLiteral | Reference | ColumnReference | Call | Operation | Brackets;

/** `load`, or a `let` value. */
export interface Reference extends Name {
  readonly kind: "name";
}

/** `point.Tier`, `depot."Cold room"` */
export interface ColumnReference extends Span {
  readonly kind: "column";
  readonly row: Name;
  /** Its text is without quotes, and its span with them. */
  readonly column: Name;
}

/** `min(load, 100)` */
export interface Call extends Span {
  readonly kind: "call";
  readonly name: Name;
  readonly operands: readonly Expression[];
}

/** An operator before its one operand, or between two. */
export interface Operation extends Span {
  readonly kind: "operation";
  readonly operator: Name;
  readonly operands: readonly Expression[];
}

export interface Brackets extends Span {
  readonly kind: "brackets";
  readonly operands: readonly [Expression];
}

/** An expression and all within it, each before its operands. */
export function* partsOf(expression: Expression): Generator<Expression> {
  const waiting = [expression];
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    yield part;
    if ("operands" in part) waiting.push(...part.operands.toReversed());
  }
}
