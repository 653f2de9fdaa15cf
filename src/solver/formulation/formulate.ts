// A problem on listed sites as a mixed-integer programme. With y[j] = 1 for an open site, z[j, k] = 1
// for its option k and l[j, k] the load under it, x[i, j] the share of point i that it serves, u[i]
// the share that nobody serves, and f[s, j] the flow from source s:
//
//     Σ_j x[i, j] + u[i] = 1            x[i, j] ≤ y[j]            Σ_k z[j, k] = y[j]
//     Σ_i demand[i] · x[i, j] = Σ_k l[j, k] = Σ_s f[s, j]
//     least[k] · z[j, k] ≤ l[j, k] ≤ most[k] · z[j, k]
//
// and a row for each constraint of the problem's rules. Without `depots.split`, x and u are 0 or 1.
// A curve of the load has an option for each of its pieces; curves.ts has the others.
import { countsOnly } from "../../model/measure.ts";
import { mayLeaveUnserved, totalDemand, type Problem } from "../../model/problem.ts";
import type { Constraint } from "../../model/rules/rule.ts";
import { coefficientsOf } from "./coefficients.ts";
import { columnsOf } from "./columns.ts";
import { joined } from "./join.ts";
import { demandOf, type Network } from "./network.ts";
import type { Objective } from "./objective.ts";
import { entriesOf, type Programme } from "./programme.ts";
import { joiningRows } from "./rows.ts";

export function formulate(network: Network, objective: Objective): Programme {
  if (network.parts) return joined(network, objective, formulate);
  const { problem, sites } = network;
  const columns = columnsOf(network, objective);
  const { count, hasPairs, blocks, slacks } = columns;
  const split = hasPairs && (problem.depots.split === true || network.groups !== undefined);
  const upper = new Float64Array(count).fill(1);
  const integer = new Uint8Array(count).fill(1);
  const pointOf = new Int32Array(count).fill(-1);
  const blockOf = new Int32Array(count).fill(-1);
  const amount = (column: number, most: number): void => {
    upper[column] = most;
    integer[column] = 0;
  };

  blocks.forEach(({ open, options, flows, firstPair, end }, site) => {
    blockOf.fill(site, open, end);
    for (const { load, most } of options) if (load >= 0) amount(load, most);
    const room = Math.max(0, ...options.map(({ most }) => most));
    for (const { column } of flows) amount(column, room);
    if (hasPairs) pointOf.set(sites[site].points, firstPair);
    if (split) integer.fill(0, firstPair, end);
  });
  for (const { column, kind, index } of slacks) {
    if (kind === "fill") integer[column] = 0;
    if (kind !== "unserved") continue;
    pointOf[column] = index;
    if (split) integer[column] = 0;
  }

  const constraints = [...network.constraints, ...(objective.caps ?? [])];
  const rows = joiningRows(network, columns, constraints);
  const goal = coefficientsOf(network, columns, objective.measure);
  const cost = new Float64Array(count);
  for (let at = 0; at < goal.columns.length; at++) cost[goal.columns[at]] = goal.values[at];
  if (slacks.at(-1)?.kind === "constant") cost[count - 1] = goal.constant;
  return {
    cost,
    upper,
    integer,
    pointOf,
    blockOf,
    blocks,
    slacks,
    demand: hasPairs ? demandOf(network) : new Float64Array(0),
    split,
    rows,
    entries: entriesOf(rows, count),
    leastServed: hasPairs ? leastServed(problem, constraints) : 0,
    approximations: columns.approximations,
    isGuess: columns.isGuess,
  };
}

/** A limit on a measure of nothing but unserved or uncovered demand leaves the rest to be served. */
function leastServed(problem: Problem, constraints: readonly Constraint[]): number {
  const { demand } = problem.points;
  const total = totalDemand(problem.points);
  if (!mayLeaveUnserved(problem)) return total;
  return constraints.reduce((least, { measure, max }) => {
    const counted = countsOnly(measure, "unserved")
      ? measure.unserved
      : countsOnly(measure, "uncovered") && measure.uncovered;
    return counted && demand.every((amount, point) => counted(point) >= amount)
      ? Math.max(least, total - max)
      : least;
  }, 0);
}
