// Checks that a formula has a value at every row. Interval arithmetic on whole columns clears most
// formulas at once, and then most depots and points, so few pairs are worked out one by one.
import { rounded } from "../../diagnostics/wording.ts";
import { distancesFrom } from "../../model/distance.ts";
import { at } from "../../model/formula/algebra.ts";
import { evaluate, valueAt } from "../../model/formula/evaluate.ts";
import { pairFunction, within } from "../../model/formula/fold.ts";
import { namesIn, type Formula } from "../../model/formula/formula.ts";
import { rangeOf, rangeOver } from "../../model/formula/interval.ts";
import { leafRanges } from "../../model/formula/ranges.ts";
import { lookupIn, type Scope } from "../../model/formula/scope.ts";
import { mayLeaveUnserved, type Interval, type Problem } from "../../model/problem.ts";
import type { FormulaValue } from "../settings/layer.ts";
import type { Written } from "./blocks.ts";
import type { Formulas } from "./index.ts";
import { refuseNoValue } from "./no-value.ts";
import { depotTerms, laneTerms, placesOf, reachAt, type Term } from "./terms.ts";

/** Ranges that the search for a value without a result may look at, for one term. */
const MOST_BISECTIONS = 150;
/** The amounts within a lane are searched on so many lanes. The scorer refuses a plan that finds another. */
const MOST_LANES = 2000;

export function checkValues(problem: Problem, formulas: Formulas, written: Written): void {
  const { formula, key, entry } = written;
  const weight = problem.measures?.find(({ label }) => label === written.measure)?.reach ?? 0;
  const ofLeaf = leafRanges(problem, key, weight);
  const isSound = (scope: Scope): boolean =>
    !rangeOf(within(problem, formula, scope), ofLeaf).mayLack;
  if (isSound({})) return;
  const terms =
    key === "per_depot" || key === "per_opening"
      ? depotTerms(problem)
      : key === "per_point"
        ? pointTerms(problem, formula, weight, ofLeaf({ name: "reach" }), isSound)
        : pairTerms(problem, written, isSound);
  for (const { scope, free } of terms) {
    const value = free && lackIn(within(problem, formula, scope), free[1]);
    const whole = free ? { ...scope, [free[0]]: value } : scope;
    const lookUp = lookupIn(problem, whole);
    if (free ? value === undefined : Number.isFinite(evaluate(formula, lookUp))) continue;
    const { words, ...rest } = formulas.whereabouts(scope);
    const isShown = free && namesIn(within(problem, formula, scope)).has(free[0]);
    const where = {
      ...rest,
      words: isShown ? `${words}, where \`${free[0]}\` is ${rounded(value!)}` : words,
    };
    refuseNoValue(where, entry.value as FormulaValue, formula, lookUp);
  }
}

/** A value at which a formula of one variable has none, by bisection of the ranges that are in doubt. */
function lackIn(formula: Formula, whole: Interval): number | undefined {
  const waiting = [whole];
  for (let count = 0; count < MOST_BISECTIONS && waiting.length > 0; count++) {
    const { min, max } = waiting.shift()!;
    if (!rangeOver(formula, { min, max }).mayLack) continue;
    const middle = (min + max) / 2;
    const tried = [min, max, 0, Number(middle.toPrecision(6))].filter(
      (value) => value >= min && value <= max,
    );
    const lacking = tried.find((value) => !Number.isFinite(valueAt(formula, value)));
    if (lacking !== undefined) return lacking;
    if (min < middle) waiting.push({ min, max: middle }, { min: middle, max });
  }
  return undefined;
}

function* pointTerms(
  problem: Problem,
  formula: Formula,
  weight: Formula,
  anyReach: Interval,
  isSound: (scope: Scope) => boolean,
): Generator<Term> {
  const { depots, points } = problem;
  const places =
    namesIn(formula).has("reach") && depots.placement !== "anywhere" && placesOf(problem);
  for (const [point, demand] of points.demand.entries()) {
    if (isSound({ point })) continue;
    const inFull = { point, served: demand };
    const isInDoubt = places && lackIn(within(problem, formula, inFull), anyReach) !== undefined;
    const reach = isInDoubt ? reachAt(problem, weight, point, places) : anyReach;
    yield { scope: inFull, free: ["reach", reach] };
    if (!mayLeaveUnserved(problem)) continue;
    const served = { min: 0, max: depots.split ? demand : 0 };
    yield { scope: { point, reach: reach.max }, free: ["served", served] };
  }
}

function* pairTerms(
  problem: Problem,
  { formula, key }: Written,
  isSound: (scope: Scope) => boolean,
): Generator<Term> {
  const isInbound = key.startsWith("per_inbound");
  const places = placesOf(problem).filter((depot) => !isSound({ depot }));
  const points =
    isInbound || places.length === 0
      ? []
      : [...problem.points.names.keys()].filter((point) => !isSound({ point }));
  let lanes =
    namesIn(formula).has("amount") && (isInbound || problem.depots.split) ? 0 : MOST_LANES;
  for (const depot of places) {
    const inFull = pairFunction(problem, at(formula, "amount", { name: "demand" }), depot);
    const distanceTo = distancesFrom(problem, depot);
    const isInDoubt = (point: number): boolean =>
      !Number.isFinite(inFull(point, distanceTo(point)));
    const some = depot.anchor && lanes >= MOST_LANES ? points.filter(isInDoubt) : points;
    for (const term of laneTerms(problem, key, depot, some)) {
      yield term;
      const { amount, ...scope } = term.scope;
      if (!term.free && lanes++ < MOST_LANES)
        yield { scope, free: ["amount", { min: 1e-9 * amount!, max: amount! }] };
    }
  }
}
