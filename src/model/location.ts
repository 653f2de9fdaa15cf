import { cellCostAt } from "./grid.ts";
import type { Anchor, Location } from "./plan.ts";
import { FORBIDDEN, isLost, isSameAnchor, type Problem, type Sites } from "./problem.ts";

/** What holds for a depot because of where it stands, whatever its size. */
export interface Conditions {
  /** Where the ground is not allowed, only a site's own setup cost counts. */
  readonly setup: number;
  readonly handling: number;
  readonly minLoad: number;
  readonly maxLoad: number;
  readonly ground: "allowed" | "forbidden-cell" | "off-map";
}

export function locationOf(problem: Problem, anchor: Anchor): Location {
  const places = problem[anchor.table];
  return { x: places.x[anchor.index], y: places.y[anchor.index], anchor };
}

export function conditionsAt(problem: Problem, { x, y, anchor }: Location): Conditions {
  const own = (column: Exclude<keyof Sites, "names">, otherwise: number): number => {
    if (anchor === undefined || anchor.table === "points") return otherwise;
    const value = problem[anchor.table][column]?.[anchor.index] ?? NaN;
    return Number.isNaN(value) ? otherwise : value;
  };
  const cell = cellCostAt(problem.map, x, y);
  const paysForCell = cell !== null && cell !== FORBIDDEN && anchor?.table !== "existing";
  return {
    setup: own("setup", paysForCell ? cell : 0),
    handling: own("handling", 0),
    minLoad: isLost(problem, anchor) ? 0 : own("minLoad", problem.depots.minLoad),
    maxLoad: own("maxLoad", problem.depots.maxLoad),
    ground: cell === null ? "off-map" : cell === FORBIDDEN ? "forbidden-cell" : "allowed",
  };
}

/** The sizes of which a depot here takes one: the place's own, or else a new depot's general ones. */
export function sizesAt({ sizes }: Problem, { anchor }: Location): number[] {
  if (sizes === undefined) return [];
  const rows = [...sizes.names.keys()];
  const own = rows.filter((row) => isSameAnchor(sizes.place[row], anchor));
  if (own.length > 0 || anchor?.table === "existing") return own;
  return rows.filter((row) => sizes.place[row] === null);
}

/** How many modules a row of the sizes stands for, if its size comes in modules. */
export function modulesOf({ sizes }: Problem, size: number | undefined): number | undefined {
  return sizes?.modules?.[size ?? -1] || undefined;
}

/** As in `large`, or `locker × 3`. */
export function sizeText(name: string, modules: number | undefined): string {
  return modules === undefined ? name : `${name} × ${modules}`;
}

/** The lower of the place's limit and the size's. */
export function maxLoadOf(problem: Problem, depot: Location & { readonly size?: number }): number {
  const { maxLoad } = conditionsAt(problem, depot);
  return depot.size === undefined ? maxLoad : Math.min(maxLoad, problem.sizes!.maxLoad[depot.size]);
}

/** How many existing depots cannot close. */
export function stayingCount({ names, closing }: Sites): number {
  return closing ? closing.filter(Number.isNaN).length : names.length;
}

export function mayOpenNew({ depots, existing, sites }: Problem): boolean {
  const hasPlaces = depots.placement !== "sites" || sites.names.length > 0;
  return hasPlaces && depots.max > stayingCount(existing);
}

export function mayClose({ existing }: Problem, index: number): boolean {
  return !Number.isNaN(existing.closing?.[index] ?? NaN);
}

export function standsAt(depot: Location, { x, y, anchor }: Location): boolean {
  return anchor
    ? isSameAnchor(anchor, depot.anchor)
    : !depot.anchor && depot.x === x && depot.y === y;
}
