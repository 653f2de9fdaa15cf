import { sumOver } from "../../../../model/summary.ts";
import { clamp, type Box } from "../../../shared/geometry/box.ts";
import type { Facility } from "../space/facility.ts";
import type { Instance } from "../space/instance.ts";
import { Pull } from "./pull.ts";

const WEISZFELD_STEPS = 12;
const WEISZFELD_TOLERANCE = 2e-6;
/** Steps of up to twice Weiszfeld's still descend (Ostresh 1978), and arrive sooner. */
const OVERSHOOT = 1.7;

/** The place in a box with the least transport cost: exact under Manhattan, otherwise close. */
export function median(
  instance: Instance,
  members: readonly number[],
  box: Box,
  from: Facility,
): Facility {
  const { space } = instance;
  if (space.problem.map.distance !== "manhattan") {
    return weiszfeld(instance, members, box, from);
  }
  return space.facilityAt(
    clamp(weightedMedian(instance, members, instance.x, from.x), box.x),
    clamp(weightedMedian(instance, members, instance.y, from.y), box.y),
  );
}

/** By selection, in linear time. */
function weightedMedian(
  instance: Instance,
  members: readonly number[],
  values: Float64Array,
  otherwise: number,
): number {
  let wanted = sumOver(members, instance.rate) / 2;
  let pivot = otherwise;
  for (let left = wanted > 0 ? members : []; left.length > 0;) {
    pivot = values[left[left.length >> 1]];
    const below: number[] = [];
    const above: number[] = [];
    let rateBelow = 0;
    let rateAt = 0;
    for (const i of left) {
      if (values[i] > pivot) above.push(i);
      else if (values[i] === pivot) rateAt += instance.rate[i];
      else {
        below.push(i);
        rateBelow += instance.rate[i];
      }
    }
    instance.work.steps += 3 * left.length + 15;
    if (rateBelow >= wanted) left = below;
    else if (rateBelow + rateAt >= wanted) break;
    else {
      wanted -= rateBelow + rateAt;
      left = above;
    }
  }
  return pivot;
}

/** Clamped to the box, and with Vardi and Zhang's rule (2000) for a depot that stands on a point. */
function weiszfeld(
  instance: Instance,
  members: readonly number[],
  box: Box,
  from: Facility,
): Facility {
  const { space } = instance;
  let facility = space.facilityAt(clamp(from.x, box.x), clamp(from.y, box.y));
  let lastCost = Infinity;
  for (let step = 0; step < WEISZFELD_STEPS; step++) {
    const { cost, east, north, stiffness, resting, unitX, unitY } = new Pull(
      instance,
      members,
      facility,
    );
    const strength = Math.sqrt(east * east + north * north);
    if (strength <= resting || lastCost - cost <= WEISZFELD_TOLERANCE * cost) break;
    lastCost = cost;
    const stride = (OVERSHOOT * (1 - resting / strength)) / stiffness;
    const x = facility.x + (stride * east) / unitX;
    const y = facility.y + (stride * north) / unitY;
    const wrapped = space.onSphere && Math.abs(x) > 180 ? x - 360 * Math.sign(x) : x;
    facility = space.facilityAt(
      clamp(clamp(wrapped, box.x) === wrapped ? wrapped : x, box.x),
      clamp(y, box.y),
    );
  }
  return facility;
}
