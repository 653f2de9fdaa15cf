// Where an amount can be divided, a plan can come ever nearer to a step without reaching it. A best
// plan then exists only if the step itself has the value of its better side: lower semicontinuity.
import { quoted, rounded } from "../../diagnostics/wording.ts";
import { isNear, valueAt } from "../../model/formula/evaluate.ts";
import { within } from "../../model/formula/fold.ts";
import {
  isOperation,
  namesIn,
  type Formula,
  type Operation,
  type OwnMeasure,
} from "../../model/formula/formula.ts";
import { isSmooth, segmentsOf } from "../../model/formula/segments.ts";
import { firstGoal } from "../../model/goal.ts";
import { mayLeaveUnserved, type Interval, type Problem } from "../../model/problem.ts";
import { replacement } from "../fixes.ts";
import type { Written } from "./blocks.ts";
import { originOf } from "./check.ts";
import type { Formulas } from "./index.ts";
import { depotTerms, laneTerms, placesOf, type Term } from "./terms.ts";

/** A step beyond so many terms still gives a valid bound, which no plan then reaches. */
const MOST_TERMS = 2000;
const MOST_SEGMENTS = 12;

/** 1 where the measure is wanted low, and −1 where it is wanted high. */
function directionsOf(problem: Problem, { label, isCost, min, max }: OwnMeasure): number[] {
  const goals = [firstGoal(problem), problem.secondGoal].flatMap((goal) =>
    goal?.name === label || (isCost && goal?.name === "cost") ? [goal!.maximize ? -1 : 1] : [],
  );
  return [
    ...new Set([...goals, ...(max === undefined ? [] : [1]), ...(min === undefined ? [] : [-1])]),
  ];
}

function* divisibleTerms(problem: Problem, { key, measure }: Written): Generator<Term> {
  const { depots, points, sources } = problem;
  const isLane = key === "per_lane" || key === "per_inbound_lane";
  if (!depots.split && !(key === "per_inbound_lane" && sources!.names.length > 1)) return;
  if (measure === undefined) return;
  if (key === "per_depot") yield* depotTerms(problem);
  for (const depot of isLane ? placesOf(problem) : []) {
    for (const term of laneTerms(problem, key, depot, points.names.keys())) {
      const { amount, distance = term.free![1].max / 2, ...scope } = term.scope;
      yield { scope: { ...scope, distance }, free: ["amount", { min: 0, max: amount! }] };
    }
  }
  for (const [point, max] of key === "per_point" && mayLeaveUnserved(problem)
    ? points.demand.entries()
    : [])
    yield { scope: { point, reach: 1 }, free: ["served", { min: 0, max }] };
}

export function checkSteps(problem: Problem, formulas: Formulas, written: Written): void {
  const { formula, key, entry } = written;
  const measure = problem.measures?.find(({ label }) => label === written.measure);
  const directions = measure ? directionsOf(problem, measure) : [];
  const isLane = key.endsWith("lane");
  if (directions.length === 0 || (isSmooth(formula) && !isLane)) return;
  let count = 0;
  for (const { scope, free } of divisibleTerms(problem, written)) {
    if (++count > MOST_TERMS) return;
    const [name, range] = free!;
    const faultOf = (each: Formula): number | undefined =>
      unreachedStep(within(problem, each, scope), range, directions, isLane);
    const step = faultOf(formula);
    if (step === undefined) continue;
    const { diagnostics, words } = formulas.whereabouts(scope);
    const [old, turned] =
      turnedSteps(formula, name).find(([, , other]) => faultOf(other) === undefined) ?? [];
    const origin = old && originOf(old)!;
    const sign =
      origin?.node.kind === "operation" ? origin.source.range(origin.node.operator) : undefined;
    const isReward = isLane && step === 0;
    const whole =
      key === "per_inbound_lane" ? "" : ", or keep points whole by leaving out `depots.split`";
    diagnostics.refuse("no-optimum", {
      message: isReward
        ? `\`${key}\` rewards a lane that carries next to nothing${words}, so no plan is best`
        : `\`${key}\` steps where \`${name}\` is ${rounded(step)}${words}, and never reaches its better side, so no plan is best`,
      range: origin ? origin.source.range(origin.node) : entry.valueRange(),
      help: turned
        ? `Write ${quoted(turned)} in place of ${quoted(old!.operator)}${whole}.`
        : isReward
          ? `Reward a least amount, as in \`amount >= 1\`${whole}.`
          : directions.length > 1
            ? `A step cannot suit both directions. Limit the measure from one side${whole}.`
            : `Let the step's own value be that of its better side${whole}.`,
      fix: sign && turned ? replacement(sign, turned) : undefined,
    });
  }
}

/** A lane that carries nothing counts nothing. */
function unreachedStep(
  curve: Formula,
  range: Interval,
  directions: readonly number[],
  isLane: boolean,
): number | undefined {
  // Of many steps, the first few show how all of them fall.
  for (let width = range.max - range.min, tries = 0; width > 0 && tries < 20; width /= 4, tries++) {
    const segments = segmentsOf(
      curve,
      { min: range.min, max: tries ? range.min + width : range.max },
      MOST_SEGMENTS,
    );
    if (segments === null) continue;
    return segments
      .flatMap(({ min, max, smooth }) => [min, max].map((end) => [end, valueAt(smooth, end)]))
      .find(([end, limit]) => {
        const value = isLane && end === 0 ? 0 : valueAt(curve, end);
        const jumps = !isNear(limit, value, 1e-9) && Math.abs(limit - value) > 1e-9;
        return jumps && directions.some((sign) => sign * limit < sign * value);
      })?.[0];
  }
  return undefined;
}

const TURNED: Partial<Record<string, string>> = {
  ">=": ">",
  ">": ">=",
  "<=": "<",
  "<": "<=",
  floor: "ceil(x) - 1",
  ceil: "floor(x) + 1",
};

/** For each step in the variable: what to write for it, and the formula with the step on its other side. */
function turnedSteps(formula: Formula, name: string): [Operation, string, Formula][] {
  if (!isOperation(formula) || !namesIn(formula).has(name as "load")) return [];
  const { operator, operands } = formula;
  const inner = operands.flatMap((operand, at) =>
    turnedSteps(operand, name).map(([old, text, turned]): [Operation, string, Formula] => [
      old,
      text,
      { ...formula, operands: operands.with(at, turned) },
    ]),
  );
  const text = TURNED[operator];
  const other = { ...formula, operator: text?.replace(/\(.*/, "") } as Operation;
  const shift = { floor: -1, ceil: 1 }[operator as string];
  const turned: Formula = shift ? { operator: "+", operands: [other, shift] } : other;
  return text ? [[formula, text, turned], ...inner] : inner;
}
