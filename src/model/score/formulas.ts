// The user's rules and measures, by evaluating each formula's tree on the plan.
import { distancesFrom, inboundDistances } from "../distance.ts";
import { evaluate } from "../formula/evaluate.ts";
import { type Formula, type OwnMeasure } from "../formula/formula.ts";
import { lookupIn, type Scope } from "../formula/scope.ts";
import { standsAt } from "../location.ts";
import type { Amounts, ScoredDepot, Violation } from "../plan.ts";
import type { Problem } from "../problem.ts";
import { highestSpending } from "../tolerance.ts";

export function requirementViolations(
  problem: Problem,
  depots: readonly ScoredDepot[],
): Violation[] {
  return (problem.requirements ?? []).flatMap((requirement, rule) =>
    depots.flatMap((at, depot): Violation[] => {
      const fails = (scope: Scope): boolean =>
        !evaluate(requirement.holds, lookupIn(problem, scope));
      if (requirement.isOnDepots)
        return fails({ depot: at }) ? [{ kind: "require", rule, depot }] : [];
      const distanceTo = distancesFrom(problem, at);
      return at.points.flatMap((point) => {
        const distance = distanceTo(point);
        // A tour may serve a point that has no way of its own from the depot.
        const isBarred =
          (distance < Infinity || problem.tours) && fails({ depot: at, point, distance });
        return isBarred ? [{ kind: "require", rule, depot, point }] : [];
      });
    }),
  );
}

/** A sum, with the sum of its terms' sizes, of which its limits forgive a rounding error. */
class Sum {
  value = 0;
  turnover = 0;

  add(term: number): void {
    this.value += term;
    this.turnover += Math.abs(term);
  }
}

export interface Tally {
  readonly total: Sum;
  /** Under `each`: by depot of the plan, or by point. */
  readonly rows: readonly Sum[];
  /** Some term has no value, and counts nothing. */
  readonly lacksValue: boolean;
}

export function tally(
  problem: Problem,
  measure: OwnMeasure,
  depots: readonly ScoredDepot[],
  unserved: Amounts,
): Tally {
  const { demand } = problem.points;
  const { each } = measure;
  const total = new Sum();
  const rows = Array.from(
    each ? { length: { depot: depots, point: demand }[each].length } : [],
    () => new Sum(),
  );
  let lacksValue = false;
  const valueOf = (formula: Formula | undefined, scope: Scope): number => {
    const value = formula === undefined ? 0 : evaluate(formula, lookupIn(problem, scope));
    lacksValue ||= !Number.isFinite(value);
    return Number.isFinite(value) ? value : 0;
  };
  const count = (term: number, owners: { depot?: number; point?: number }): void => {
    total.add(term);
    if (each) rows[owners[each]!]?.add(term);
  };

  const reaches = new Float64Array(measure.reach === undefined ? 0 : demand.length);
  const earlier = [...(problem.before ?? [])];
  depots.forEach((depot, at) => {
    const same = earlier.findIndex((other) => standsAt(other, depot));
    if (same >= 0) earlier.splice(same, 1);
    else if (depot.anchor?.table !== "existing")
      count(valueOf(measure.per_opening, { depot, size: depot.size }), { depot: at });
    count(valueOf(measure.per_depot, { depot, size: depot.size, load: depot.load }), { depot: at });
    const [distanceTo, amounts] = [distancesFrom(problem, depot), new Map(depot.amounts)];
    for (const point of (measure.per_unit ?? measure.per_lane) === undefined ? [] : depot.points) {
      const [amount, distance] = [amounts.get(point) ?? demand[point], distanceTo(point)];
      if (amount === 0 || distance === Infinity) continue;
      const lane = { depot, point, distance, amount };
      count(amount * valueOf(measure.per_unit, lane), { depot: at, point });
      count(valueOf(measure.per_lane, lane), { depot: at, point });
    }
    for (const [source, amount] of depot.supplies ?? []) {
      const distance = inboundDistances(problem, depot)(source);
      if (amount === 0 || distance === Infinity) continue;
      const lane = { depot, source, distance, amount };
      count(amount * valueOf(measure.per_inbound_unit, lane), { depot: at });
      count(valueOf(measure.per_inbound_lane, lane), { depot: at });
    }
    for (let point = 0; point < reaches.length; point++) {
      const distance = distanceTo(point);
      if (distance < Infinity)
        reaches[point] += valueOf(measure.reach, { depot, size: depot.size, point, distance });
    }
  });
  const left = new Map(unserved);
  for (let point = 0; measure.per_point !== undefined && point < demand.length; point++) {
    const served = demand[point] - (left.get(point) ?? 0);
    count(valueOf(measure.per_point, { point, served, reach: reaches[point] }), { point });
  }
  return { total, rows, lacksValue };
}

export function measureViolations(
  problem: Problem,
  rule: number,
  { total, rows, lacksValue }: Tally,
  depots: readonly ScoredDepot[],
): Violation[] {
  const { each, min, max } = problem.measures![rule];
  const violations: Violation[] = lacksValue ? [{ kind: "no-value", rule }] : [];
  (each ? rows : [total]).forEach(({ value, turnover }, row) => {
    const scope =
      each === "depot" ? { depot: depots[row], size: depots[row].size } : { point: row };
    for (const [formula, sign] of [[max, 1] as const, [min, -1] as const]) {
      if (formula === undefined) continue;
      const limit = evaluate(formula, lookupIn(problem, scope));
      if (sign * value <= highestSpending(sign * limit, turnover)) continue;
      violations.push({ kind: "measure", rule, value, limit, ...(each && { [each]: row }) });
    }
  });
  return violations;
}
