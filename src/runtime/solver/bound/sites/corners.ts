import { roundDistance } from "../../../../model/distance.ts";
import { longestDistance } from "../../../../model/limits.ts";
import type { Interval, Problem } from "../../../../model/problem.ts";
import type { Area } from "./area.ts";
import type { Site } from "./site.ts";
import type { Tangents } from "./tangents.ts";

const MOST_LOST_TO_ROUNDING = { none: 0, nearest: 0.5, floor: 1 };
/** Keeps floating-point error from rounding a lower bound up past the distance that it bounds. */
const SHY = 1 - 1e-13;

/**
 * Sites that stand in for all the places in an area. Each point's distance is replaced by a plane
 * below it. A sum of planes is least at a corner, so whichever points a depot in the area serves,
 * one corner serves them for no more. The error falls with the square of the area's width.
 */
export function cornersOf(problem: Problem, tangents: Tangents, area: Area): readonly Site[] {
  if (area.sites !== undefined) return area.sites;
  const { rounding, detour } = problem.map;
  const limit = longestDistance(problem.depots.maxDistance);
  const loss = MOST_LOST_TO_ROUNDING[rounding];
  const tangentAt = tangents(area);
  const plane = { nearest: 0, centre: 0, east: 0, north: 0 };
  let planeFor = -1;

  const fitPlane = (point: number): void => {
    planeFor = point;
    tangentAt(point, plane);
    const nearest = roundDistance(rounding, plane.nearest * detour * SHY);
    const centre = plane.centre * detour - loss;
    const tilts = nearest <= limit && nearest > 0 && centre > nearest;
    plane.centre = tilts ? centre : nearest <= limit ? nearest : Infinity;
    plane.east *= tilts ? detour : 0;
    plane.north *= tilts ? detour : 0;
  };
  return edgesOf(area.x).flatMap(([x, east]) =>
    edgesOf(area.y).map(([y, north]) => ({
      location: area.sample ?? { x, y },
      corner: { x, y },
      setup: area.setup,
      maxLoad: area.maxLoad,
      shared: true,
      distanceTo: (point: number): number => {
        if (point !== planeFor) fitPlane(point);
        return plane.centre + east * plane.east + north * plane.north;
      },
    })),
  );
}

function edgesOf({ min, max }: Interval): [at: number, side: number][] {
  const low: [number, number] = [min, -1];
  return min === max ? [low] : [low, [max, 1]];
}
