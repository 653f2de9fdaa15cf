import { clamp, type Box } from "../../../shared/geometry/box.ts";
import type { Instance } from "../space/instance.ts";
import type { Facility } from "../space/facility.ts";
import { Pull } from "./pull.ts";

type Corner = readonly [x: number, y: number];

/** Each cut takes at least 4/9 of the area, so these reach the limit of floating point. */
const MOST_CUTS = 120;
const REACH_TOLERANCE = 1e-12;
const STEPS_PER_CUT = 60;

/**
 * The place in a box with the least transport cost that has every point within reach or, if there is
 * none, the one with the shortest longest trip. Both are convex, so the slope at the centre of the
 * polygon that holds the answer shows which side to cut away. Kinks do not slow it down.
 */
export function centreByCuts(
  instance: Instance,
  members: readonly number[],
  box: Box,
  from: Facility,
  tolerance: number,
  excessTolerance = 0.01,
): Facility {
  const { space } = instance;
  const excessOf = ({ farthest }: Pull): number =>
    Math.max(0, farthest - space.reach * (1 + REACH_TOLERANCE));
  let best = space.facilityAt(clamp(from.x, box.x), clamp(from.y, box.y));
  let bestPull = new Pull(instance, members, best);
  let polygon = surroundings(best, bestPull, box);

  for (let cuts = 0; cuts < MOST_CUTS && polygon.length > 0; cuts++) {
    const [x, y] = centroid(polygon);
    const facility = space.facilityAt(clamp(x, box.x), clamp(y, box.y));
    const pull = new Pull(instance, members, facility);
    const excess = excessOf(pull);
    if ((excess - excessOf(bestPull) || pull.cost - bestPull.cost) < 0) {
      [best, bestPull] = [facility, pull];
    }
    const towardsX = (excess > 0 ? pull.farEast : pull.east) * pull.unitX;
    const towardsY = (excess > 0 ? pull.farNorth : pull.north) * pull.unitY;
    const savings = polygon.map(
      ([u, v]) => towardsX * (u - facility.x) + towardsY * (v - facility.y),
    );
    const mostSaved = Math.max(...savings);
    instance.work.steps += STEPS_PER_CUT;
    if (excess === 0 && mostSaved <= tolerance * pull.cost) break;
    if (excessOf(bestPull) > 0 && mostSaved < excess * excessTolerance) break;
    polygon = keepSaving(polygon, savings);
  }
  return best;
}

/** The part of the box that is no farther from the place, along either axis, than some point. */
function surroundings({ x, y }: Facility, { farthest, unitX, unitY }: Pull, box: Box): Corner[] {
  const [west, east] = [-1, 1].map((side) => clamp(x + (side * farthest) / unitX, box.x));
  const [south, north] = [-1, 1].map((side) => clamp(y + (side * farthest) / unitY, box.y));
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

function centroid(polygon: readonly Corner[]): Corner {
  const [x0, y0] = polygon[0];
  let area = 0;
  let x = 0;
  let y = 0;
  for (let k = 2; k < polygon.length; k++) {
    const ax = polygon[k - 1][0] - x0;
    const ay = polygon[k - 1][1] - y0;
    const bx = polygon[k][0] - x0;
    const by = polygon[k][1] - y0;
    const triangle = Math.abs(ax * by - ay * bx);
    area += triangle;
    x += triangle * (ax + bx);
    y += triangle * (ay + by);
  }
  if (area > 0) return [x0 + x / (3 * area), y0 + y / (3 * area)];
  const halfway = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
  return [halfway(polygon.map(([u]) => u)), halfway(polygon.map(([, v]) => v))];
}

function keepSaving(polygon: readonly Corner[], savings: readonly number[]): Corner[] {
  const kept: Corner[] = [];
  polygon.forEach((corner, k) => {
    const next = (k + 1) % polygon.length;
    if (savings[k] >= 0) kept.push(corner);
    if (Math.sign(savings[k]) * Math.sign(savings[next]) >= 0) return;
    const share = savings[k] / (savings[k] - savings[next]);
    const [x, y] = polygon[next];
    kept.push([corner[0] + share * (x - corner[0]), corner[1] + share * (y - corner[1])]);
  });
  return kept;
}
