// A network is the set of named places that have a depot. Questions about it are asked by adding
// groups to the problem, so every engine that takes a group can answer them.
import { conditionsAt, locationOf } from "../location.ts";
import type { Location, Plan } from "../plan.ts";
import { isSameAnchor, type Anchor, type Problem } from "../problem.ts";

/** The existing depots, and then the places on which a new one may stand. */
export function namedPlaces(problem: Problem): Anchor[] {
  const { placement } = problem.depots;
  const rows = (table: Anchor["table"]): Anchor[] =>
    problem[table].names.map((_, index) => ({ table, index }));
  const isAllowed = (site: Anchor): boolean =>
    conditionsAt(problem, locationOf(problem, site)).ground === "allowed";
  return [
    ...rows("existing"),
    ...(placement === "anywhere" ? [] : rows(placement).filter(isAllowed)),
  ];
}

/** An existing depot may share its name with a candidate, and is then told apart. */
export function placeName(problem: Problem, { table, index }: Anchor): string {
  const { placement } = problem.depots;
  const name = problem[table].names[index];
  const isShared =
    table === "existing" && placement !== "anywhere" && problem[placement].names.includes(name);
  return isShared ? `${name} (existing)` : name;
}

/** A depot that stands anywhere goes by its number in the plan. */
export function depotLabel(problem: Problem, { anchor }: Location, index: number): string {
  return anchor ? placeName(problem, anchor) : `depot ${index + 1}`;
}

export function isOpenIn({ depots }: Plan, site: Anchor): boolean {
  return depots.some(({ anchor }) => isSameAnchor(anchor, site));
}

/** Equal for scored plans with the same open depots. */
export function networkKey({ depots }: Plan): string {
  return depots.map(({ x, y, anchor }) => (anchor ? [anchor.table, anchor.index] : [x, y])).join();
}

function withOpen(problem: Problem, sites: readonly Anchor[], min: number, max: number): Problem {
  return { ...problem, groups: [...(problem.groups ?? []), { label: "asked", sites, min, max }] };
}

export function withSite(problem: Problem, site: Anchor, isOpen: boolean): Problem {
  return withOpen(problem, [site], Number(isOpen), Number(isOpen));
}

/**
 * Divides the problem's other networks into those that lack one of the plan's depots, and those
 * that have them all and more. Together the two are the no-good cut of that network.
 */
export function otherNetworks(problem: Problem, plan: Plan): Problem[] {
  const places = namedPlaces(problem);
  const open = places.filter((site) => isOpenIn(plan, site));
  const closed = places.filter((site) => !isOpenIn(plan, site));
  const mayGrow = closed.length > 0 && open.length < problem.depots.max;
  const withAll = withOpen(problem, open, open.length, open.length);
  return [
    ...(open.length > 0 ? [withOpen(problem, open, 0, open.length - 1)] : []),
    ...(mayGrow ? [withOpen(withAll, closed, 1, closed.length)] : []),
  ];
}
