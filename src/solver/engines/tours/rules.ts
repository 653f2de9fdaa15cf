// How far a network is from keeping the rules on its depots as a whole; 0 if it keeps them.
import { linearIn } from "../../../model/formula/algebra.ts";
import { evaluate } from "../../../model/formula/evaluate.ts";
import {
  isLimited,
  namesIn,
  type Formula,
  type OwnMeasure,
} from "../../../model/formula/formula.ts";
import { lookupIn } from "../../../model/formula/scope.ts";
import { standsAt } from "../../../model/location.ts";
import type { Measure } from "../../../model/measure.ts";
import type { Problem } from "../../../model/problem.ts";
import { rulesOf } from "../../../model/rules/index.ts";
import type { Network, Opening } from "../../../routing/routing.ts";
import { ALLOWANCE } from "../../../routing/terms.ts";

/** The rules that the depots' loads have no part in. */
export function ruleExcess(problem: Problem, network: Network, tolerance = ALLOWANCE): number {
  const excesses = rulesOf(problem)
    .filter(({ setting }) => setting !== "measure" && setting !== "cost")
    .flatMap((rule) => rule.constraints?.(network) ?? [])
    .map(({ measure, min, max }) =>
      excessOf(fixedTerms(problem, network, measure), min, max, tolerance),
    );
  const limits = limitedMeasures(problem, false).map((own) =>
    measureExcess(problem, network, own, tolerance)([]),
  );
  return [...excesses, ...limits].reduce((a, b) => a + b, 0);
}

/** The limits on measures that count loads. Undefined if there are none. */
export function loadExcess(
  problem: Problem,
  network: Network,
): ((loads: ArrayLike<number>) => number) | undefined {
  const limits = limitedMeasures(problem, true).map((own) =>
    measureExcess(problem, network, own, ALLOWANCE),
  );
  return limits.length > 0
    ? (loads) => limits.reduce((sum, excess) => sum + excess(loads), 0)
    : undefined;
}

/** A formula for each depot, as `fixed + unit · load + curve(load)`. Where it has no value, only the scorer objects. */
export function perDepot(
  problem: Problem,
  depot: Opening,
  formula: Formula,
): { fixed: number; unit: number; curve?: (load: number) => number } {
  const valueOf = (part: Formula, load?: number): number => {
    const value = evaluate(part, lookupIn(problem, { depot, size: depot.size, load }));
    return Number.isFinite(value) ? value : 0;
  };
  const line = typeof formula === "number" ? [formula, 0] : linearIn(formula, "load");
  if (line === null) return { fixed: 0, unit: 0, curve: (load) => valueOf(formula, load) };
  return { fixed: valueOf(line[0]), unit: valueOf(line[1]) };
}

function limitedMeasures({ measures = [] }: Problem, countsLoad: boolean): OwnMeasure[] {
  return measures.filter(
    (own) => isLimited(own) && namesIn(own.per_depot ?? 0).has("load") === countsLoad,
  );
}

function measureExcess(
  problem: Problem,
  network: Network,
  own: OwnMeasure,
  tolerance: number,
): (loads: ArrayLike<number>) => number {
  const parts = network.map((depot) => perDepot(problem, depot, own.per_depot ?? 0));
  const limitsAt = (depot?: Opening): number[] =>
    [own.min ?? -Infinity, own.max ?? Infinity].map((limit) =>
      evaluate(limit, lookupIn(problem, { depot, size: depot?.size })),
    );
  const limits = own.each ? network.map(limitsAt) : [limitsAt()];
  return (loads) => {
    const terms = parts.map(({ fixed, unit, curve }, at) => {
      const load = Math.max(0, loads[at] ?? 0);
      return fixed + unit * load + (curve?.(load) ?? 0);
    });
    return limits.reduce(
      (sum, [min, max], at) => sum + excessOf(own.each ? [terms[at]] : terms, min, max, tolerance),
      0,
    );
  };
}

function fixedTerms({ existing }: Problem, network: Network, measure: Measure): number[] {
  const { open, openAt = [], size: ofSize, closed } = measure;
  const isOpen = (index: number): boolean =>
    network.some(({ anchor }) => anchor?.table === "existing" && anchor.index === index);
  return [
    ...network.map(
      (at) => (open?.(at) ?? 0) + (at.size === undefined ? 0 : (ofSize?.(at.size, at) ?? 0)),
    ),
    ...openAt.map(([place, value]) => (network.some((at) => standsAt(at, place)) ? value : 0)),
    ...(closed ? existing.names.map((_, index) => (isOpen(index) ? 0 : closed(index) || 0)) : []),
  ];
}

/** As a share of the sum's size, so that rules in different units can be added. */
function excessOf(terms: readonly number[], min: number, max: number, tolerance: number): number {
  const value = terms.reduce((sum, term) => sum + term, 0);
  const turnover = terms.reduce((sum, term) => sum + Math.abs(term), 0);
  const excess = Math.max(value - max, min - value);
  return excess > tolerance * turnover ? excess / (turnover + excess) : 0;
}
