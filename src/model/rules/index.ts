import { distancesFrom, type Row } from "../distance.ts";
import type { Location } from "../plan.ts";
import type { Problem } from "../problem.ts";
import { budget } from "./budget.ts";
import { count } from "./count.ts";
import { goalLimit, measureLimits, requirements } from "./formulas.ts";
import { groups, ties } from "./groups.ts";
import { maxLoad, minLoad, wholePoints } from "./loads.ts";
import { maxDistance, pins, routes } from "./reach.ts";
import type { Constraint, Limit, Rule, RuleKind } from "./rule.ts";
import { meanDistance, share } from "./service.ts";
import { spacing } from "./spacing.ts";
import { limitAt } from "./subproblems.ts";
import { supply } from "./supply.ts";
import { survival } from "./survival.ts";

/**
 * Rows and the report's phrases come in this order, so the count is a programme's first row. Where
 * several sets of limits conflict, the set that is named prefers the earlier ones.
 */
export const RULE_KINDS = [
  count,
  goalLimit,
  measureLimits,
  requirements,
  survival,
  budget,
  share,
  meanDistance,
  maxDistance,
  maxLoad,
  minLoad,
  spacing,
  wholePoints,
  supply,
  pins,
  ties,
  groups,
  routes,
] as const;

const known = new WeakMap<Problem, Rule[][]>();

function rulesByKind(problem: Problem): Rule[][] {
  if (!known.has(problem))
    known.set(
      problem,
      RULE_KINDS.map((kind: RuleKind) => kind.of(problem)),
    );
  return known.get(problem)!;
}

export function rulesOf(problem: Problem): Rule[] {
  return rulesByKind(problem).flat();
}

/** In the order in which a search for a conflict tries to do without them. */
export function limitsOf(problem: Problem): Limit[] {
  if (problem.subproblems)
    return problem.subproblems.flatMap((own, at) =>
      limitsOf(own.problem).map((limit) => limitAt(problem, at, limit)),
    );
  return rulesByKind(problem)
    .toReversed()
    .flat()
    .flatMap(({ limits }) => limits);
}

export function constraintsOf(problem: Problem, places: readonly Location[] = []): Constraint[] {
  // Subproblems have their own, and only the first goal's limit is over them all.
  const rules = problem.subproblems ? goalLimit.of(problem) : rulesOf(problem);
  return rules.flatMap((rule) => rule.constraints?.(places) ?? []);
}

/** The distance to each point that a depot here may serve, and Infinity to the others. */
export function reachFrom(
  problem: Problem,
  place: Location,
  distanceTo = distancesFrom(problem, place),
): Row {
  const bars = rulesOf(problem).flatMap((rule) => rule.bars?.(place) ?? []);
  if (bars.length === 0) return distanceTo;
  return (point) => {
    const distance = distanceTo(point);
    return bars.some((isBarred) => isBarred(point, distance)) ? Infinity : distance;
  };
}
