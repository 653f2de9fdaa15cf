// The tours of a plan that a person wrote.
import { closest } from "../../diagnostics/suggest.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import type { Problem } from "../../model/problem.ts";
import type { Route } from "../../model/tours.ts";
import { rowNamed } from "../records/names.ts";
import { ROUTE } from "../schema/plan.ts";
import type { FileErrors } from "../yaml/file-errors.ts";
import type { Path } from "../yaml/locate.ts";
import { isMapping } from "../yaml/read.ts";
import { Fields, shown } from "./fields.ts";

export interface WrittenRoute {
  readonly vehicle?: string;
  readonly points: readonly string[];
}

const EXAMPLE = "Write tours as in `routes: [{ vehicle: van, points: [Ash, Birch] }]`.";

/** `path` is that of the depot. Undefined if it has no `routes`. */
export function readRoutes(
  routes: unknown,
  path: Path,
  errors: FileErrors,
): WrittenRoute[] | undefined {
  if (routes === undefined || routes === null || routes === "") return undefined;
  if (!Array.isArray(routes)) {
    errors.add(
      "invalid-plan",
      [...path, "routes"],
      `\`routes\` must be a list of tours, not ${shown(routes)}`,
      EXAMPLE,
    );
    return undefined;
  }
  const known = Object.keys(ROUTE.properties!);
  return routes.map((route, index) => {
    const at = [...path, "routes", index];
    if (!isMapping(route)) {
      errors.add("invalid-plan", at, `${shown(route)} is not a tour`, EXAMPLE);
      return { points: [] };
    }
    const before = errors.count;
    for (const key of Object.keys(route).filter((name) => !known.includes(name))) {
      const guess = closest(key, known);
      const help = guess ? `Did you mean \`${guess}\`?` : EXAMPLE;
      errors.add("unknown-key", [...at, key], `a tour has no key ${quoted(key)}`, help, {
        part: "key",
      });
    }
    const fields = new Fields(route, at, errors);
    const [vehicle, points] = [fields.name("vehicle"), fields.names("points")];
    if (points.length === 0 && errors.count === before)
      errors.add(
        "invalid-plan",
        at,
        "this tour has no points",
        "List them in the order of their visits, or remove it.",
      );
    return { vehicle, points };
  });
}

/** Their points are claimed, and so checked, with the depot's. Where the scenario has no vehicles, only those count. */
export function routesOf(
  { tours, points }: Problem,
  routes: readonly WrittenRoute[] | undefined,
  path: Path,
  errors: FileErrors,
): { routes?: Route[] } {
  if (!tours || !routes?.length) return {};
  const names = tours.vehicles.map(({ name }) => name);
  const found = routes.map((route, index) => {
    const at = [...path, "routes", index];
    const vehicle =
      route.vehicle === undefined && names.length === 1 ? 0 : names.indexOf(route.vehicle!);
    const help = `The scenario has ${listed(names.map(quoted))}.`;
    if (vehicle < 0 && route.vehicle === undefined)
      errors.add("invalid-plan", at, "this tour does not say which `vehicle` drives it", help);
    else if (vehicle < 0)
      errors.add(
        "unknown-vehicle",
        [...at, "vehicle"],
        `the scenario has no vehicle ${quoted(route.vehicle!)}`,
        help,
      );
    return { vehicle, points: route.points.map((name) => rowNamed(points, name)!) };
  });
  return { routes: found };
}
