import { exactDistance } from "../host";
import { addProduct, first, pairOf, second, sumLanes } from "../lanes";
import { Spot } from "./depots";
import { detailOf } from "./point";
import { problem, Rounding } from "./problem";

/** Up to this half chord, about 800 km, seven terms of the arcsine's series are exact. */
const SHORT = 1.0 / 16;
/** Past this half chord the ends are nearly opposite, and the chord says too little. */
const LONG = 0.999;
/** In km. The chord and the scorer's haversine differ by far less. */
const DOUBT = 1e-8;

/** Two distances, detour included, from the chords between unit vectors. */
export function greatCircles(spotA: Spot, pointA: i32, spotB: Spot, pointB: i32): v128 {
  const a = detailOf(problem.pointDetails, pointA);
  const b = detailOf(problem.pointDetails, pointB);
  const flatA = f64x2.sub(a.unitXY, spotA.unitXY);
  const flatB = f64x2.sub(b.unitXY, spotB.unitXY);
  const rise = f64x2.sub(pairOf(a.unitZ, b.unitZ), pairOf(spotA.unitZ, spotB.unitZ));
  const flat = sumLanes(f64x2.mul(flatA, flatA), f64x2.mul(flatB, flatB));
  const square = f64x2.mul(addProduct(flat, rise, rise), f64x2.splat(0.25));
  const halfChord = f64x2.sqrt(square);

  const angle = v128.any_true(f64x2.gt(halfChord, f64x2.splat(SHORT)))
    ? pairOf(Math.asin(first(halfChord)), Math.asin(second(halfChord)))
    : f64x2.mul(halfChord, arcsineSeries(square));
  const distance = f64x2.mul(angle, f64x2.splat(2 * problem.earthRadius * problem.detour));
  const doubtful = v128.or(f64x2.gt(halfChord, f64x2.splat(LONG)), isBorderline(distance));
  if (!v128.any_true(doubtful)) return distance;
  return pairOf(exact(spotA, pointA), exact(spotB, pointB));
}

/** asin(x) / x, given x². */
function arcsineSeries(square: v128): v128 {
  let sum = f64x2.splat(231.0 / 13312);
  sum = addProduct(f64x2.splat(63.0 / 2816), sum, square);
  sum = addProduct(f64x2.splat(35.0 / 1152), sum, square);
  sum = addProduct(f64x2.splat(5.0 / 112), sum, square);
  sum = addProduct(f64x2.splat(3.0 / 40), sum, square);
  sum = addProduct(f64x2.splat(1.0 / 6), sum, square);
  return addProduct(f64x2.splat(1), sum, square);
}

/** Where the last bits decide the rounding or the limit, only the scorer's own figure will do. */
function isBorderline(distance: v128): v128 {
  let edge = f64x2.splat(problem.longestDistance);
  if (problem.rounding !== Rounding.None) {
    const nudge = f64x2.splat(problem.rounding === Rounding.Nearest ? 0.5 : 0);
    edge = f64x2.sub(f64x2.nearest(f64x2.add(distance, nudge)), nudge);
  }
  return f64x2.lt(f64x2.abs(f64x2.sub(distance, edge)), f64x2.splat(DOUBT * problem.detour));
}

function exact(spot: Spot, point: i32): f64 {
  if (point >= problem.pointCount) return 0;
  return exactDistance(first(spot.position), second(spot.position), point);
}
