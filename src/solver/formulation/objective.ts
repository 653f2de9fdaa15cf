import { tripsFrom, type Row } from "../../model/distance.ts";
import { isLimited } from "../../model/formula/formula.ts";
import { countsFlows, DEPOT_COUNT, goalOf, type Measure } from "../../model/measure.ts";
import type { Location } from "../../model/plan.ts";
import { mayLeaveUnserved, type Problem } from "../../model/problem.ts";
import { constraintsOf } from "../../model/rules/index.ts";
import { hasLoadLimits, hasMinLoads } from "../../model/rules/loads.ts";
import type { Constraint } from "../../model/rules/rule.ts";
import { longestDistance } from "../../model/tolerance.ts";
import { servableFrom } from "../shared/unit-cost.ts";
import type { Knots } from "./knots.ts";

/** What one programme asks, beside the problem's own rules. */
export interface Objective {
  readonly measure: Measure;
  /** Further constraints, such as the value of an earlier goal. */
  readonly caps?: readonly Constraint[];
  /** Keeps the pairs even where they do not matter. */
  readonly withPairs?: boolean;
  /** Where the pieces of curves are exact, besides the ends of their ranges. */
  readonly knots?: Knots;
  /** Lets a depot have more capacity than load, where that is cheaper. */
  readonly spareCapacity?: boolean;
}

/** The goal or, for the longest distance, what each step of its bisection asks. */
export function objectiveOf(problem: Problem): Objective {
  return { measure: goalOf(problem) ?? DEPOT_COUNT };
}

/** One subproblem's part of it. Its caps are at 0, and `join.ts` adds them up. */
export function objectiveAt(objective: Objective, at: number): Objective {
  const { measure, caps = [] } = objective;
  return {
    ...objective,
    measure: measure.each?.[at] ?? measure,
    caps: caps.map((cap) => ({ ...cap, measure: cap.measure.each![at], max: 0 })),
  };
}

/** Without pairs, a row for each point asks only that some depot near it is open. */
export function needsPairs(
  problem: Problem,
  objective: Objective,
  constraints: readonly Constraint[] = constraintsOf(problem),
): boolean {
  const { measure, caps = [], withPairs } = objective;
  if (problem.subproblems) {
    const whole = { ...objective, caps: [...constraints, ...caps] };
    return problem.subproblems.some((own, at) => needsPairs(own.problem, objectiveAt(whole, at)));
  }
  // A cover row lets a point count as uncovered at will, which only an upper limit makes harmless.
  const asksForPairs = (each: Constraint): boolean =>
    countsFlows(each.measure) || (each.measure.uncovered !== undefined && each.min > -Infinity);
  return (
    withPairs === true ||
    countsFlows(measure) ||
    hasLoadLimits(problem) ||
    [...constraints, ...caps].some(asksForPairs)
  );
}

/** Demand is covered up to this distance. */
export function coverRadius({ service }: Problem): number {
  return longestDistance(service?.within ?? Infinity);
}

/**
 * `servableFrom`, less the pairs that are dominated: where only covered demand is the goal, leaving a
 * far point unserved is as good, unless some depot or constraint could gain by serving it.
 */
export function usefulReach(
  problem: Problem,
  { measure: goal, caps = [] }: Objective,
  place: Location,
): Row {
  const distanceTo = servableFrom(problem, place);
  if (!goal.uncovered || countsFlows(goal) || !mayLeaveUnserved(problem) || hasMinLoads(problem))
    return distanceTo;
  // A formula may reward anything.
  if (
    problem.goalLimit ||
    caps.some(({ name }) => name[0] === "first_goal") ||
    problem.measures?.some(isLimited)
  )
    return distanceTo;
  const sides = [...constraintsOf(problem), ...caps].filter(({ measure }) => countsFlows(measure));
  const supplies = problem.sources?.names.map((_, source) => source) ?? [];
  const mayGain = ({ min, measure: { load, unserved, flow } }: Constraint): boolean =>
    min > -Infinity ||
    !!load ||
    !!unserved ||
    supplies.some((source) => (flow?.(source, 0, place) ?? 0) < 0);
  if (sides.some(mayGain)) return distanceTo;
  const pairs = sides.flatMap(({ measure }) => measure.pair?.(place) ?? []);
  const [radius, tripTo] = [coverRadius(problem), tripsFrom(problem, place)];
  return (point) => {
    const distance = distanceTo(point);
    if (distance <= radius || distance === Infinity) return distance;
    return pairs.some((pair) => pair(point, distance, tripTo(point)) < 0) ? distance : Infinity;
  };
}
