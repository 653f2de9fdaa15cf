// The sizes of things in a task, which make its temperatures and penalties free of units.
import { paceOf } from "../model/legs.ts";
import type { Problem } from "../model/problem.ts";
import { sumOver } from "../model/summary.ts";
import { weightedVehicles } from "../model/tours.ts";
import type { Matrices } from "./matrices.ts";
import type { NetworkTerms } from "./terms.ts";

export interface Scales {
  /** The cost of a leg between near points. Temperatures are multiples of it. */
  readonly leg: number;
  /** The usual price of each kind of excess, in the order of kernel/penalties.ts. */
  readonly prices: readonly number[];
}

export function scalesOf(
  problem: Problem,
  { members, spacing }: Matrices,
  { depots }: NetworkTerms,
): Scales {
  const vehicles = weightedVehicles(problem);
  const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
  const setup = mean(vehicles.map((vehicle) => vehicle.setup));
  const demand = sumOver(members, problem.points.demand) / members.length || 1;
  const units = depots.map(({ unit }) => unit);
  const handling = demand * (Math.max(0, ...units) - Math.min(0, ...units));
  const leg =
    spacing * mean(vehicles.map(({ perDistance }) => perDistance)) || (setup + handling) / 10 || 1;
  const legTime =
    spacing * mean(vehicles.map((vehicle) => paceOf(problem, vehicle))) +
      mean(vehicles.map(({ stop }) => stop)) || 1;
  const point = 10 * leg + setup + handling;
  const all = point * members.length;
  return { leg, prices: [point / demand, point / demand, point / legTime, all, 1000 * all] };
}
