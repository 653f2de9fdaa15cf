import { conditionsAt, locationOf } from "../../model/location.ts";
import type { Location } from "../../model/plan.ts";
import { isSameAnchor, type Anchor, type Problem } from "../../model/problem.ts";
import { constraintsOf, rulesOf } from "../../model/rules/index.ts";
import type { Constraint } from "../../model/rules/rule.ts";
import { sumOver } from "../../model/summary.ts";
import { servableFrom } from "../shared/unit-cost.ts";
import { objectiveAt, usefulReach, type Objective } from "./objective.ts";

/** A place for one depot, with the points that it may serve, in their order. */
export interface Candidate {
  readonly location: Location;
  readonly points: Int32Array;
  readonly distances: Float64Array;
  /** It stands for any position, and so is at 0 from every point and source. */
  readonly isIdeal?: true;
}

/** A problem on a list of sites. The existing depots come first. */
export interface Network {
  readonly problem: Problem;
  readonly sites: readonly Candidate[];
  readonly constraints: readonly Constraint[];
  /** Points that must all be served alike. A site's `points` then lists groups, without distances. */
  readonly groups?: readonly (readonly number[])[];
  /** One for each subproblem, on the same places. `sites` are then the first one's. */
  readonly parts?: readonly Network[];
}

/** The sites of every part, and so all pairs. */
export function allSites({ sites, parts }: Network): readonly Candidate[] {
  return parts?.flatMap((part) => part.sites) ?? sites;
}

export function locationsIn(problem: Problem, table: Anchor["table"]): Location[] {
  return problem[table].names.map((_, index) => locationOf(problem, { table, index }));
}

export function isAllowed(problem: Problem, location: Location): boolean {
  return conditionsAt(problem, location).ground === "allowed";
}

/** Where new depots may stand. Empty for depots anywhere. */
export function listedCandidates(problem: Problem): Location[] {
  const { placement } = problem.depots;
  if (placement === "anywhere") return [];
  return locationsIn(problem, placement).filter((location) => isAllowed(problem, location));
}

export function placeKey({ x, y, anchor }: Location): string {
  return anchor ? `${anchor.table} ${anchor.index}` : `${x} ${y}`;
}

/** Depots anywhere may share a position, so those are told apart by identity. */
export function isSamePlace(a: Location, b: Location): boolean {
  return a === b || isSameAnchor(a.anchor, b.anchor);
}

/** Each point keeps the pairs that the objective can use, within its radius. Null if there are over `most`. */
export function networkOf(
  problem: Problem,
  candidates: readonly Location[],
  objective: Objective,
  { most = Infinity, radius = Infinity }: { most?: number; radius?: number | Float64Array } = {},
): Network | null {
  if (problem.subproblems) {
    const constraints = constraintsOf(problem);
    const whole = { ...objective, caps: [...constraints, ...(objective.caps ?? [])] };
    const share = { most: most / problem.subproblems.length, radius };
    const parts = problem.subproblems.map((own, at) =>
      networkOf(own.problem, candidates, objectiveAt(whole, at), share)!,
    );
    return parts.every(Boolean) ? { problem, sites: parts[0].sites, constraints, parts } : null;
  }
  const count = problem.points.names.length;
  const radii = typeof radius === "number" ? new Float64Array(count).fill(radius) : radius;
  const points = new Int32Array(count);
  const distances = new Float64Array(count);
  const places = [...locationsIn(problem, "existing"), ...candidates];
  const sites: Candidate[] = [];
  for (const location of places) {
    const distanceTo = usefulReach(problem, objective, location);
    let pairs = 0;
    for (let point = 0; point < count; point++) {
      const distance = distanceTo(point);
      if (distance === Infinity || distance > radii[point]) continue;
      points[pairs] = point;
      distances[pairs++] = distance;
    }
    most -= pairs;
    if (most < 0) return null;
    sites.push({ location, points: points.slice(0, pairs), distances: distances.slice(0, pairs) });
  }
  return { problem, sites, constraints: constraintsOf(problem, places) };
}

/** A site may serve a group if it may serve all of its points, so every solution is a split plan. */
export function groupedNetwork(
  problem: Problem,
  candidates: readonly Location[],
  groups: readonly (readonly number[])[],
): Network {
  const places = [...locationsIn(problem, "existing"), ...candidates];
  const hasGaps =
    problem.distances !== null || rulesOf(problem).some(({ bars }) => bars !== undefined);
  const sites = places.map((location): Candidate => {
    const distanceTo = servableFrom(problem, location);
    const points = Int32Array.from(groups.keys()).filter(
      (group) => !hasGaps || groups[group].every((point) => distanceTo(point) < Infinity),
    );
    return { location, points, distances: new Float64Array(0) };
  });
  return { problem, sites, groups, constraints: constraintsOf(problem, places) };
}

/** Of each point, or each group. */
export function demandOf({ problem: { points }, groups }: Network): Float64Array {
  return groups
    ? Float64Array.from(groups, (group) => sumOver(group, points.demand))
    : points.demand;
}

/** Where a point is in a site's list; −1 if it is not there. */
export function pairAt({ points }: Candidate, point: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle] < point) low = middle + 1;
    else high = middle;
  }
  return points[low] === point ? low : -1;
}
