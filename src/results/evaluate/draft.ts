import { quoted } from "../../diagnostics/wording.ts";
import { modulesOf, sizesAt, sizeText } from "../../model/location.ts";
import type { Depot, Location } from "../../model/plan.ts";
import { isSameAnchor, NO_SITES, type Places, type Problem } from "../../model/problem.ts";
import { highestLoad } from "../../model/tolerance.ts";
import { rowNamed, sizeNamed } from "../records/names.ts";
import { written } from "../rounding.ts";
import type { FileErrors } from "../yaml/file-errors.ts";
import type { Path } from "../yaml/locate.ts";
import type { Draft } from "./complete.ts";
import { locateDepots, nameHelp } from "./locations.ts";
import type { WrittenDepot, WrittenPlan } from "./written-plan.ts";
import { routesOf } from "./written-routes.ts";

/** A written plan in the problem's terms. Throws all errors, its own and those in `errors`. */
export function draftOf(problem: Problem, plan: WrittenPlan, errors: FileErrors): Draft {
  const located = locateDepots(problem, plan, errors);
  const demand = new Demand(problem, errors);
  const depots = plan.depots.map((depot, index) => {
    const path = [...plan.path, "depots", index];
    return {
      ...located[index]!,
      ...demand.servedBy(depot, path),
      ...equipmentOf(problem, depot, located[index], path, errors),
      ...routesOf(problem, depot.routes, path, errors),
    };
  });
  const unserved = Object.entries(plan.unserved).flatMap(([name, stated], index) => {
    const path = [...plan.path, "unserved", stated === null ? index : name];
    const point = demand.claim(name, stated ?? undefined, () => path);
    return point === undefined ? [] : [[point, stated ?? problem.points.demand[point]] as const];
  });
  plan.closed.forEach((name, place) => {
    const path = [...plan.path, "closed", place];
    const index = rowOf(problem.existing, name, ["site", "existing depot"], path, errors) ?? -1;
    if (!depots.some(({ anchor }) => isSameAnchor(anchor, { table: "existing", index }))) return;
    const help = "Take it out of `closed`, or out of `depots`.";
    errors.add("invalid-plan", path, `${quoted(name)} is both closed and open`, help);
  });
  errors.throwIfAny();
  return { depots, unserved };
}

function equipmentOf(
  problem: Problem,
  depot: WrittenDepot,
  place: Location | undefined,
  path: Path,
  errors: FileErrors,
): Pick<Depot, "capacity" | "size" | "supplies"> {
  const { capacity, supplies } = depot;
  const size = sizeOf(problem, depot, place ?? { x: 0, y: 0 }, path, errors);
  const drawn = Object.entries(supplies ?? {}).map(([source, amount]) => {
    const at = [...path, "supplies", source];
    return [rowOf(problem.sources ?? NO_SITES, source, ["source"], at, errors)!, amount] as const;
  });
  return { capacity, size, ...(supplies && problem.sources && { supplies: drawn }) };
}

/** Where a place has only one size, its name or its number of modules may be left out. */
function sizeOf(
  problem: Problem,
  { size: stated, modules }: WrittenDepot,
  place: Location,
  path: Path,
  errors: FileErrors,
): number | undefined {
  if (stated === undefined && modules === undefined) return undefined;
  const names = problem.sizes?.names ?? [];
  const [only, another] = new Set(sizesAt(problem, place).map((row) => names[row]));
  const name = stated ?? (another === undefined ? only : undefined);
  const refuse = (code: string, key: string, message: string, help: string): undefined =>
    void errors.add(code, [...path, key], message, help);
  if (name === undefined)
    return refuse("invalid-plan", "modules", "`modules` needs a `size`", "Say of which size.");
  const size = sizeNamed(problem, place, name, modules);
  if (size === undefined) {
    const message = `the scenario has no size ${quoted(sizeText(name, modules))}`;
    return names.includes(name)
      ? refuse("unknown-size", "modules", message, "Give a whole number, up to its `max_modules`.")
      : refuse("unknown-size", "size", message, nameHelp(name, names));
  }
  if (modules !== undefined || modulesOf(problem, size) === undefined) return size;
  if (name === only && another === undefined) return undefined;
  const message = `${quoted(name)} comes in modules`;
  return refuse("invalid-plan", "size", message, "Say how many, as in `modules: 2`.");
}

