import { planeScale } from "../../../../model/distance.ts";
import { borderAt } from "../../../../model/grid.ts";
import { DISTANCE_TOLERANCE } from "../../../../model/tolerance.ts";
import type { Location } from "../../../../model/plan.ts";
import type { Interval, Problem } from "../../../../model/problem.ts";
import { positionError, siteAt, type PricedSite } from "../../../shared/priced-site.ts";

/**
 * Sites that hold an optimal plan for depots anywhere; null if none are known, or more than `most`.
 *
 * Unrounded Manhattan distance is linear between the lines through the points, and the cell borders
 * and the edges of each point's reach are lines too. So a best position is a crossing of two lines.
 */
export function crossingSites(problem: Problem, most: number): PricedSite[] | null {
  const { map, points, depots } = problem;
  if (map.distance !== "manhattan" || map.rounding !== "none") return null;
  // A crossing on the edge of a point's reach must still count as within it.
  const allowance = DISTANCE_TOLERANCE * depots.maxDistance;
  if (allowance > 0 && allowance < positionError(map)) return null;
  const xs = linesWithin(map.x, map.grid.columns, points.x);
  const ys = linesWithin(map.y, map.grid.rows, points.y);
  const diagonals = depots.maxDistance === Infinity ? 0 : 2 * points.names.length;
  const count = xs.length * ys.length + diagonals * (2 * (xs.length + ys.length) + diagonals);
  if (count > most) return null;

  const crossings = xs.flatMap((x) => ys.map((y) => ({ x, y })));
  const all = diagonals > 0 ? crossings.concat(reachCrossings(problem, xs, ys)) : crossings;
  const distinct = new Map(all.map((location) => [`${location.x} ${location.y}`, location]));
  return [...distinct.values()].flatMap((location) => siteAt(problem, location) ?? []);
}

function linesWithin(extent: Interval, cells: number, coordinates: Float64Array): number[] {
  const borders = Array.from({ length: cells + 1 }, (_, border) => borderAt(extent, cells, border));
  const inside = coordinates.filter((value) => value > extent.min && value < extent.max);
  return [...new Set([...borders, ...inside])];
}

/** Where the edges of the diamonds that the points can be served from cross each other or a line. */
function reachCrossings({ map, points, depots }: Problem, xs: number[], ys: number[]): Location[] {
  const scale = planeScale(map);
  const reach = depots.maxDistance / map.detour;
  const crossings: Location[] = [];
  points.x.forEach((centreX, point) => {
    const centreY = points.y[point];
    const add = (east: number, north: number): void => {
      crossings.push({ x: centreX + east / scale.x, y: centreY + north / scale.y });
    };
    for (const x of xs) {
      const left = (reach - Math.abs(x - centreX) * scale.x) / scale.y;
      if (left >= 0) crossings.push({ x, y: centreY + left }, { x, y: centreY - left });
    }
    for (const y of ys) {
      const left = (reach - Math.abs(y - centreY) * scale.y) / scale.x;
      if (left >= 0) crossings.push({ x: centreX + left, y }, { x: centreX - left, y });
    }
    // Turned by 45°, the diamonds are squares: one's rising edges cross the other's falling edges.
    points.x.forEach((otherX, other) => {
      const east = (otherX - centreX) * scale.x;
      const north = (points.y[other] - centreY) * scale.y;
      if (Math.abs(east) + Math.abs(north) > 3 * reach) return;
      for (const sum of [reach, -reach]) {
        for (const difference of [east - north + reach, east - north - reach]) {
          add((sum + difference) / 2, (sum - difference) / 2);
        }
      }
    });
  });
  return crossings;
}
