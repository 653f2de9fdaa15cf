// What each operator means. NaN stands for no value: an empty cell, a division by zero, the root of
// a negative number. It spreads to the whole formula, but for a part that `if`, `and` or `or` skips.
import { exp, ln, pow } from "../portable-math.ts";
import { DISTANCE_TOLERANCE, LOAD_TOLERANCE } from "../tolerance.ts";
import {
  isOperation,
  type Cell,
  type Formula,
  type Operation,
  type Operator,
  type Variable,
} from "./formula.ts";

/** Equal but for rounding, as 0.1 + 0.2 and 0.3 are. Whole numbers, such as codes, are exact. */
export function isNear(a: number, b: number, tolerance = LOAD_TOLERANCE): boolean {
  if (a === b) return true;
  const gap = Math.abs(a - b);
  if (!(gap <= tolerance * Math.max(Math.abs(a), Math.abs(b))) || gap === Infinity) return false;
  return !Number.isInteger(a) || !Number.isInteger(b);
}

/** −1, 0 or 1. */
function order(a: number, b: number, tolerance: number): number {
  return isNear(a, b, tolerance) ? 0 : Math.sign(a - b);
}

function truth(value: number, isTrue: boolean): number {
  return Number.isNaN(value) ? NaN : Number(isTrue);
}

type Arithmetic = (a: number, b: number, tolerance: number) => number;

function comparison(holds: (order: number) => boolean): Arithmetic {
  return (a, b, tolerance) => {
    const side = order(a, b, tolerance);
    return truth(side, holds(side));
  };
}

function rounding(round: (value: number) => number): Arithmetic {
  return (a, _, tolerance) => round(isNear(a, Math.round(a), tolerance) ? Math.round(a) : a);
}

function power(base: number, exponent: number): number {
  if (Number.isNaN(base) || (base === 0 && exponent < 0)) return NaN;
  return exponent === 2 ? base * base : pow(base, exponent);
}

export type Lazy = "if" | "and" | "or" | "default";

export const ARITHMETIC: Record<Exclude<Operator, Lazy>, Arithmetic> = {
  // What cancels is 0, so that `load - 0.3 > 0` forgives what `load > 0.3` does.
  "+": (a, b) => (isNear(a, -b) && a - a === 0 ? 0 : a + b),
  "-": (a, b) => (isNear(a, b) && a - a === 0 ? 0 : a - b),
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0 ? NaN : a / b),
  "^": power,
  "==": comparison((side) => side === 0),
  "!=": comparison((side) => side !== 0),
  "<": comparison((side) => side < 0),
  "<=": comparison((side) => side <= 0),
  ">": comparison((side) => side > 0),
  ">=": comparison((side) => side >= 0),
  not: (a) => truth(a, a === 0),
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  abs: (a) => Math.abs(a),
  sqrt: (a) => Math.sqrt(a),
  exp: (a) => exp(a),
  ln: (a) => (a > 0 ? ln(a) : NaN),
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
};

export function toleranceOf({ isOnDistance }: Operation): number {
  return isOnDistance ? DISTANCE_TOLERANCE : LOAD_TOLERANCE;
}

export type Lookup = (leaf: Cell | Variable) => number;

/** Walks the tree. */
export function evaluate(formula: Formula, lookUp: Lookup): number {
  if (typeof formula === "number") return formula;
  if (!isOperation(formula)) return lookUp(formula);
  const { operator, operands } = formula;
  const first = evaluate(operands[0], lookUp);
  if (operator === "default") return Number.isNaN(first) ? evaluate(operands[1], lookUp) : first;
  if (Number.isNaN(first)) return NaN;
  if (operator === "if") return evaluate(operands[first === 0 ? 2 : 1], lookUp);
  if (operator === (first === 0 ? "and" : "or")) return Number(first !== 0);
  const second = operands.length > 1 ? evaluate(operands[1], lookUp) : 0;
  if (operator === "and" || operator === "or") return truth(second, second !== 0);
  return ARITHMETIC[operator](first, second, toleranceOf(formula));
}

/** A formula of one variable, at one value. */
export function valueAt(formula: Formula, value: number): number {
  return evaluate(formula, () => value);
}
