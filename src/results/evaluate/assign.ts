import { distancesFrom, farthest } from "../../model/distance.ts";
import { maxLoadOf, sizesAt } from "../../model/location.ts";
import type { Amounts, Depot } from "../../model/plan.ts";
import { mayLeaveUnserved, transportRate, type Problem } from "../../model/problem.ts";
import { reachFrom } from "../../model/rules/index.ts";
import { summaryOf } from "../../model/summary.ts";
import { longestDistance, lowestLoad } from "../../model/tolerance.ts";
import { transport } from "./transport.ts";

export function loadOf({ points }: Problem, depot: Depot): number {
  const amounts = new Map(depot.amounts);
  return depot.points.reduce((sum, point) => sum + (amounts.get(point) ?? points.demand[point]), 0);
}

type Reach = (point: number, depot: number) => number;

/**
 * Gives each point that no depot lists to the nearest that may serve it, whatever that one's load.
 * Demand that may be split goes as near as load limits allow. What no depot may serve stays unserved
 * if the problem lets it; otherwise it goes to the nearest, and the scorer names the rule it breaks.
 */
export function withAllPoints(
  problem: Problem,
  stated: readonly Depot[],
  unserved: Amounts = [],
): Depot[] {
  const { demand } = problem.points;
  const left = demand.slice();
  const isPlaced = new Uint8Array(demand.length);
  for (const { points } of stated) for (const point of points) isPlaced[point] = 1;
  for (const [point, amount] of unserved) {
    left[point] -= amount;
    if (amount >= lowestLoad(demand[point])) isPlaced[point] = 1;
  }
  const open = [...demand.keys()].filter((point) => !isPlaced[point]);

  const rows = stated.map((depot) => distancesFrom(problem, depot));
  const distance: Reach = (point, depot) => rows[depot](point);
  const reaches = stated.map((depot, at) => reachFrom(problem, depot, rows[at]));
  const allowed: Reach = (point, depot) => reaches[depot](point);
  const nearest = (point: number, reach: Reach): number | undefined => {
    let [best, shortest]: [number | undefined, number] = [undefined, Infinity];
    for (let depot = 0; depot < stated.length; depot++) {
      const far = reach(point, depot);
      if (far >= shortest) continue;
      best = depot;
      shortest = far;
    }
    return best;
  };

  const depots = stated.map((depot) => ({
    ...depot,
    points: [...depot.points],
    amounts: [...(depot.amounts ?? [])],
  }));
  const mustServe = !mayLeaveUnserved(problem) && stated.length > 0;
  const flows = problem.depots.split && splitFlows(problem, stated, open, left, allowed);
  open.forEach((point, index) => {
    const shares = new Map(flows?.[index]);
    const placed = flows ? [...shares.values()].reduce((sum, amount) => sum + amount, 0) : 0;
    if (left[point] === 0 || placed < lowestLoad(left[point])) {
      const isFull = flows && left[point] > 0;
      const depot = isFull && !mustServe ? undefined : nearest(point, allowed);
      const taker = depot ?? (mustServe ? (nearest(point, distance) ?? 0) : undefined);
      if (taker !== undefined) shares.set(taker, (shares.get(taker) ?? 0) + left[point] - placed);
    }
    for (const [depot, share] of shares) {
      depots[depot].points.push(point);
      const amount = share >= lowestLoad(left[point]) ? left[point] : share;
      if (amount !== demand[point]) depots[depot].amounts.push([point, amount]);
    }
  });
  return depots;
}

/** For each open point, its amounts by depot: covering the most where that counts, then the shortest. */
function splitFlows(
  problem: Problem,
  depots: readonly Depot[],
  open: readonly number[],
  left: Float64Array,
  allowed: Reach,
): Amounts[] {
  const { map, points, distances, service, minimize, costs } = problem;
  const room = depots.map((depot) => {
    const sizes = depot.size === undefined ? sizesAt(problem, depot) : [];
    const limits = [depot.size, ...sizes].map((size) => maxLoadOf(problem, { ...depot, size }));
    const limit = sizes.length > 0 ? Math.max(...limits.slice(1)) : limits[0];
    return Math.min(limit, depot.capacity ?? Infinity) - loadOf(problem, depot);
  });
  const mustCover = minimize === "uncovered" || service?.share !== undefined;
  const within = longestDistance(mustCover ? service!.within! : Infinity);
  const dearestRate =
    costs.transport === "per_point" ? 1 / summaryOf(points.demand).leastPositive : 1;
  const penalty = 2 * depots.length * dearestRate * farthest(map, points, distances) || 1;
  const unitCost: Reach = (index, depot) => {
    const point = open[index];
    const far = allowed(point, depot);
    return (
      (far * transportRate(problem, point)) / points.demand[point] + (far > within ? penalty : 0)
    );
  };
  const loads = open.map((point) => left[point]);
  return transport(loads, room, unitCost);
}
