// Transport. Place i of a plan joins point `pointAt[i]` to depot `depotAt[i]`. Places are charged
// in blocks, so that a change in one place costs one block. Spare places hold points of no weight.
import { addProduct, firsts, pairOf, seconds, sumLanes } from "../lanes";
import { Integers, Vector } from "../vector";
import { Depots, Spot, SPOT_LENGTH } from "./depots";
import { greatCircles } from "./great-circle";
import { detailOf, Point, pointOf } from "./point";
import { Metric, problem, Rounding } from "./problem";

export const BLOCK = 4;

export function blockCount(): i32 {
  return (problem.pointCount + BLOCK - 1) / BLOCK;
}

/** Writes the charges of the blocks from `start` to `end`. */
export function chargeTrips(
  charges: Vector,
  depots: Depots,
  pointAt: Integers,
  depotAt: Integers,
  start: i32,
  end: i32,
): void {
  if (!problem.hasPlainTrips) {
    chargeAnyTrips(charges, depots, pointAt, depotAt, start, end);
    return;
  }
  const spots = depots.spots;
  const points = problem.points;
  for (let block = start; block < end; block++) {
    const point = pointAt.from(block * BLOCK);
    const depot = depotAt.from(block * BLOCK);
    const a = plainTrip(pointOf(points, point[0]), spots, depot[0]);
    const b = plainTrip(pointOf(points, point[1]), spots, depot[1]);
    const c = plainTrip(pointOf(points, point[2]), spots, depot[2]);
    const d = plainTrip(pointOf(points, point[3]), spots, depot[3]);
    charges.setPair(
      2 * block,
      sumLanes(f64x2.add(f64x2.add(a, b), f64x2.add(c, d)), f64x2.splat(0)),
    );
  }
}

/** The weighted lengths of the two legs. */
function plainTrip(point: Point, spots: Vector, depot: i32): v128 {
  const legs = f64x2.abs(f64x2.sub(point.position, spots.pair(depot * SPOT_LENGTH)));
  return f64x2.mul(legs, point.legWeights);
}

function chargeAnyTrips(
  charges: Vector,
  depots: Depots,
  pointAt: Integers,
  depotAt: Integers,
  start: i32,
  end: i32,
): void {
  for (let block = start; block < end; block++) {
    let cost = f64x2.splat(0);
    let excess = f64x2.splat(0);
    for (let i = block * BLOCK; i < (block + 1) * BLOCK; i += 2) {
      const a = detailOf(problem.pointDetails, pointAt[i]);
      const b = detailOf(problem.pointDetails, pointAt[i + 1]);
      let distance = rounded(distances(depots, pointAt.from(i), depotAt.from(i)));
      const noRoute = f64x2.eq(distance, f64x2.splat(Infinity));
      distance = v128.andnot(distance, noRoute);
      const tooFar = f64x2.gt(distance, f64x2.splat(problem.longestDistance));
      const beyond = v128.and(f64x2.sub(distance, f64x2.splat(problem.maxDistance)), tooFar);
      const faults = v128.bitselect(f64x2.splat(1), beyond, noRoute);
      cost = addProduct(cost, distance, firsts(a.weightAndPresence, b.weightAndPresence));
      excess = addProduct(excess, faults, seconds(a.weightAndPresence, b.weightAndPresence));
    }
    const transport = sumLanes(cost, f64x2.splat(0));
    charges.setPair(2 * block, addProduct(transport, sumLanes(excess, excess), problem.violation));
  }
}

/** For two places. On the plane the arithmetic is the plain scorer's, so both round alike. */
function distances(depots: Depots, point: Integers, depot: Integers): v128 {
  const metric = problem.metric;
  if (metric === Metric.Table) {
    const anchors = depots.anchors;
    return pairOf(lookUp(anchors[depot[0]], point[0]), lookUp(anchors[depot[1]], point[1]));
  }
  const spotA = depots.spot(depot[0]);
  const spotB = depots.spot(depot[1]);
  if (metric === Metric.GreatCircle) return greatCircles(spotA, point[0], spotB, point[1]);
  const a = legs(spotA, point[0]);
  const b = legs(spotB, point[1]);
  const direct =
    metric === Metric.Manhattan
      ? sumLanes(f64x2.abs(a), f64x2.abs(b))
      : f64x2.sqrt(sumLanes(f64x2.mul(a, a), f64x2.mul(b, b)));
  return f64x2.mul(direct, f64x2.splat(problem.detour));
}

function legs(spot: Spot, point: i32): v128 {
  const offset = f64x2.sub(pointOf(problem.points, point).position, spot.position);
  return f64x2.mul(offset, problem.planeScale);
}

function lookUp(anchor: i32, point: i32): f64 {
  const existing = problem.existingCount;
  return anchor < existing
    ? problem.fromExisting[anchor * problem.pointCount + point]
    : problem.fromCandidates[(anchor - existing) * problem.pointCount + point];
}

function rounded(distance: v128): v128 {
  if (problem.rounding === Rounding.None) return distance;
  const nudge = f64x2.splat(problem.rounding === Rounding.Nearest ? 0.5 : 0);
  return f64x2.floor(f64x2.add(distance, nudge));
}
