// A plan for several periods and futures: each one's own score, their totals, and the rules that tie
// their depots together.
import { firstGoal, goalValue } from "../goal.ts";
import { modulesOf, standsAt } from "../location.ts";
import { COST_PARTS, weightOf, type CostPart } from "../parts.ts";
import type { Depot, Plan, ScoredDepot, ScoredPlan, Violation } from "../plan.ts";
import type { CostParts, Problem } from "../problem.ts";
import { factorsOf, futuresOf, hasEarlier, leadingIndex } from "../subproblems.ts";

export function scoreSubplans(
  whole: Problem,
  plan: Plan,
  score: (problem: Problem, plan: Plan) => ScoredPlan,
): ScoredPlan {
  const all = whole.subproblems!;
  if (plan.subplans?.length !== all.length)
    throw new RangeError("A plan needs a subplan for each period and future");
  const subplans: ScoredPlan[] = [];
  all.forEach(({ problem }, at) => {
    const before = hasEarlier(all, at) ? subplans[at - 1].depots : undefined;
    subplans.push(score(before ? { ...problem, before } : problem, plan.subplans![at]));
  });
  const costs = subplans.map(({ cost }) => cost);
  const factors = factorsOf(all, costs, whole.risk === "worst");
  const total = (valueOf: (subplan: ScoredPlan, at: number) => number): number =>
    subplans.reduce((sum, subplan, at) => sum + factors[at] * valueOf(subplan, at), 0);
  // A part stays before the scenario's own weight, even where a period has another.
  const partsOf = (own: (subplan: ScoredPlan) => Partial<CostParts> | undefined): CostParts => {
    const share = (part: CostPart, at: number): number =>
      weightOf(whole, part) === 0 ? 1 : weightOf(all[at].problem, part) / weightOf(whole, part);
    const used = COST_PARTS.filter((part) =>
      subplans.some((each) => own(each)?.[part] !== undefined),
    );
    return Object.fromEntries(
      used.map((part) => [part, total((each, at) => share(part, at) * (own(each)?.[part] ?? 0))]),
    ) as never;
  };
  const leading = subplans[leadingIndex(all)];
  const withTotals = (depot: ScoredDepot): ScoredDepot => ({
    ...depot,
    ...partsOf(({ depots }) => counterparts(leading.depots, depots).get(depot)),
  });
  const figures = {
    money: total(({ money }) => money),
    parts: partsOf(({ parts }) => parts),
    ...(leading.measures && {
      measures: leading.measures.map((_, index) => total(({ measures }) => measures![index])),
    }),
    service: leading.service,
    ...(leading.survival && { survival: leading.survival }),
    closed: leading.closed,
    unserved: leading.unserved,
    depots: leading.depots.map(withTotals),
    subplans,
  };
  const violations = [
    ...subplans.flatMap((each, subplan) => each.violations.map((own) => ({ ...own, subplan }))),
    ...changeViolations(whole, subplans),
  ];
  const cost = goalValue(whole, firstGoal(whole), figures);
  return { cost, ...figures, feasible: violations.length === 0, violations };
}

/** For each depot, the one of another plan on its place. Depots on one spot are matched by their sizes. */
export function counterparts<One extends Depot, Other extends Depot>(
  depots: readonly One[],
  others: readonly Other[],
): Map<One, Other> {
  const [pairs, left] = [new Map<One, Other>(), new Set(others)];
  for (const needsSize of [true, false]) {
    for (const depot of depots.filter((each) => !pairs.has(each))) {
      const match = [...left].find(
        (other) => standsAt(other, depot) && (!needsSize || other.size === depot.size),
      );
      if (match && left.delete(match)) pairs.set(depot, match);
    }
  }
  return pairs;
}

/** Each period is held against the one before, and each future against the first. */
function changeViolations(whole: Problem, subplans: readonly ScoredPlan[]): Violation[] {
  const [first, ...others] = futuresOf(whole.subproblems!);
  const pairs = [
    ...first.slice(1).map((subplan) => [subplan - 1, subplan, true] as const),
    ...others.flatMap((own) => own.map((subplan, at) => [first[at], subplan, false] as const)),
  ];
  const isExisting = ({ anchor }: Depot): boolean => anchor?.table === "existing";
  const nameOf = ({ size }: Depot): string | undefined => whole.sizes?.names[size ?? -1];
  return pairs.flatMap(([against, subplan, isLater]) => {
    const [old, now] = [subplans[against].depots, subplans[subplan].depots];
    const kept = counterparts(old, now);
    const mayChange = (before: Depot, after: Depot): boolean =>
      isLater &&
      nameOf(before) === nameOf(after) &&
      modulesOf(whole, before.size)! <= modulesOf(whole, after.size)!;
    const changes = {
      left: old.filter((depot) => !kept.has(depot) && !(isLater && isExisting(depot))),
      added: now.filter(
        (depot) => ![...kept.values()].includes(depot) && (!isLater || isExisting(depot)),
      ),
      resized: [...kept].flatMap(([a, b]) => (a.size === b.size || mayChange(a, b) ? [] : [b])),
    };
    return Object.entries(changes).flatMap(([change, depots]) =>
      depots.map(({ x, y, anchor }): Violation => {
        const place = { x, y, anchor };
        return { kind: "network-change", change: change as "left", place, subplan, against };
      }),
    );
  });
}
