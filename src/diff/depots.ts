import { pairByKeys } from "../results/causes/pairing.ts";
import type { WrittenDepot } from "../results/evaluate/written-plan.ts";
import { isSame } from "../results/verify/mismatch.ts";
import type { DepotState, PlanDifference, Reassignment } from "./difference.ts";
import { dividedPoints, redivisions, sharesOf, type Division } from "./shares.ts";
import { sizeOfRecord } from "../results/records/names.ts";

type ListedDepot = WrittenDepot & { readonly load?: number };

export interface ListedPlan extends Division {
  readonly depots: readonly ListedDepot[];
}

type DepotChanges = Pick<
  PlanDifference,
  | "opened"
  | "closed"
  | "moved"
  | "resized"
  | "resupplied"
  | "reassigned"
  | "redivided"
  | "points_added"
  | "points_removed"
>;

export function depotChanges(oldPlan: ListedPlan, newPlan: ListedPlan): DepotChanges {
  const [olds, news] = [oldPlan.depots.map(stateOf), newPlan.depots.map(stateOf)];
  const divided = dividedPoints([oldPlan, newPlan]);
  const [oldShares, newShares] = [
    sharesOf(oldPlan, olds, divided),
    sharesOf(newPlan, news, divided),
  ];
  const wholeOf = ({ depots }: ListedPlan): string[][] =>
    depots.map((depot) => pointsOf(depot).filter((name) => !divided.has(name)));
  const { flows, added, removed } = pointFlows(wholeOf(oldPlan), wholeOf(newPlan), olds, news);
  const oldOf = pairDepots(olds, news, flows);
  const kept = new Set(oldOf.values());
  const pairs = news.flatMap((now) => (oldOf.has(now) ? [{ old: oldOf.get(now)!, new: now }] : []));
  const differIn =
    (...keys: (keyof DepotState)[]) =>
    (pair: (typeof pairs)[number]): boolean =>
      keys.some((key) => !isSame(pair.old[key] ?? pair.new[key], pair.new[key] ?? pair.old[key]));
  const hasMoved = differIn("x", "y");
  return {
    opened: news.filter((depot) => !oldOf.has(depot)),
    closed: olds.filter((depot) => !kept.has(depot)),
    moved: pairs.filter(hasMoved),
    resized: pairs.filter((pair) => !hasMoved(pair)).filter(differIn("load", "capacity", "size")),
    resupplied: pairs.filter(differIn("supplies")),
    reassigned: flows.filter(({ from, to }) => oldOf.get(to) !== from),
    redivided: redivisions(oldShares, newShares, oldOf),
    points_added: [...added, ...[...divided].filter((name) => !oldShares.has(name))],
    points_removed: [...removed, ...[...divided].filter((name) => !newShares.has(name))],
  };
}

/** A hand-written plan need not list the points of its tours again. */
function pointsOf({ points, routes }: ListedDepot): readonly string[] {
  return routes ? [...new Set([...points, ...routes.flatMap((route) => route.points)])] : points;
}

function stateOf(depot: ListedDepot, index: number): DepotState {
  const { site, x, y, load, capacity, supplies } = depot;
  const position = Number.isNaN(x) ? {} : { x, y };
  return {
    depot: index + 1,
    site,
    ...position,
    load,
    capacity,
    size: sizeOfRecord(depot),
    supplies,
    points: pointsOf(depot).length,
  };
}

/** The points that each old depot hands to each new one. */
function pointFlows(
  oldPoints: readonly string[][],
  newPoints: readonly string[][],
  olds: readonly DepotState[],
  news: readonly DepotState[],
): { flows: Reassignment[]; added: string[]; removed: string[] } {
  const unseen = new Map<string, DepotState>();
  oldPoints.forEach((points, index) => points.forEach((name) => unseen.set(name, olds[index])));
  const added: string[] = [];
  const flows = newPoints.flatMap((names, index) => {
    const pointsFrom = new Map<DepotState, string[]>();
    for (const name of names) {
      const from = unseen.get(name);
      unseen.delete(name);
      if (from === undefined) added.push(name);
      else if (pointsFrom.has(from)) pointsFrom.get(from)!.push(name);
      else pointsFrom.set(from, [name]);
    }
    return [...pointsFrom].map(([from, points]) => ({ from, to: news[index], points }));
  });
  return { flows, added, removed: [...unseen.keys()] };
}

/**
 * A depot continues the one on its site or position. Failing that it is one that moved, if the two
 * share most points of the smaller; but from one named site to another is a closing and an opening.
 */
function pairDepots(
  olds: readonly DepotState[],
  news: readonly DepotState[],
  flows: readonly Reassignment[],
): Map<DepotState, DepotState> {
  const pairs = new Map<DepotState, DepotState>();
  const paired = new Set<DepotState>();
  const pair = (from: DepotState, to: DepotState): void => {
    const sitesDiffer = from.site !== undefined && to.site !== undefined && from.site !== to.site;
    if (paired.has(from) || paired.has(to) || sitesDiffer) return;
    pairs.set(to, from);
    paired.add(from).add(to);
  };
  const positionOf = ({ x, y }: DepotState): string | undefined =>
    x === undefined ? undefined : `${x} ${y}`;
  const largestFirst = flows.toSorted((a, b) => b.points.length - a.points.length);

  // Depots can share a position, and then their points tell which is which.
  for (const { from, to } of largestFirst) {
    if (from.site === to.site && positionOf(from) === positionOf(to)) pair(from, to);
  }
  const [oldsLeft, newsLeft] = [olds, news].map((side) => side.filter((at) => !paired.has(at)));
  for (const [to, from] of pairByKeys(oldsLeft, newsLeft, [({ site }) => site, positionOf])) {
    pair(from, to);
  }
  for (const { from, to, points } of largestFirst) {
    if (2 * points.length > Math.min(from.points, to.points)) pair(from, to);
  }
  return pairs;
}
