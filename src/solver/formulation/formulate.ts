// A problem on listed sites as a mixed-integer programme. With y[j] = 1 for an open site, z[j, k] = 1
// for its option k and l[j, k] the load under it, x[i, j] the share of point i that it serves, u[i]
// the share that nobody serves, and f[s, j] the flow from source s:
//
//     Σ_j x[i, j] + u[i] = 1            x[i, j] ≤ y[j]            Σ_k z[j, k] = y[j]
//     Σ_i demand[i] · x[i, j] = Σ_k l[j, k] = Σ_s f[s, j]
//     least[k] · z[j, k] ≤ l[j, k] ≤ most[k] · z[j, k]
//
// and the rows of rules.ts. Without `depots.split`, x and u are 0 or 1.
import { mayLeaveUnserved, totalDemand } from "../../model/problem.ts";
import type { Aim } from "./objective.ts";
import { columnsOf } from "./columns.ts";
import type { Network } from "./network.ts";
import { pricesOf } from "./coefficients.ts";
import { entriesOf, type Programme } from "./programme.ts";
import { joiningRows } from "./rows.ts";

export function formulate(network: Network, aim: Aim): Programme {
  const { problem, sites } = network;
  const columns = columnsOf(network, aim);
  const { count, hasPairs, blocks, loose } = columns;
  const split = hasPairs && problem.depots.split === true;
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
  for (const { column, kind, index } of loose) {
    if (kind !== "unserved") continue;
    pointOf[column] = index;
    if (split) integer[column] = 0;
  }

  const rows = joiningRows(network, columns, aim);
  const total = totalDemand(problem.points);
  const missing = Math.min(aim.caps?.uncovered ?? total, aim.caps?.unserved ?? total);
  const share = mayLeaveUnserved(problem) ? (problem.service?.share ?? 0) : 1;
  return {
    cost: pricesOf(network, columns, aim.minimize),
    upper,
    integer,
    pointOf,
    blockOf,
    blocks,
    loose,
    demand: hasPairs ? problem.points.demand : new Float64Array(0),
    split,
    rows,
    entries: entriesOf(rows, count),
    leastServed: hasPairs ? Math.max(share * total, total - missing) : 0,
  };
}
