import { distancesFrom } from "../../model/distance.ts";
import { standsAt } from "../../model/location.ts";
import type { Depot, ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import { leadingProblem } from "../../model/subproblems.ts";
import type { Draft } from "./complete.ts";

/**
 * Completes each period and future. A draft without subplans stands for them all. A depot that states
 * no size gets the largest that it needs in any.
 */
export function completeSubplans(
  whole: Problem,
  draft: Draft,
  complete: (problem: Problem, draft: Draft) => ScoredPlan,
): ScoredPlan {
  const problems = whole.subproblems!.map(({ problem }) => problem);
  const drafts =
    draft.subplans ?? problems.map((own) => carriedOver(draft, leadingProblem(whole), own));
  const subplans = drafts.map((own, at) => complete(problems[at], own));
  if (whole.sizes === undefined) return scorePlan(whole, { depots: [], subplans });
  const roomOf = ({ size }: Depot): number => whole.sizes!.maxLoad[size ?? -1] ?? 0;
  const sized = (depot: Depot): Depot => {
    const same = subplans.flatMap(({ depots }) => depots.filter((other) => standsAt(other, depot)));
    return {
      ...depot,
      size: depot.size ?? same.reduce((a, b) => (roomOf(b) > roomOf(a) ? b : a)).size,
    };
  };
  const again = drafts.map((own, at) =>
    complete(problems[at], { ...own, depots: own.depots.map(sized) }),
  );
  return scorePlan(whole, { depots: [], subplans: again });
}

/** With the same shares of another demand. What a lost depot had is placed anew. */
function carriedOver(draft: Draft, from: Problem, to: Problem): Draft {
  if (from === to) return draft;
  const scaled = (amounts: Draft["unserved"] = []): [number, number][] =>
    amounts.map(([point, amount]) => [
      point,
      amount && (amount / from.points.demand[point]) * to.points.demand[point],
    ]);
  const depots = draft.depots.map(
    ({ supplies: _supplies, capacity: _capacity, ...depot }): Depot => {
      const distanceTo = distancesFrom(to, depot);
      const amounts = scaled(depot.amounts);
      const isKept = (point: number): boolean =>
        distanceTo(point) < Infinity && !amounts.some(([own, amount]) => own === point && !amount);
      const points = depot.points.filter(isKept);
      return { ...depot, points, amounts: amounts.filter(([point]) => isKept(point)) };
    },
  );
  return { depots, unserved: scaled(draft.unserved) };
}
