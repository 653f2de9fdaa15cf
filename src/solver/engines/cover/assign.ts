import { lower } from "../../../model/cost/index.ts";
import type { Location, Plan } from "../../../model/plan.ts";
import { operatingCost } from "../../../model/problem.ts";
import { longestDistance } from "../../../model/tolerance.ts";
import { unitCostAt } from "../../shared/unit-cost.ts";
import type { Coverage } from "./coverage.ts";

const MOST_PASSES = 50;

/**
 * Gives each point to the cheapest depot within `limit` or, if there is none, within
 * `depots.max_distance`; and among equals, to the nearest.
 */
export function assign(
  { problem, everyPoint, work }: Coverage,
  depots: readonly Location[],
  limit: number,
): Plan {
  const { rate, tripsFrom, load: curve } = lower(problem);
  const { demand } = problem.points;
  const isCurved = curve.cubic !== 0 || curve.quadratic !== 0;
  const owner = new Int32Array(demand.length).fill(-1);
  const [paid, away] = [0, 1].map(() => new Float64Array(demand.length));
  const loads = new Float64Array(depots.length);
  const lastUnits = (load: number, amount: number): number =>
    isCurved ? operatingCost(curve, load) - operatingCost(curve, load - amount) : 0;

  const offerAll = (reach: number, isSettled?: Uint8Array): boolean => {
    let moved = false;
    depots.forEach((place, depot) => {
      const tripTo = problem.pairCosts && tripsFrom(place);
      const unit = unitCostAt(problem, place);
      everyPoint.within(place, reach, (point, distance) => {
        const [from, amount] = [owner[point], demand[point]];
        if (from === depot || isSettled?.[point]) return;
        const cost = rate[point] * (tripTo ? tripTo(point) : distance) + amount * unit;
        if (from >= 0) {
          const rise =
            cost -
            paid[point] +
            (lastUnits(loads[depot] + amount, amount) - lastUnits(loads[from], amount));
          if (rise > 0 || (rise === 0 && distance >= away[point])) return;
          loads[from] -= amount;
        }
        loads[depot] += amount;
        [owner[point], paid[point], away[point], moved] = [depot, cost, distance, true];
      });
    });
    return moved;
  };
  offerAll(limit);
  const isNear = Uint8Array.from(owner, (depot) => Number(depot >= 0));
  const farthest = longestDistance(problem.depots.maxDistance);
  const offerFar = (): boolean =>
    limit < farthest && isNear.includes(0) && offerAll(farthest, isNear);
  offerFar();
  // On a curve, what a depot asks depends on what it has, so points may want to move again.
  for (let pass = 0; isCurved && pass < MOST_PASSES && (offerAll(limit) || offerFar());) pass++;

  const plan = depots.map(({ x, y, anchor }) => ({ x, y, anchor, points: [] as number[] }));
  owner.forEach((depot, point) => plan[depot]?.points.push(point));
  work.add(50_000 + 300 * demand.length);
  return { depots: plan };
}
