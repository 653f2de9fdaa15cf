import { mapMeasure, RADIANS_PER_DEGREE } from "../../model/distance.ts";
import { cos } from "../../model/portable-math.ts";
import type { DepotMap } from "../../model/problem.ts";
import type { PointRow } from "../../results/documents.ts";
import { longitude } from "../export/positions.ts";
import { figure } from "../tables/numbers.ts";
import type { PlanView } from "./view.ts";

const COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
const KM_PER_DEGREE = 111.19;
/** Nearer than this, in km, a depot is at the point. */
const SAME_PLACE = 0.005;

const onGlobe = mapMeasure({ distance: "great_circle", rounding: "none", detour: 1 } as DepotMap);

/** False where points are only numbered in their order, as 1, 2 or p1, p2. */
export function hasOwnNames(names: readonly string[]): boolean {
  return names.some((name, i) => name !== `${i + 1}` && name !== `p${i + 1}`);
}

/**
 * Describes a position by the nearest point, in a straight line: "2.1 km NE of Erfurt". `unit` is
 * that of a plane's coordinates.
 */
export function landmarksAmong(
  rows: readonly PointRow[],
  isGlobe: boolean,
  unit = "",
): (x: number, y: number) => string {
  // Comparing the rows themselves is far slower, as they lie scattered in memory.
  const ups = new Float64Array(rows.map((row) => row[2]));
  const byY = rows
    .map((_, at) => at)
    .sort((a, b) => ups[a] - ups[b])
    .map((at) => rows[at]);
  const perY = isGlobe ? KM_PER_DEGREE : 1;
  return (x, y) => {
    let [nearest, least] = [byY[0], Infinity];
    let [first, last] = [0, byY.length];
    while (first < last) {
      const middle = (first + last) >> 1;
      [first, last] = byY[middle][2] < y ? [middle + 1, last] : [first, middle];
    }
    // Outwards from the position's own latitude, until that alone is too far.
    for (const [start, step] of [
      [first, 1],
      [first - 1, -1],
    ]) {
      for (let i = start; byY[i] && Math.abs(byY[i][2] - y) * perY < least; i += step) {
        const [, across, up] = byY[i];
        const distance = isGlobe ? onGlobe(x, y, across, up) : Math.hypot(x - across, y - up);
        if (distance < least) [nearest, least] = [byY[i], distance];
      }
    }
    const [name, fromX, fromY] = nearest;
    if (least <= (isGlobe ? SAME_PLACE : 1e-9 * Math.hypot(x, y))) return `at ${name}`;
    const east = isGlobe
      ? longitude(x - fromX) * cos(((y + fromY) / 2) * RADIANS_PER_DEGREE)
      : x - fromX;
    const side = COMPASS.at(Math.round(Math.atan2(east, y - fromY) / (Math.PI / 4)));
    const far = figure(least, 2);
    return `${far} ${isGlobe ? "km" : unit || (far === "1" ? "unit" : "units")} ${side} of ${name}`;
  };
}

/** For each depot that stands on no named place, where it is, if the points have names to say so by. */
export function placesOf({
  plan,
  rows,
  isGlobe,
  isMeasured,
  units,
}: PlanView): (string | undefined)[] {
  const points = plan.depots.some(({ site }) => site === undefined) ? [...(rows ?? [])] : [];
  if (!hasOwnNames(points.map(([name]) => name))) return [];
  const describe = landmarksAmong(points, isGlobe, isMeasured ? units.distance : "");
  return plan.depots.map(({ site, x, y }) => (site === undefined ? describe(x, y) : undefined));
}

/** A depot's number, counted from 1, and its site. A site that begins with a digit is set apart. */
export function depotName(index: number, site?: string): string {
  if (site === undefined) return `${index + 1}`;
  return `${index + 1} ${/^\d/.test(site) ? `(${site})` : site}`;
}
