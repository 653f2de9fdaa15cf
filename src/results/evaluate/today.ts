import { locationOf } from "../../model/location.ts";
import type { Depot, ScoredPlan, Violation } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { limitKey, type Today } from "../../model/today.ts";
import { completePlan, type Draft } from "./complete.ts";

/** A plan, with the number of points that it did not list and that were placed for it. */
export interface Completed {
  readonly plan: ScoredPlan;
  readonly leftOut: number;
}

export function pointsLeftOut({ points }: Problem, { depots, unserved = [] }: Draft): number {
  return (
    points.names.length -
    new Set([...depots.flatMap((depot) => depot.points), ...unserved.map(([point]) => point)]).size
  );
}

/**
 * The network that stands, as `evaluate` would complete it. An existing depot that serves nobody is
 * open all the same. `planned` names those that do not stand yet. Null if none stands.
 */
export function todaysPlan(
  problem: Problem,
  planned: readonly string[],
  today?: Today,
): Completed | null {
  const shipping = today && (problem.tours ? undivided(today.depots) : today.depots);
  const depots = problem.existing.names.flatMap((name, index) => {
    const own = shipping?.find(({ anchor }) => anchor!.index === index);
    if (own) return [own];
    return planned.includes(name)
      ? []
      : [{ ...locationOf(problem, { table: "existing", index }), points: [] }];
  });
  if (depots.length === 0) return null;
  const scored = completePlan(problem, { depots });
  // It is no fault of today's plan that it divides a point, or lacks the depots that are planned.
  const isExcused = (violation: Violation): boolean =>
    violation.kind === "existing-left-out" ||
    violation.kind === "split" ||
    (violation.kind === "measure" &&
      !!today?.exempt.includes(
        limitKey(
          violation.value > violation.limit ? "max" : "min",
          problem.measures![violation.rule].label,
        ),
      ));
  const violations = scored.violations.filter((violation) => !isExcused(violation));
  return {
    plan: { ...scored, violations, feasible: violations.length === 0 },
    leftOut: pointsLeftOut(problem, { depots }),
  };
}

/** A tour carries a point's whole demand, so a divided point goes to the depot that ships most of it. */
function undivided(depots: readonly Depot[]): Depot[] {
  const main = new Map<number, { depot: Depot; amount: number }>();
  for (const depot of depots)
    for (const [point, amount] of depot.amounts ?? [])
      if (amount > (main.get(point)?.amount ?? -1)) main.set(point, { depot, amount });
  return depots.map((depot) => ({
    ...depot,
    points: depot.points.filter((point) => (main.get(point)?.depot ?? depot) === depot),
    amounts: undefined,
  }));
}
