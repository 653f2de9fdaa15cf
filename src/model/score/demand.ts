import type { Amounts, Depot, Violation } from "../plan.ts";
import { mayLeaveUnserved, type Problem } from "../problem.ts";
import { highestLoad, lowestLoad } from "../tolerance.ts";

/**
 * What is left of each point's demand. Throws for what is no plan at all: an unknown point, an
 * amount that is not positive, or more than a point's demand.
 */
export function demandLeft(
  problem: Problem,
  depots: readonly Depot[],
): { unserved: Amounts; violations: Violation[] } {
  const { demand } = problem.points;
  const served = new Float64Array(demand.length);
  const servers = new Uint32Array(demand.length);
  for (const depot of depots) {
    const amounts = new Map(depot.amounts);
    let previous = -1;
    for (const point of depot.points) {
      const amount = amounts.get(point);
      const isRepeat = point === previous || (demand[point] === 0 && servers[point] > 0);
      served[point] += amount ?? demand[point];
      if (isRepeat || !(served[point] <= highestLoad(demand[point]))) {
        throw new RangeError(`Point ${point} is unknown or served twice`);
      }
      if (amount !== undefined && !(amount > 0))
        throw new RangeError(`Point ${point} gets no amount`);
      amounts.delete(point);
      servers[point]++;
      previous = point;
    }
    if (amounts.size > 0)
      throw new RangeError("A depot has an amount for a point that it does not list");
  }

  const unserved: [number, number][] = [];
  const violations: Violation[] = [];
  for (let point = 0; point < demand.length; point++) {
    const isShort = servers[point] === 0 || served[point] < lowestLoad(demand[point]);
    if (isShort) unserved.push([point, demand[point] - served[point]]);
    if (isShort && !mayLeaveUnserved(problem)) violations.push({ kind: "unserved", point });
    const pieces = servers[point] + Number(isShort);
    if (pieces > 1 && !problem.depots.split) violations.push({ kind: "split", point });
  }
  return { unserved, violations };
}
