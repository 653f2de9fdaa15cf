// The kinks and steps of a formula of one variable. Each `abs`, `min`, comparison and the like
// switches where some smooth formula has a root, and interval arithmetic finds every root.
import type { Interval } from "../problem.ts";
import { derivativesOf } from "./derivatives.ts";
import { isNear, valueAt } from "./evaluate.ts";
import { folded } from "./fold.ts";
import { isOperation, operation, type Formula, type Operation, type Operator } from "./formula.ts";
import { holdsZero, rangeOver } from "./interval.ts";

/** Strictly between its ends the formula is `smooth`. At an end it may have another value. */
export interface Segment extends Interval {
  readonly smooth: Formula;
}

const SMOOTH: readonly Operator[] = ["+", "-", "*", "/", "^", "sqrt", "exp", "ln"];
/** Intervals that the search for one formula's roots may look at. */
const MOST_BISECTIONS = 200;

export function isSmooth(formula: Formula): boolean {
  return firstSwitch(formula) === undefined;
}

/** In order, without gaps. Null if there are more than `most`, or some root cannot be told apart. */
export function segmentsOf(formula: Formula, over: Interval, most: number): Segment[] | null {
  const segments: Segment[] = [];
  const waiting: Segment[] = [{ ...over, smooth: formula }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const node = firstSwitch(next.smooth);
    const roots = node ? switchesOf(node, next, most) : [];
    if (roots === null || segments.length + waiting.length + roots.length >= most) return null;
    if (node === undefined) segments.push(next);
    const stops = node ? [next.min, ...roots, next.max] : [];
    for (let at = stops.length - 1; at > 0; at--) {
      const [min, max] = [stops[at - 1], stops[at]];
      const smooth = replaced(next.smooth, node!, branchAt(node!, (min + max) / 2));
      waiting.push({ min, max, smooth });
    }
  }
  return segments;
}

/** An operation that is not smooth, though all that decides it is. */
function firstSwitch(formula: Formula): Operation | undefined {
  if (!isOperation(formula)) return undefined;
  const { operator, operands } = formula;
  const isLazy = operator === "if" || operator === "and" || operator === "or";
  for (const operand of isLazy ? operands.slice(0, 1) : operands) {
    const inner = firstSwitch(operand);
    if (inner) return inner;
  }
  return SMOOTH.includes(operator) ? undefined : formula;
}

function switchesOf(
  { operator, operands }: Operation,
  over: Interval,
  most: number,
): number[] | null {
  const [a, b] = operands;
  let levels = [operands.length === 2 && operator !== "and" && operator !== "or" ? b : 0];
  if (operator === "floor" || operator === "ceil") {
    const { min, max } = rangeOver(a, over);
    const length = Math.floor(max) - Math.ceil(min) + 1;
    if (!(length <= 2 * most)) return null;
    levels = Array.from({ length }, (_, step) => Math.ceil(min) + step);
  }
  const roots = levels.map((level) => rootsOf(operation("-", a, level), over));
  if (roots.includes(null)) return null;
  const sorted = (roots.flat() as number[]).sort((x, y) => x - y);
  return sorted.filter(
    (root, at) => !isNear(root, sorted[at - 1] ?? over.min) && !isNear(root, over.max),
  );
}

/** What an operation comes to around a value at which it does not switch. */
function branchAt(node: Operation, value: number): Formula {
  const { operator, operands } = node;
  const [a, b] = operands;
  const first = valueAt(a, value);
  if (operator === "abs") return first < 0 ? operation("-", 0, a) : a;
  if (operator === "min" || operator === "max")
    return first < valueAt(b, value) === (operator === "min") ? a : b;
  if (operator !== "if" && operator !== "and" && operator !== "or") return valueAt(node, value);
  return folded({ ...node, operands: operands.with(0, first) });
}

function replaced(formula: Formula, node: Operation, by: Formula): Formula {
  if (formula === node) return by;
  if (!isOperation(formula)) return formula;
  return folded({ ...formula, operands: formula.operands.map((each) => replaced(each, node, by)) });
}

/** Bisects until the formula has one sign on each part, or is monotonic there. */
function rootsOf(formula: Formula, over: Interval): number[] | null {
  const roots: number[] = [];
  const waiting = [over];
  for (let count = 0; waiting.length > 0; count++) {
    if (count === MOST_BISECTIONS) return null;
    const { min, max } = waiting.pop()!;
    const { value, slope } = derivativesOf(formula, { min, max });
    if (!holdsZero(value) || (slope.min === 0 && slope.max === 0)) continue;
    const [low, high] = [valueAt(formula, min), valueAt(formula, max)];
    const isMonotonic =
      (slope.min >= 0 || slope.max <= 0) && Number.isFinite(value.min + value.max);
    if (!isMonotonic || Number.isNaN(low + high)) {
      waiting.push({ min: (min + max) / 2, max }, { min, max: (min + max) / 2 });
    } else if (low === 0 || high === 0) roots.push(low === 0 ? min : max);
    else if (low < 0 !== high < 0)
      roots.push(
        shortened(
          slope.min === slope.max ? min - low / slope.min : crossing(formula, min, max, low < 0),
        ),
      );
  }
  return roots;
}

/** The formula forgives rounding, so it is 0 on a short stretch. This is the middle of that. */
function crossing(formula: Formula, from: number, to: number, rises: boolean): number {
  const edge = (isBefore: (value: number) => boolean): number => {
    let [low, high] = [from, to];
    for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
      if (isBefore(valueAt(formula, middle) * (rises ? 1 : -1))) low = middle;
      else high = middle;
    }
    return low;
  };
  return (edge((value) => value < 0) + edge((value) => value <= 0)) / 2;
}

/** 29.999999999999996 is 30. */
function shortened(root: number): number {
  const short = Number(root.toPrecision(11));
  return isNear(short, root, 1e-14) ? short : root;
}
