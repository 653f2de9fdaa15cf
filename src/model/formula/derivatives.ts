// Automatic differentiation in intervals: what a smooth formula of one variable and its first two
// derivatives can be over a range. The sign of the second proves that it is convex or concave.
import { ln } from "../portable-math.ts";
import type { Interval } from "../problem.ts";
import { isOperation, type Formula } from "./formula.ts";
import * as I from "./interval.ts";

export interface Derivatives {
  readonly value: Interval;
  readonly slope: Interval;
  readonly bend: Interval;
}

const [ZERO, ONE] = [I.exactly(0), I.exactly(1)];

const constant = (value: number): Derivatives => ({
  value: I.hull(value),
  slope: ZERO,
  bend: ZERO,
});

/** The formula has only `+ - * / ^`, `sqrt`, `exp` and `ln`. */
export function derivativesOf(formula: Formula, over: Interval): Derivatives {
  if (typeof formula === "number") return constant(formula);
  if (!isOperation(formula)) return { value: over, slope: ONE, bend: ZERO };
  const [left, right] = formula.operands;
  const [u, v] = formula.operands.map((operand) => derivativesOf(operand, over));
  switch (formula.operator) {
    case "+":
      return sum(u, v);
    case "-":
      return sum(u, product(constant(-1), v));
    case "*":
      return product(u, v);
    case "/":
      return quotient(u, v);
    case "sqrt":
      return power(u, 0.5);
    case "exp":
      return exponential(u);
    case "ln":
      return logarithm(u);
    default:
      if (typeof right === "number") return power(u, right);
      return exponential(product(v, typeof left === "number" ? constant(ln(left)) : logarithm(u)));
  }
}

function sum(u: Derivatives, v: Derivatives): Derivatives {
  return {
    value: I.add(u.value, v.value),
    slope: I.add(u.slope, v.slope),
    bend: I.add(u.bend, v.bend),
  };
}

function product(u: Derivatives, v: Derivatives): Derivatives {
  const cross = I.multiply(u.slope, v.slope);
  const ends = I.add(I.multiply(u.bend, v.value), I.multiply(u.value, v.bend));
  return {
    value: I.multiply(u.value, v.value),
    slope: I.add(I.multiply(u.slope, v.value), I.multiply(u.value, v.slope)),
    bend: I.add(ends, I.add(cross, cross)),
  };
}

/** A ratio of two straight lines is α + k / v. That names the variable once, so its ranges are exact. */
function quotient(u: Derivatives, v: Derivatives): Derivatives {
  const isStraight = ({ value, slope }: Derivatives): boolean =>
    slope.min === slope.max && Number.isFinite(value.min + value.max);
  if (!isStraight(u) || !isStraight(v) || v.slope.min === 0) return product(u, power(v, -1));
  const atStart = ({ value, slope }: Derivatives): number =>
    slope.min < 0 ? value.max : value.min;
  const ratio = u.slope.min / v.slope.min;
  return sum(constant(ratio), product(constant(atStart(u) - ratio * atStart(v)), power(v, -1)));
}

/** The chain rule, with an outer function's value and derivatives over the inner one's range. */
function chained(u: Derivatives, value: Interval, first: Interval, second: Interval): Derivatives {
  return {
    value,
    slope: I.multiply(first, u.slope),
    bend: I.add(I.multiply(second, I.power(u.slope, 2)), I.multiply(first, u.bend)),
  };
}

function power(u: Derivatives, exponent: number): Derivatives {
  const term = (factor: number, lower: number): Interval =>
    I.multiply(I.exactly(factor), I.power(u.value, exponent - lower));
  return chained(u, term(1, 0), term(exponent, 1), term(exponent * (exponent - 1), 2));
}

function exponential(u: Derivatives): Derivatives {
  const value = I.exponential(u.value);
  return chained(u, value, value, value);
}

function logarithm(u: Derivatives): Derivatives {
  const first = I.reciprocal({ min: Math.max(0, u.value.min), max: u.value.max });
  return chained(u, I.logarithm(u.value), first, I.subtract(ZERO, I.power(first, 2)));
}
