import type { WrittenRoute } from "../results/evaluate/written-routes.ts";

/** A tour that only one of two plans has. */
export interface TourChange extends WrittenRoute {
  /** Its depot's place in its own plan, counted from 1, and its site. */
  readonly depot: number;
  readonly site?: string;
}

export interface TourChanges {
  /** Both are there only if a plan has tours. A tour is the same from a depot that moved, but not from another site. */
  readonly tours_added?: readonly TourChange[];
  readonly tours_removed?: readonly TourChange[];
}

type Depots = readonly { readonly site?: string; readonly routes?: readonly WrittenRoute[] }[];

export function tourChanges(old: Depots, now: Depots): TourChanges {
  const [before, after] = [old, now].map((depots) =>
    depots.flatMap(({ site, routes = [] }, index) =>
      routes.map(({ vehicle, points }): TourChange => ({
        depot: index + 1,
        site,
        vehicle,
        points,
      })),
    ),
  );
  if (before.length + after.length === 0) return {};
  // What a hand-written plan leaves out is no change.
  const agree = (a?: string, b?: string): boolean => a === undefined || b === undefined || a === b;
  const onlyIn = (tours: readonly TourChange[], others: readonly TourChange[]): TourChange[] => {
    const byPoints = new Map(others.map((tour) => [JSON.stringify(tour.points), tour]));
    return tours.filter(({ site, vehicle, points }) => {
      const other = byPoints.get(JSON.stringify(points));
      return !other || !agree(site, other.site) || !agree(vehicle, other.vehicle);
    });
  };
  return { tours_added: onlyIn(after, before), tours_removed: onlyIn(before, after) };
}

export function tourPhrase({ depot, site, vehicle, points }: TourChange): string {
  return `from ${site ?? `depot ${depot}`}${vehicle ? ` by ${vehicle}` : ""}: ${points.join(", ")}`;
}
