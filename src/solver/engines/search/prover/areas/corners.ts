import { roundDistance } from "../../../../../model/distance.ts";
import { longestDistance } from "../../../../../model/tolerance.ts";
import type { Interval, Problem } from "../../../../../model/problem.ts";
import type { Area } from "../../../../shared/geometry/area.ts";
import { positionError, type PricedSite } from "../../../../shared/priced-site.ts";
import type { Tangent, Tangents } from "./tangents.ts";

const MOST_LOST_TO_ROUNDING = { none: 0, nearest: 0.5, floor: 1, ceil: 0 };

/**
 * Sites that stand in for all the places in an area. Each point's distance is replaced by a plane
 * below it. A sum of planes is least at a corner, so whichever points a depot in the area serves,
 * one corner serves them for no more. The error falls with the square of the area's width.
 */
export function cornersOf(problem: Problem, tangents: Tangents, area: Area): readonly PricedSite[] {
  if (area.sites !== undefined) return area.sites;
  const fit = planesOver(problem, tangents, area);
  let plane: Tangent;
  let planeFor = -1;
  return edgesOf(area.x).flatMap(([x, east]) =>
    edgesOf(area.y).map(([y, north]) => ({
      location: area.sample ?? { x, y },
      corner: { x, y },
      setup: area.setup,
      unit: area.unit.min,
      minLoad: area.minLoad,
      maxLoad: area.maxLoad,
      shared: true,
      distanceTo: (point: number): number => {
        if (point !== planeFor) plane = fit((planeFor = point));
        return plane.centre + east * plane.east + north * plane.north;
      },
    })),
  );
}

/** For each point, a plane below its distance all over an area. The next call overwrites it. */
export function planesOver(
  problem: Problem,
  tangents: Tangents,
  area: Area,
): (point: number) => Tangent {
  const { rounding, detour } = problem.map;
  const limit = longestDistance(problem.depots.maxDistance);
  const loss = MOST_LOST_TO_ROUNDING[rounding];
  const blur = positionError(problem.map);
  const tangentAt = tangents(area);
  const plane = { nearest: 0, centre: 0, east: 0, north: 0 };

  return (point) => {
    tangentAt(point, plane);
    // At a limit or a rounding step, the least floating-point error could overstate a distance by much.
    const direct = plane.nearest * detour;
    const shy = roundDistance(rounding, Math.max(0, direct - blur - 4 * Number.EPSILON * direct));
    const nearest = rounding === "none" ? direct : shy;
    const centre = plane.centre * detour - loss;
    // Around a point inside the area, a plane would dip far below 0 and err more than a constant.
    const rise = (Math.abs(plane.east) + Math.abs(plane.north)) * detour;
    const tilts = shy <= limit && centre > nearest && (nearest > 0 || rise < 1.1 * centre);
    plane.centre = tilts ? centre : shy <= limit ? nearest : Infinity;
    plane.east *= tilts ? detour : 0;
    plane.north *= tilts ? detour : 0;
    return plane;
  };
}

function edgesOf({ min, max }: Interval): [at: number, side: number][] {
  const low: [number, number] = [min, -1];
  return min === max ? [low] : [low, [max, 1]];
}
