// The problem's costs and rules as they bear on one depot, whatever the tours.
import { isCurved } from "../../../model/cost/curve.ts";
import { lower } from "../../../model/cost/index.ts";
import { distancesFrom } from "../../../model/distance.ts";
import { plus } from "../../../model/formula/algebra.ts";
import type { Formula } from "../../../model/formula/formula.ts";
import { conditionsAt, maxLoadOf } from "../../../model/location.ts";
import type { Location } from "../../../model/plan.ts";
import { operatingCost, type Problem } from "../../../model/problem.ts";
import { rulesOf } from "../../../model/rules/index.ts";
import { Router } from "../../../routing/router.ts";
import type { DepotTerms } from "../../../routing/terms.ts";
import { placeKey } from "../../formulation/network.ts";
import { unitCostAt } from "../../shared/unit-cost.ts";
import type { Network, Opening } from "../../../routing/routing.ts";
import { loadExcess, perDepot } from "./rules.ts";

export interface OpeningTerms extends DepotTerms {
  /** What it costs to have it open rather than not. */
  readonly fixed: number;
}

export function routerFor(problem: Problem): Router {
  return new Router(problem, (network) => ({
    fixed: fixedCost(problem, network),
    depots: network.map((at) => ({ ...termsOf(problem, at), isBarred: barsAt(problem, at) })),
    unservedCost: (point) => unservedCost(problem, point),
    excess: loadExcess(problem, network),
  }));
}

export function openingKey(opening: Opening): string {
  return `${placeKey(opening)} ${opening.size ?? ""}`;
}

export function termsOf(problem: Problem, opening: Opening): OpeningTerms {
  const { open, sizeOpen, sizeUnit, load } = lower(problem);
  const { anchor, size = -1 } = opening;
  const saved = anchor?.table === "existing" ? closingCost(problem, anchor.index) : 0;
  const unit = unitCostAt(problem, opening);
  const own = perDepot(problem, opening, ownCosts(problem));
  const bend = { ...load, linear: 0 };
  const curves = [
    ...(isCurved(load) ? [(amount: number) => operatingCost(bend, amount)] : []),
    ...(own.curve ? [own.curve] : []),
  ];
  return {
    fixed: open(opening) + (sizeOpen[size] ?? 0) + own.fixed - saved,
    unit: (unit < Infinity ? unit : 0) + (sizeUnit[size] ?? 0) + load.linear + own.unit,
    curve: curves.length > 1 ? (amount) => curves[0](amount) + curves[1](amount) : curves[0],
    minLoad: conditionsAt(problem, opening).minLoad,
    maxLoad: maxLoadOf(problem, opening),
  };
}

function ownCosts({ measures = [] }: Problem): Formula {
  return measures.reduce<Formula>(
    (sum, { isCost, per_depot = 0 }) => (isCost ? plus(sum, per_depot) : sum),
    0,
  );
}

function closingCost(problem: Problem, existing: number): number {
  return lower(problem).close[existing] || 0;
}

/** What a network costs before it serves anybody. */
export function fixedCost(problem: Problem, network: Network): number {
  return (
    problem.existing.names.reduce((sum, _, index) => sum + closingCost(problem, index), 0) +
    network.reduce((sum, opening) => sum + termsOf(problem, opening).fixed, 0)
  );
}

/** Of leaving a point unserved; Infinity where that is not allowed. */
export function unservedCost(problem: Problem, point: number): number {
  if (problem.costs.unserved === undefined) return Infinity;
  return lower(problem).unserved * problem.points.demand[point];
}

/** Whether a depot here may not serve a point; undefined if it may serve all. A missing leg bars none. */
export function barsAt(
  problem: Problem,
  place: Location,
): ((point: number) => boolean) | undefined {
  const bars = rulesOf(problem).flatMap((rule) => rule.bars?.(place) ?? []);
  if (unitCostAt(problem, place) === Infinity)
    bars.push((point) => problem.points.demand[point] > 0);
  if (bars.length === 0) return undefined;
  const distanceTo = distancesFrom(problem, place);
  return (point) => bars.some((isBarred) => isBarred(point, distanceTo(point)));
}
