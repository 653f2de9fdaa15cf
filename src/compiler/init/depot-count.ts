import { distancesFrom, type Row } from "../../model/distance.ts";
import { locationOf } from "../../model/location.ts";
import { mayLeaveUnserved, totalDemand, type Problem } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import { roomOf } from "../lints/room.ts";

export const MOST_DEPOTS = 10;
const EXAMPLE_DEPOTS = 2;
/** Whole points seldom fill depots to the brim. */
const SPARE_ROOM = 1.25;
const MOST_DISTANCES_TRIED = 20_000_000;

/** Grows slowly with the points, but keeps the existing depots, reaches and holds the demand, and fits the places. */
export function depotCount(
  context: Context,
  points: number | undefined,
  problem: Problem | null,
): number {
  let count = points
    ? Math.min(MOST_DEPOTS, Math.max(1, Math.round(Math.sqrt(points) / 2)))
    : EXAMPLE_DEPOTS;
  if (problem === null) return count;
  const { existing, depots } = problem;
  const candidates = depots.placement === "sites" ? problem.sites : problem.points;
  const places = existing.names.length + candidates.names.length;
  const room = roomOf(context, problem);
  const demand = totalDemand(problem.points);
  count = Math.max(count, existing.names.length + Math.max(1, depotsToReach(problem)));
  while (count < places && room.inAll(count) < (count > 1 ? SPARE_ROOM : 1) * demand) count++;
  return Math.min(count, places);
}

/** Enough to reach each point: one that is not yet reached gets a depot at its nearest place. */
function depotsToReach(problem: Problem): number {
  const { points, sites, depots, distances } = problem;
  if (mayLeaveUnserved(problem) || (depots.maxDistance === Infinity && !distances)) return 0;
  const from = (table: "sites" | "points", index: number): Row =>
    distancesFrom(problem, locationOf(problem, { table, index }));
  const fromSites =
    depots.placement === "sites" ? sites.names.map((_, at) => from("sites", at)) : [];
  const reaches = (distance: number): boolean =>
    distance < Infinity && distance <= depots.maxDistance;
  const opened: Row[] = [];
  let tried = 0;
  for (let point = 0; point < points.names.length && tried < MOST_DISTANCES_TRIED; point++) {
    tried += opened.length;
    if (opened.some((row) => reaches(row(point)))) continue;
    tried += fromSites.length;
    const nearest =
      fromSites.length > 0
        ? fromSites.reduce((a, b) => (b(point) < a(point) ? b : a))
        : from("points", point);
    if (reaches(nearest(point))) opened.push(nearest);
  }
  return opened.length;
}
