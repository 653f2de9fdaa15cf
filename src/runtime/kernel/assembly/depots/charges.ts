import { addProduct, pairOf, first } from "../lanes";
import { Charge } from "../scorer";
import { Vector } from "../vector";
import { Spot } from "./depots";
import { problem } from "./problem";

/** In both lanes: by how much a load breaks an upper limit. */
function overload(load: f64, limit: f64): v128 {
  const loads = f64x2.splat(load);
  const limits = f64x2.splat(limit);
  const broken = f64x2.gt(loads, f64x2.mul(limits, f64x2.splat(problem.loadAllowance)));
  return v128.and(f64x2.sub(loads, limits), broken);
}

/** Setup, operating cost and the load limits of a depot that is as large as `capacity`. */
export function depotCharge(spot: Spot, load: f64, capacity: f64): Charge {
  const operating =
    ((problem.cubic * capacity + problem.quadratic) * capacity + problem.linear) * capacity;
  let excess = overload(load, capacity);
  if (problem.hasLoadLimits) {
    const short = f64x2.lt(f64x2.splat(load), f64x2.splat(problem.lowestLoad));
    excess = f64x2.add(excess, overload(load, spot.maxLoad));
    excess = f64x2.add(excess, v128.and(f64x2.splat(problem.minLoad - load), short));
  }
  const cost = f64x2.add(spot.charge, pairOf(problem.operatingWeight * operating, 0));
  return addProduct(cost, excess, problem.violation);
}

/** Adds a list of charges in a fixed order, so the sum does not depend on which were reused. */
export function sumOf(charges: Vector, count: i32): Charge {
  let sum = f64x2.splat(0);
  let nextSum = sum;
  for (let i = 0; i < 2 * count; i += 4) {
    sum = f64x2.add(sum, charges.pair(i));
    nextSum = f64x2.add(nextSum, charges.nextPair(i));
  }
  return f64x2.add(sum, nextSum);
}

/** A huge penalty can overflow. Searches subtract costs, so they must stay finite. */
export function planCharge(depots: Charge, trips: Charge): Charge {
  const sum = addProduct(
    f64x2.add(depots, trips),
    f64x2.splat(problem.countFault),
    problem.violation,
  );
  return f64x2.pmin(f64x2.splat(f64.MAX_VALUE), sum);
}

export function isCheaper(a: Charge, b: Charge): bool {
  return first(a) < first(b);
}
