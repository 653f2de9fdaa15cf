// Symbolic algebra on formulas: their linear parts, and the parts that belong to each decision.
import { folded, substituted } from "./fold.ts";
import {
  DECISIONS,
  isOperation,
  namesIn,
  operation,
  type Decision,
  type Formula,
  type Operation,
  type VariableName,
} from "./formula.ts";

export function plus(a: Formula, b: Formula): Formula {
  return a === 0 ? b : b === 0 ? a : folded(operation("+", a, b));
}

export function times(a: Formula, b: Formula): Formula {
  if (a === 0 || b === 0) return 0;
  return a === 1 ? b : b === 1 ? a : folded(operation("*", a, b));
}

/** With a variable replaced. */
export function at(formula: Formula, name: VariableName, value: Formula): Formula {
  return substituted(formula, (leaf) => ("name" in leaf && leaf.name === name ? value : undefined));
}

/** A formula as the sum of its terms, by their keys. */
type Terms<Key> = Map<Key, Formula>;

function added<Key>(a: Terms<Key>, b: Terms<Key>, sign: number): Terms<Key> {
  const sum = new Map(a);
  for (const [key, term] of b) sum.set(key, plus(sum.get(key) ?? 0, times(sign, term)));
  return sum;
}

function mapped<Key>(terms: Terms<Key>, change: (term: Formula, key: Key) => Formula): Terms<Key> {
  return new Map([...terms].map(([key, term]) => [key, change(term, key)]));
}

/**
 * Distributes over sums, over constant factors and divisors, and over an `if` on a constant condition.
 * `otherwise` gives the terms of any other formula, and `constant` is the key of a constant's.
 */
function expanded<Key>(
  formula: Formula,
  isConstant: (part: Formula) => boolean,
  constant: Key,
  otherwise: (part: Formula, expand: (inner: Formula) => Terms<Key> | null) => Terms<Key> | null,
): Terms<Key> | null {
  const expand = (part: Formula): Terms<Key> | null => {
    if (isConstant(part)) return new Map([[constant, part]]);
    if (!isOperation(part)) return otherwise(part, expand);
    const { operator, operands } = part;
    const [a, b, c] = operands;
    if (operator === "+" || operator === "-") {
      const [left, right] = [expand(a), expand(b)];
      return left && right && added(left, right, operator === "+" ? 1 : -1);
    }
    if (operator === "*" && (isConstant(a) || isConstant(b))) {
      const [factor, terms] = isConstant(a) ? [a, expand(b)] : [b, expand(a)];
      return terms && mapped(terms, (term) => times(factor, term));
    }
    if (operator === "/" && isConstant(b)) {
      const terms = expand(a);
      return terms && mapped(terms, (term) => folded(operation("/", term, b)));
    }
    if (operator !== "if" || !isConstant(a)) return otherwise(part, expand);
    const [yes, no] = [expand(b), expand(c)];
    const chosen = (_: Formula, key: Key): Formula =>
      folded(operation("if", a, yes!.get(key) ?? 0, no!.get(key) ?? 0));
    return yes && no && mapped(new Map([...yes, ...no]), chosen);
  };
  return expand(formula);
}

const HIGHEST_POWER = 3;

/** The factors of 1, x, x² and x³, as far as there are any; null if it is no such polynomial. */
export function polynomialIn(formula: Formula, name: VariableName): Formula[] | null {
  const product = (a: Terms<number> | null, b: Terms<number> | null): Terms<number> | null => {
    if (!a || !b || Math.max(...a.keys()) + Math.max(...b.keys()) > HIGHEST_POWER) return null;
    const rows = [...a].map(
      ([power, factor]) => new Map([...b].map(([own, term]) => [power + own, times(factor, term)])),
    );
    return rows.reduce((sum, row) => added(sum, row, 1));
  };
  const terms = expanded<number>(
    formula,
    (part) => !namesIn(part).has(name),
    0,
    (part, expand) => {
      if (!isOperation(part)) return new Map([[1, 1]]);
      const [a, b] = part.operands;
      if (part.operator === "*") return product(expand(a), expand(b));
      if (part.operator !== "^" || (b !== 1 && b !== 2 && b !== 3)) return null;
      return Array.from({ length: b }, () => a)
        .map(expand)
        .reduce(product);
    },
  );
  if (terms === null) return null;
  const factors = Array.from({ length: HIGHEST_POWER + 1 }, (_, power) => terms.get(power) ?? 0);
  return factors.slice(0, 1 + factors.findLastIndex((factor) => factor !== 0) || 1);
}

/** As fixed + slope · x; null if it is not straight. */
export function linearIn(formula: Formula, name: VariableName): [Formula, Formula] | null {
  const factors = polynomialIn(formula, name);
  return factors && factors.length <= 2 ? [factors[0], factors[1] ?? 0] : null;
}

export function decisionsIn(formula: Formula): Decision[] {
  const names = namesIn(formula);
  return DECISIONS.filter((name) => names.has(name));
}

/** Its terms by the one decision in each, or else the operation that mixes two. */
export function separated(formula: Formula): Terms<Decision | null> | Operation {
  let mixed: Formula | undefined;
  const terms = expanded<Decision | null>(
    formula,
    (part) => decisionsIn(part).length === 0,
    null,
    (part) => {
      const [decision, other] = decisionsIn(part);
      if (other) mixed ??= part;
      return other ? null : new Map([[decision, part]]);
    },
  );
  return terms ?? (mixed as Operation);
}
