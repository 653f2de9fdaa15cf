// The terms of a key's sum: each row that it is worked out for, with the values that its decision can take.
import { distancesFrom, farthest, inboundDistances } from "../../model/distance.ts";
import { reachDomain } from "../../model/formula/domain.ts";
import { evaluate } from "../../model/formula/evaluate.ts";
import type { Decision, Formula, Key } from "../../model/formula/formula.ts";
import { lookupIn, type Scope } from "../../model/formula/scope.ts";
import { conditionsAt, locationOf, maxLoadOf, sizesAt } from "../../model/location.ts";
import type { Location } from "../../model/plan.ts";
import { totalDemand, type Interval, type Problem } from "../../model/problem.ts";

export interface Term {
  readonly scope: Scope;
  /** The one thing in it that is still open. */
  readonly free?: readonly [name: Decision | "distance", range: Interval];
}

/** The places that a depot may take. One without an anchor stands for any position. */
export function placesOf(problem: Problem): Location[] {
  const { placement } = problem.depots;
  const rowsOf = (table: "existing" | "sites" | "points"): Location[] =>
    problem[table].names.map((_, index) => locationOf(problem, { table, index }));
  const added =
    placement === "anywhere"
      ? [{ x: problem.map.x.min, y: problem.map.y.min }]
      : rowsOf(placement).filter((place) => conditionsAt(problem, place).ground === "allowed");
  return [...rowsOf("existing"), ...added];
}

export function* depotTerms(problem: Problem): Generator<Term> {
  for (const depot of placesOf(problem)) {
    const sizes = sizesAt(problem, depot);
    for (const size of sizes.length > 0 ? sizes : [undefined]) {
      const max = Math.min(totalDemand(problem.points), maxLoadOf(problem, { ...depot, size }));
      const min = Math.min(max, conditionsAt(problem, depot).minLoad);
      yield { scope: { depot, size }, free: ["load", { min, max }] };
    }
  }
}

/** The lanes of one depot to these points, or from the sources. A lane's amount is all that it can carry. */
export function* laneTerms(
  problem: Problem,
  key: Key,
  depot: Location,
  points: Iterable<number>,
): Generator<Term> {
  const { map, sources } = problem;
  const isInbound = key.startsWith("per_inbound");
  const distanceTo = (isInbound ? inboundDistances : distancesFrom)(problem, depot);
  const reach = { min: 0, max: farthest(map, isInbound ? sources! : problem.points) };
  for (const end of isInbound ? sources!.names.keys() : points) {
    const [distance, demand] = [distanceTo(end), problem.points.demand[end]];
    const amount = isInbound ? Math.min(totalDemand(problem.points), sources!.supply[end]) : demand;
    if (distance === Infinity || (amount === 0 && key !== "reach")) continue;
    const scope = { depot, [isInbound ? "source" : "point"]: end, amount };
    yield depot.anchor ? { scope: { ...scope, distance } } : { scope, free: ["distance", reach] };
  }
}

/** Of one point, from the weight of every listed place. */
export function reachAt(
  problem: Problem,
  weight: Formula,
  point: number,
  places: readonly Location[],
): Interval {
  const weights = Float64Array.from(places, (depot) => {
    const distance = distancesFrom(problem, depot)(point);
    return distance < Infinity
      ? evaluate(weight, lookupIn(problem, { depot, point, distance }))
      : 0;
  });
  return reachDomain(problem, weights);
}
