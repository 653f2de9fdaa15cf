import { sumOver } from "../../../../model/summary.ts";
import { vectorAt, vectorsOf } from "../../../shared/geometry/sphere.ts";
import type { SiteSpace } from "./site-space.ts";

/** The points of an instance, a column each. */
export interface Customers {
  /** The row in the problem's points. */
  readonly point: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Three numbers for each; empty unless distances are great circles. */
  readonly vectors: Float64Array;
  /** The weighted cost of a unit of distance. */
  readonly rate: Float64Array;
  readonly demand: Float64Array;
}

export function allCustomers({ problem, costs, onSphere, pairs, embedding }: SiteSpace): Customers {
  const { x, y, demand } = { ...problem.points, ...embedding?.points };
  const vectors = onSphere ? vectorsOf(problem.points) : new Float64Array(0);
  return {
    point: Int32Array.from(x.keys()),
    x,
    y,
    vectors,
    rate: pairs?.weight ?? costs.rate,
    demand,
  };
}

export function pickCustomers(from: Customers, rows: readonly number[]): Customers {
  const pick = (column: Float64Array): Float64Array => {
    const picked = new Float64Array(rows.length);
    for (let k = 0; k < rows.length; k++) picked[k] = column[rows[k]];
    return picked;
  };
  const vectors = new Float64Array(from.vectors.length > 0 ? 3 * rows.length : 0);
  for (let k = 0; k < vectors.length; k++) {
    vectors[k] = from.vectors[3 * rows[Math.floor(k / 3)] + (k % 3)];
  }
  return {
    point: new Int32Array(rows.map((row) => from.point[row])),
    x: pick(from.x),
    y: pick(from.y),
    vectors,
    rate: pick(from.rate),
    demand: pick(from.demand),
  };
}

/** One customer for each group, at its centre of gravity and with all of its rate and demand. */
export function mergeCustomers(from: Customers, groups: readonly (readonly number[])[]): Customers {
  const merged = pickCustomers(
    from,
    groups.map((group) => group[group.length >> 1]),
  );
  groups.forEach((group, k) => {
    const rate = sumOver(group, from.rate);
    merged.rate[k] = rate;
    merged.demand[k] = sumOver(group, from.demand);
    if (rate === 0) return;
    merged.x[k] = group.reduce((sum, i) => sum + from.rate[i] * from.x[i], 0) / rate;
    merged.y[k] = group.reduce((sum, i) => sum + from.rate[i] * from.y[i], 0) / rate;
    if (merged.vectors.length > 0) merged.vectors.set(vectorAt(merged.x[k], merged.y[k]), 3 * k);
  });
  return merged;
}
