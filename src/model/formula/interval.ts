// Interval arithmetic (Moore 1966): what a formula can be while each leaf stays in a range. The
// result may be too wide, but is never too narrow by more than rounding.
import { exp, ln, pow } from "../portable-math.ts";
import type { Interval } from "../problem.ts";
import { ARITHMETIC, toleranceOf } from "./evaluate.ts";
import { isOperation, type Cell, type Formula, type Operation, type Variable } from "./formula.ts";

export const ANY: Interval = { min: -Infinity, max: Infinity };

export function exactly(value: number): Interval {
  return { min: value, max: value };
}

export function hull(...values: number[]): Interval {
  return values.some(Number.isNaN) ? ANY : { min: Math.min(...values), max: Math.max(...values) };
}

export function joined(a: Interval, b: Interval): Interval {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

export function holdsZero({ min, max }: Interval): boolean {
  return min <= 0 && max >= 0;
}

export function add(a: Interval, b: Interval): Interval {
  return hull(a.min + b.min, a.max + b.max);
}

export function subtract(a: Interval, b: Interval): Interval {
  return hull(a.min - b.max, a.max - b.min);
}

/** An infinite end is never reached, so 0 times it is 0. */
export function multiply(a: Interval, b: Interval): Interval {
  const product = (x: number, y: number): number => (x === 0 || y === 0 ? 0 : x * y);
  return hull(
    product(a.min, b.min),
    product(a.min, b.max),
    product(a.max, b.min),
    product(a.max, b.max),
  );
}

export function reciprocal({ min, max }: Interval): Interval {
  if (min < 0 === max > 0 && holdsZero({ min, max })) return ANY;
  return { min: max === 0 ? -Infinity : 1 / max, max: min === 0 ? Infinity : 1 / min };
}

/** Over the part of the base on which the power has a value. */
export function power(base: Interval, exponent: number): Interval {
  if (exponent < 0) return reciprocal(power(base, -exponent));
  const min = Number.isInteger(exponent) ? base.min : Math.max(0, base.min);
  const ends = [min, Math.max(min, base.max)];
  return hull(...[...ends, ...(holdsZero(base) ? [0] : [])].map((end) => pow(end, exponent)));
}

export function exponential({ min, max }: Interval): Interval {
  return { min: exp(min), max: exp(max) };
}

export function logarithm({ min, max }: Interval): Interval {
  return { min: ln(Math.max(0, min)), max: ln(Math.max(0, max)) };
}

export interface Range extends Interval {
  /** Somewhere in the ranges the formula may have no value. */
  readonly mayLack: boolean;
}

export function rangeOf(formula: Formula, ofLeaf: (leaf: Cell | Variable) => Range): Range {
  if (typeof formula === "number") return { ...hull(formula), mayLack: Number.isNaN(formula) };
  if (!isOperation(formula)) return ofLeaf(formula);
  const { operator, operands } = formula;
  const operand = (at: number): Range => rangeOf(operands[at], ofLeaf);
  const a = operand(0);
  const either = (parts: Range[], mayLack: boolean): Range => ({
    ...parts.reduce<Interval>(joined, parts[0]),
    mayLack: mayLack || parts.some((part) => part.mayLack),
  });
  if (operator === "default")
    return either([{ ...a, mayLack: false }, ...(a.mayLack ? [operand(1)] : [])], false);
  if (operator === "if" || operator === "and" || operator === "or") {
    const fixed = (value: number): Range => ({ ...exactly(value), mayLack: false });
    const second = (): Range => ({ ...operand(1), ...truthOf(operand(1)) });
    const [ifTrue, ifFalse] = {
      if: [() => operand(1), () => operand(2)],
      and: [second, () => fixed(0)],
      or: [() => fixed(1), second],
    }[operator];
    const { min, max } = truthOf(a);
    return either([...(max === 1 ? [ifTrue()] : []), ...(min === 0 ? [ifFalse()] : [])], a.mayLack);
  }
  const b = operands.length > 1 ? operand(1) : a;
  const values = applied(formula, a, b);
  // What overflows, or starts from a depot without a load limit, may end in ∞ − ∞.
  const isEndless = !Number.isFinite(values.min + values.max);
  return { ...values, mayLack: a.mayLack || b.mayLack || isEndless || mayFail(formula, a, b) };
}

function truthOf(range: Interval): Interval {
  return { min: Number(!holdsZero(range)), max: Number(range.min !== 0 || range.max !== 0) };
}

function mayFail({ operator }: Operation, a: Interval, b: Interval): boolean {
  if (operator === "/") return holdsZero(b);
  if (operator === "sqrt") return a.min < 0;
  if (operator === "ln") return a.min <= 0;
  const isWhole = b.min === b.max && Number.isInteger(b.min);
  return operator === "^" && ((a.min < 0 && !isWhole) || (holdsZero(a) && b.min < 0));
}

function applied(node: Operation, a: Interval, b: Interval): Interval {
  const operator = node.operator as keyof typeof ARITHMETIC;
  const apply = (x: number, y: number): number => ARITHMETIC[operator](x, y, toleranceOf(node));
  switch (operator) {
    case "+":
    case "min":
    case "max":
    case "floor":
    case "ceil":
      return hull(apply(a.min, b.min), apply(a.max, b.max));
    case "-":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return hull(apply(a.min, b.max), apply(a.max, b.min));
    case "==":
    case "!=": {
      const overlap = a.min <= b.max && b.min <= a.max;
      return hull(apply(a.min, b.max), apply(a.max, b.min), ...(overlap ? [apply(0, 0)] : []));
    }
    case "*":
      return multiply(a, b);
    case "/":
      return multiply(a, reciprocal(b));
    case "^":
      if (b.min === b.max) return power(a, b.min);
      return a.min < 0 ? ANY : exponential(multiply(b, logarithm(a)));
    case "not":
      return subtract(exactly(1), truthOf(a));
    case "abs":
      return hull(Math.abs(a.min), Math.abs(a.max), ...(holdsZero(a) ? [0] : []));
    case "sqrt":
      return power(a, 0.5);
    case "exp":
      return exponential(a);
    case "ln":
      return logarithm(a);
  }
}

/** Of a formula of one variable. */
export function rangeOver(formula: Formula, interval: Interval): Range {
  return rangeOf(formula, () => ({ ...interval, mayLack: false }));
}
