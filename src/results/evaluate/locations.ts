import { closest } from "../../diagnostics/suggest.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { locationOf } from "../../model/location.ts";
import type { Anchor, Location } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { rowNamed } from "../records/names.ts";
import type { FileErrors } from "../yaml/file-errors.ts";
import type { Path } from "../yaml/locate.ts";
import type { WrittenDepot, WrittenPlan } from "./written-plan.ts";

/** Positions this close, as a share of their size, are the same but for how they were printed. */
const SAME_POSITION = 1e-11;

/** Where each depot stands; undefined for one with an error. Names claim their places first. */
export function locateDepots(
  problem: Problem,
  { depots, closed, path }: WrittenPlan,
  errors: FileErrors,
): (Location | undefined)[] {
  const named = depots.map((depot, index) =>
    depot.site === undefined
      ? undefined
      : byName(problem, depot, [...path, "depots", index, "site"], errors),
  );
  const taken = new Set(named.map((location) => keyOf(location?.anchor)));
  // A new depot may stand on the spot of one that the plan closes.
  for (const name of closed) {
    taken.add(keyOf({ table: "existing", index: rowNamed(problem.existing, name) ?? -1 }));
  }
  return depots.map(({ x, y, site }, index) => {
    if (site !== undefined || x === undefined || y === undefined) return named[index];
    if (problem.positionless) {
      const message = "the scenario's places have no positions";
      errors.add("invalid-plan", [...path, "depots", index], message, "Name the depot's `site`.");
      return undefined;
    }
    const anchors = anchorsAt(problem, x, y);
    const anchor =
      anchors.find((candidate) => !taken.has(keyOf(candidate))) ??
      anchors.find(({ table }) => table !== "existing");
    taken.add(keyOf(anchor));
    return anchor ? locationOf(problem, anchor) : { x, y };
  });
}

/** The way out of a name that is none of these. */
export function nameHelp(name: string, names: readonly string[]): string {
  const guess = closest(name, names);
  if (guess) return `Did you mean ${quoted(guess)}?`;
  if (names.length === 0) return "It has none at all, so leave this out.";
  return `Use the scenario's names, such as ${quoted(names[0])}, with commas between them.`;
}

function byName(
  problem: Problem,
  { site = "", existing, x, y }: WrittenDepot,
  path: Path,
  errors: FileErrors,
): Location | undefined {
  const { placement } = problem.depots;
  const anyTable: Anchor["table"][] =
    placement === "anywhere" ? ["existing", "sites", "points"] : [placement, "existing"];
  const tables = existing ? (["existing"] as const) : anyTable;
  const places = tables.flatMap((table) => {
    const index = rowNamed(problem[table], site);
    return index === undefined ? [] : [locationOf(problem, { table, index })];
  });
  if (places.length === 0) {
    const noun = existing ? "existing depot" : "site";
    errors.add("unknown-site", path, `the scenario has no ${noun} ${quoted(site)}`, () => {
      const names = tables.flatMap((table) => problem[table].names);
      const guess = closest(site, names);
      return guess
        ? `Did you mean ${quoted(guess)}?`
        : "Use a name from the scenario, or `x` and `y`.";
    });
    return undefined;
  }
  const isAnywhere = x === undefined || problem.positionless;
  const place = places.find((at) => isAnywhere || (matches(at.x, x!) && matches(at.y, y!)));
  if (place === undefined) {
    const message = `${quoted(site)} is at ${places[0].x}, ${places[0].y}, not at ${x}, ${y}`;
    errors.add("invalid-plan", path, message, "Give either `site`, or `x` and `y`.");
    return undefined;
  }
  // Where depots may stand anywhere, a name only lends its position.
  const isFree = placement === "anywhere" && place.anchor?.table !== "existing";
  return isFree ? { x: place.x, y: place.y } : place;
}

function anchorsAt(problem: Problem, x: number, y: number): Anchor[] {
  const anchors: Anchor[] = [];
  for (const table of ["existing", problem.depots.placement] as const) {
    if (table === "anywhere") continue;
    const places = problem[table];
    for (let index = 0; index < places.x.length; index++) {
      if (matches(places.x[index], x) && matches(places.y[index], y))
        anchors.push({ table, index });
    }
  }
  return anchors;
}

function matches(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME_POSITION * Math.abs(a);
}

function keyOf(anchor: Anchor | undefined): string {
  return `${anchor?.table} ${anchor?.index}`;
}
