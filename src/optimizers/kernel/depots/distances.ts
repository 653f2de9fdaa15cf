import { pairOf, sumLanes } from "../lanes";
import { Integers, List, Vector } from "../vector";
import { Facility } from "./depots";
import { greatCircles } from "./great-circle";
import { pointOf } from "./point";
import { Metric, problem, Rounding } from "./problem";

/** The rounded distances of an even number of places, valid until the next call. */
export function measure(pointAt: Integers, depotAt: List<Facility>, count: i32): Vector {
  const distances = problem.distances;
  if (problem.metric === Metric.Table) lookUp(distances, problem.table, pointAt, depotAt, count);
  else if (problem.metric !== Metric.GreatCircle) onPlane(distances, pointAt, depotAt, count);
  else greatCircles(distances, pointAt, depotAt, count);

  if (problem.rounding === Rounding.None) return distances;
  if (problem.rounding === Rounding.Ceil) {
    for (let i = 0; i < count; i += 2) distances.setPair(i, f64x2.ceil(distances.pair(i)));
    return distances;
  }
  const nudge = problem.roundingNudge;
  for (let i = 0; i < count; i += 2) {
    distances.setPair(i, f64x2.floor(f64x2.add(distances.pair(i), nudge)));
  }
  return distances;
}

/** The arithmetic is the plain scorer's, so both round alike and agree at a limit. */
function onPlane(distances: Vector, pointAt: Integers, depotAt: List<Facility>, count: i32): void {
  const points = problem.points;
  const scale = problem.planeScale;
  const detour = problem.detour;
  const isManhattan = problem.metric === Metric.Manhattan;
  for (let i = 0; i < count; i += 2) {
    let a = f64x2.sub(pointOf(points, pointAt[i]).position, depotAt[i].position);
    let b = f64x2.sub(pointOf(points, pointAt[i + 1]).position, depotAt[i + 1].position);
    a = f64x2.mul(a, scale);
    b = f64x2.mul(b, scale);
    const direct = isManhattan
      ? sumLanes(f64x2.abs(a), f64x2.abs(b))
      : f64x2.sqrt(sumLanes(f64x2.mul(a, a), f64x2.mul(b, b)));
    distances.setPair(i, f64x2.mul(direct, detour));
  }
}

export function lookUp(
  values: Vector,
  table: Vector,
  pointAt: Integers,
  depotAt: List<Facility>,
  count: i32,
): void {
  const width = problem.pointCount;
  for (let i = 0; i < count; i += 2) {
    const a = table[depotAt[i].anchor * width + pointAt[i]];
    const b = table[depotAt[i + 1].anchor * width + pointAt[i + 1]];
    values.setPair(i, pairOf(a, b));
  }
}
