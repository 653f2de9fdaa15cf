// The problems in which a standing network is tried: by the loss of a depot, and by growth.
import { withField } from "../fields.ts";
import { times } from "../formula/algebra.ts";
import { operation } from "../formula/formula.ts";
import type { Amounts, Location, Plan, ScoredPlan } from "../plan.ts";
import type { Problem } from "../problem.ts";
import { rulesOf } from "../rules/index.ts";
import { minLoad } from "../rules/loads.ts";
import type { Rule } from "../rules/rule.ts";

function lifted(problem: Problem, rules: readonly Rule[]): Problem {
  return rules.flatMap(({ limits }) => limits).reduce((rest, { lift }) => lift(rest), problem);
}

/**
 * After a loss, what is physical still holds: load limits, supplies, and who may serve whom. Least
 * loads and the limits on totals lapse, and demand may go short: at its price, or else at none.
 * Only the first goal is sought.
 */
export function afterLoss(problem: Problem, lost: Location): Problem {
  const totals = rulesOf(problem).filter(
    ({ constraints, known, setting }) => constraints && known !== "count" && setting !== "sources",
  );
  const eased = withoutReach(
    withOneGoal(lifted(problem, [...minLoad.of(problem), ...totals])),
    lost,
  );
  return problem.minimize === "uncovered"
    ? eased
    : withField(eased, "costs.unserved", problem.costs.unserved ?? 0);
}

function withOneGoal(problem: Problem): Problem {
  return { ...problem, secondGoal: undefined, slack: undefined };
}

/** A lost depot is still open, but adds nothing to any point's `reach`. A column marks it. */
function withoutReach(problem: Problem, { anchor }: Location): Problem {
  const { measures, columns } = problem;
  if (!anchor || !measures?.some(({ reach }) => reach !== undefined)) return problem;
  const stands = operation("default", { row: "depot", column: "stands" }, 1);
  const marks = problem[anchor.table].x.map((_, row) => Number(row !== anchor.index));
  return {
    ...problem,
    measures: measures.map((own) =>
      own.reach === undefined ? own : { ...own, reach: times(stands, own.reach) },
    ),
    columns: { ...columns, [anchor.table]: { ...columns?.[anchor.table], stands: marks } },
  };
}

/** Only a depot on a named place can be told from the others in a formula of `reach`. */
export function canBeLost({ measures = [] }: Problem, { anchor }: Location): boolean {
  return anchor !== undefined || measures.every(({ reach }) => reach === undefined);
}

export function shortOf({ unserved }: ScoredPlan): number {
  return unserved.reduce((sum, [, amount]) => sum + amount, 0);
}

/** All demand, times `factor`, must be served. Least loads are left aside. */
export function afterGrowth(problem: Problem, factor: number): Problem {
  const demand = problem.points.demand.map((own) => own * factor);
  const grown = withField(lifted(problem, minLoad.of(problem)), "points.demand", demand);
  return withOneGoal({ ...withField(grown, "costs.unserved", undefined), minimize: undefined });
}

/** The same depots and shares of demand, with every amount times `factor`. */
export function grownPlan({ depots }: Plan, factor: number): Plan {
  const grown = (list?: Amounts): Amounts | undefined =>
    list?.map(([row, amount]) => [row, amount * factor]);
  return {
    depots: depots.map((depot) => ({
      ...depot,
      capacity: undefined,
      amounts: grown(depot.amounts),
      supplies: grown(depot.supplies),
    })),
  };
}
