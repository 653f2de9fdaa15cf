// The problems in which a standing network is tried: by the loss of a depot, and by growth.
import { withField } from "../fields.ts";
import type { Amounts, Plan, ScoredPlan } from "../plan.ts";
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
 */
export function afterLoss(problem: Problem): Problem {
  const totals = rulesOf(problem).filter(
    ({ constraints, known, setting }) => constraints && known !== "count" && setting !== "sources",
  );
  const eased = lifted(problem, [...minLoad.of(problem), ...totals]);
  return problem.minimize === "uncovered"
    ? eased
    : withField(eased, "costs.unserved", problem.costs.unserved ?? 0);
}

export function shortOf({ unserved }: ScoredPlan): number {
  return unserved.reduce((sum, [, amount]) => sum + amount, 0);
}

/** All demand, times `factor`, must be served. Least loads are left aside. */
export function afterGrowth(problem: Problem, factor: number): Problem {
  const demand = problem.points.demand.map((own) => own * factor);
  const grown = withField(lifted(problem, minLoad.of(problem)), "points.demand", demand);
  return withField(withField(grown, "costs.unserved", undefined), "minimize", undefined);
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
