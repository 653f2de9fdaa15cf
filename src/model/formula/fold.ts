// Partial evaluation: a formula with some of its leaves known is a smaller formula.
import { distancesFrom } from "../distance.ts";
import type { Location } from "../plan.ts";
import type { Problem } from "../problem.ts";
import { ARITHMETIC, evaluate, toleranceOf, type Lazy } from "./evaluate.ts";
import { isOperation, operation, type Cell, type Formula, type Operation } from "./formula.ts";
import type { Variable } from "./formula.ts";
import { cellIn, lookupIn, type Scope } from "./scope.ts";

/** Constant folding of one operation whose operands are folded. */
export function folded(node: Operation): Formula {
  const { operator, operands } = node;
  const [first, second] = operands;
  if (operands.every((each) => typeof each === "number")) return evaluate(node, () => NaN);
  if (typeof first !== "number") return node;
  if (operator === "default") return Number.isNaN(first) ? second : first;
  if (Number.isNaN(first)) return NaN;
  if (operator === "if") return operands[first === 0 ? 2 : 1];
  if (operator !== "and" && operator !== "or") return node;
  return operator === (first === 0 ? "and" : "or")
    ? Number(first !== 0)
    : operation("!=", second, 0);
}

/** With the leaves that `known` gives a value for. */
export function substituted(
  formula: Formula,
  known: (leaf: Cell | Variable) => Formula | undefined,
): Formula {
  if (typeof formula === "number") return formula;
  if (!isOperation(formula)) return known(formula) ?? formula;
  return folded({ ...formula, operands: formula.operands.map((each) => substituted(each, known)) });
}

/** With all that a scope settles. A depot settles its size too, which may be none. */
export function within(problem: Problem, formula: Formula, scope: Scope): Formula {
  const lookUp = lookupIn(problem, scope);
  const { depot, point, source } = scope;
  const isSettled = (leaf: Cell | Variable): boolean => {
    const name = "row" in leaf ? leaf.row : leaf.name;
    if (name === "lane") return depot !== undefined && (point ?? source) !== undefined;
    if (name === "size") return depot !== undefined;
    return scope[name === "demand" ? "point" : name] !== undefined;
  };
  return substituted(formula, (leaf) => (isSettled(leaf) ? lookUp(leaf) : undefined));
}

/** A formula's value for a point at a distance from one depot, or at a value of its one decision. */
export type PairFunction = (point: number, distance: number) => number;

/** Closures in place of a walk over the tree, as this runs for millions of pairs. */
export function pairFunction(problem: Problem, formula: Formula, depot?: Location): PairFunction {
  const compiled = (node: Formula): PairFunction => {
    if (typeof node === "number") return () => node;
    if ("name" in node)
      return node.name === "demand"
        ? (point) => problem.points.demand[point]
        : (_, distance) => distance;
    if ("row" in node) {
      const cells = node.row === "point" && problem.columns?.points?.[node.column];
      return cells ? (point) => cells[point] : (point) => cellIn(problem, node, { depot, point });
    }
    const [a, b = a, c] = node.operands.map(compiled);
    if (node.operator === "*") return (point, far) => a(point, far) * b(point, far);
    if (node.operator in ARITHMETIC) {
      const apply = ARITHMETIC[node.operator as Exclude<Operation["operator"], Lazy>];
      const tolerance = toleranceOf(node);
      return node.operands.length === 1
        ? (point, far) => apply(a(point, far), 0, tolerance)
        : (point, far) => apply(a(point, far), b(point, far), tolerance);
    }
    if (node.operator === "default")
      return (point, far) => {
        const cell = a(point, far);
        return Number.isNaN(cell) ? b(point, far) : cell;
      };
    const truth = node.operator === "if" ? b : compiled(operation("!=", node.operands[1], 0));
    const [ifTrue, ifFalse] = { if: [b, c], and: [truth, () => 0], or: [() => 1, truth] }[
      node.operator as Exclude<Lazy, "default">
    ];
    return (point, far) => {
      const condition = a(point, far);
      return Number.isNaN(condition) ? NaN : (condition === 0 ? ifFalse : ifTrue)(point, far);
    };
  };
  return compiled(depot ? within(problem, formula, { depot }) : formula);
}

/** A formula's value for each point that a depot has a route to, and 0 for the others. */
export function routedValues(
  problem: Problem,
  formula: Formula,
  depot: Location,
  size?: number,
): Float64Array {
  const [valueOf, distanceTo] = [
    pairFunction(problem, within(problem, formula, { depot, size }), depot),
    distancesFrom(problem, depot),
  ];
  return problem.points.demand.map((_, point) => {
    const distance = distanceTo(point);
    return distance === Infinity ? 0 : valueOf(point, distance);
  });
}
