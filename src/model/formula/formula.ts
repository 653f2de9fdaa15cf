// A user's formula, checked and with its `let` values written out. It holds numbers only: a text is
// its place among all the problem's texts in order, and a condition is 1 or 0.
import type { DistanceTable } from "../problem.ts";

export type Formula = number | Variable | Cell | Operation;

/** What a plan decides. A formula may curve or step in one of them. */
export const DECISIONS = ["load", "amount", "served", "reach"] as const;
export type Decision = (typeof DECISIONS)[number];
export type VariableName = Decision | "distance" | "demand";

export interface Variable {
  readonly name: VariableName;
}

export const ROWS = ["point", "depot", "source", "size", "lane"] as const;
export type RowName = (typeof ROWS)[number];

export interface Cell {
  readonly row: RowName;
  /** A key of the problem's columns. */
  readonly column: string;
}

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";
// prettier-ignore
export type Operator =
  | Comparison | "+" | "-" | "*" | "/" | "^" | "and" | "or" | "not" | "if" | "default"
  | "min" | "max" | "abs" | "sqrt" | "exp" | "ln" | "floor" | "ceil";

export interface Operation {
  readonly operator: Operator;
  /** Three for `if`, one for `not` and the functions of one number, and else two. */
  readonly operands: readonly Formula[];
  /** It compares or rounds a distance, and so forgives as much as a limit on distances does. */
  readonly isOnDistance?: true;
}

/** What each key of a measure is counted for, and so knows. `max_load` and `modules` are compiled to cells. */
export const KEYS = {
  per_depot: ["depot", "size", "max_load", "modules", "load"],
  per_opening: ["depot", "size"],
  per_unit: ["depot", "point", "lane", "distance"],
  per_lane: ["depot", "point", "lane", "distance", "amount"],
  per_inbound_unit: ["source", "depot", "lane", "distance"],
  per_inbound_lane: ["source", "depot", "lane", "distance", "amount"],
  per_point: ["point", "demand", "served", "reach"],
  reach: ["depot", "point", "lane", "distance", "modules"],
} as const satisfies Record<string, readonly (RowName | VariableName | "max_load" | "modules")[]>;

export type Key = keyof typeof KEYS;

/** The sum of its keys but `reach`, which `per_point` sees. */
export interface OwnMeasure extends Readonly<Partial<Record<Key, Formula>>> {
  readonly label: string;
  /** It is a part of the plan's money. */
  readonly isCost?: true;
  /** Numbers, unless they hold for `each` row. */
  readonly min?: Formula;
  readonly max?: Formula;
  readonly each?: "depot" | "point";
}

/** A depot may serve a point only where `holds` is not 0. */
export interface Requirement {
  readonly label: string;
  readonly holds: Formula;
  /** As written, it names only `depot`, and so says where a depot may be open. */
  readonly isOnDepots?: true;
}

type Columns<Column = Float64Array> = Readonly<Record<string, Column>>;

/** By table and key. NaN is an empty cell, and so is each cell of a column that a table lacks. */
export interface OwnColumns {
  readonly points?: Columns;
  readonly sites?: Columns;
  readonly existing?: Columns;
  readonly sources?: Columns;
  readonly sizes?: Columns;
  /** Laid out as the distances to the points, and to the sources. */
  readonly lanes?: Columns<DistanceTable>;
  readonly inboundLanes?: Columns<DistanceTable>;
}

export function isOperation(formula: Formula): formula is Operation {
  return typeof formula !== "number" && "operator" in formula;
}

export function operation(operator: Operator, ...operands: Formula[]): Operation {
  return { operator, operands };
}

/** Its cells and variables, with repeats. */
export function leavesOf(formula: Formula): (Cell | Variable)[] {
  if (typeof formula === "number") return [];
  return isOperation(formula) ? formula.operands.flatMap(leavesOf) : [formula];
}

/** The rows and variables that it names. */
export function namesIn(formula: Formula): Set<RowName | VariableName> {
  return new Set(leavesOf(formula).map((leaf) => ("row" in leaf ? leaf.row : leaf.name)));
}

/** Whether it names nothing but these. */
export function usesOnly(formula: Formula, ...names: (RowName | VariableName)[]): boolean {
  return [...namesIn(formula)].every((name) => names.includes(name));
}

export function isLimited({ min, max }: OwnMeasure): boolean {
  return min !== undefined || max !== undefined;
}