function rowOf(
  places: Places,
  name: string,
  [kind, noun = kind]: readonly [kind: "point" | "site" | "source", noun?: string],
  path: Path,
  errors: FileErrors,
): number | undefined {
  const row = rowNamed(places, name);
  if (row !== undefined) return row;
  const message = `the scenario has no ${noun} ${quoted(name)}`;
  const part = typeof path.at(-1) === "string" ? "key" : "value";
  errors.add(`unknown-${kind}`, path, message, () => nameHelp(name, places.names), { part });
  return undefined;
}

/** Hands out each point's demand, and no more. */
class Demand {
  private readonly claimed: Float64Array;
  /** Where each point was first listed: a list's paths, and the place in it. */
  private readonly firstList: (((place: number) => Path) | undefined)[];
  private readonly firstPlace: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly errors: FileErrors,
  ) {
    const { length } = problem.points.names;
    this.claimed = new Float64Array(length);
    this.firstList = Array.from({ length });
    this.firstPlace = new Int32Array(length);
  }

  /** An amount lists its point too, and so does a tour. */
  servedBy(depot: WrittenDepot, path: Path): Pick<Depot, "points" | "amounts"> {
    const stated = new Map(Object.entries(depot.amounts ?? {}));
    const amounts = [...stated].flatMap(([name, amount]) => {
      const point = this.claim(name, amount, () => [...path, "amounts", name]);
      if (point === undefined) return [];
      if (amount === 0 && this.problem.points.demand[point] > 0) {
        const help = "Take the point out of this depot.";
        const message = `the amount for ${quoted(name)} is 0`;
        this.errors.add("invalid-plan", [...path, "amounts", name], message, help);
      }
      return [[point, amount] as const];
    });
    const points = amounts.map(([point]) => point);
    const pathOf = (place: number): Path => [...path, "points", place];
    depot.points.forEach((name, place) => {
      const point = stated.delete(name) ? undefined : this.claim(name, undefined, pathOf, place);
      if (point !== undefined) points.push(point);
    });
    const listed = new Set([...depot.points, ...Object.keys(depot.amounts ?? {})]);
    depot.routes?.forEach((route, tour) => {
      const pathIn = (place: number): Path => [...path, "routes", tour, "points", place];
      route.points.forEach((name, place) => {
        const point = listed.delete(name) ? undefined : this.claim(name, undefined, pathIn, place);
        if (point !== undefined) points.push(point);
      });
    });
    return { points, amounts };
  }

  /** Without an amount, the whole demand. Undefined after an error. */
  claim(
    name: string,
    amount: number | undefined,
    pathOf: (place: number) => Path,
    place = 0,
  ): number | undefined {
    const { points, depots } = this.problem;
    const point =
      rowNamed(points, name) ?? rowOf(points, name, ["point"], pathOf(place), this.errors);
    if (point === undefined) return undefined;
    const demand = points.demand[point];
    const first = this.firstList[point];
    const total = (this.claimed[point] += amount ?? demand);
    if (first === undefined) [this.firstList[point], this.firstPlace[point]] = [pathOf, place];
    if (total <= highestLoad(demand) && !(first && demand === 0)) return point;

    const related = first && { path: first(this.firstPlace[point]), message: "first here" };
    if (first && (amount === undefined || demand === 0)) {
      const help = depots.split
        ? "Remove one of the two, or give each its share under `amounts`."
        : "A point belongs to one depot: remove one of the two.";
      const message = `point ${quoted(name)} is listed twice`;
      this.errors.add("repeated-point", pathOf(place), message, help, { related });
    } else {
      const message = `the plan accounts for ${written(total)} at ${quoted(name)}, whose demand is ${demand}`;
      const help = "Its amounts, `unserved` included, may add up to its demand at most.";
      this.errors.add("invalid-plan", pathOf(place), message, help, { related });
    }
    return undefined;
  }
}
