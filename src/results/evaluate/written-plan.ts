import type { Source } from "../../diagnostics/source.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { DEPOT, PLAN, PLAN_SCHEMA, SUBPLAN } from "../schema/plan.ts";
import type { Schema } from "../schema/schema.ts";
import { FileErrors } from "../yaml/file-errors.ts";
import type { Path } from "../yaml/locate.ts";
import { parseYaml } from "../yaml/parse.ts";
import { isMapping, refuseNewer, refuseUnfinished } from "../yaml/read.ts";
import { Fields, shown } from "./fields.ts";
import { readRoutes, type WrittenRoute } from "./written-routes.ts";

/** A depot as a person may write it: a position, a site or both, and nothing else for sure. */
export interface WrittenDepot {
  readonly x?: number;
  readonly y?: number;
  readonly site?: string;
  readonly existing?: boolean;
  readonly capacity?: number;
  /** As it was when clap wrote the file. */
  readonly load?: number;
  readonly size?: string;
  readonly modules?: number;
  readonly points: readonly string[];
  readonly amounts?: Readonly<Record<string, number>>;
  readonly supplies?: Readonly<Record<string, number>>;
  readonly routes?: readonly WrittenRoute[];
}

export interface WrittenPlan {
  readonly depots: readonly WrittenDepot[];
  readonly closed: readonly string[];
  /** Null is the point's whole demand. */
  readonly unserved: Readonly<Record<string, number | null>>;
  /** Those of the points when clap wrote the file; empty for any other. */
  readonly demands: ReadonlyMap<string, number>;
  /** Where the plan stands in the file. */
  readonly path: Path;
  readonly subplans?: readonly (WrittenPlan & {
    readonly period?: string;
    readonly future?: string;
  })[];
}

const DEPOT_KEYS =
  "A depot takes `x`, `y`, `site`, `capacity`, `size`, `modules`, `points`, `amounts`, `supplies` and `routes`.";
const EXAMPLE = "Write a plan as in `depots: [{ x: 0.9, y: 0.5 }, { site: North }]`.";

/**
 * Reads what a plan decides, and passes over the figures that follow from it. Throws if there is no
 * list of depots; other errors are left in `errors`, and a depot with one has no place.
 */
export function readWrittenPlan(source: Source, errors: FileErrors): WrittenPlan {
  // A file of ours that lost its end would pass for a plan with fewer depots.
  if (/^fingerprint:/m.test(source.text) || !/\bdepots\b/.test(source.text)) {
    refuseUnfinished(source);
  }
  const root = parseYaml(source, "text");
  const file = isMapping(root) ? root : {};
  refuseNewer(source, file.format);
  if ("experiments" in file) {
    const help = "Copy a cell's `best` into a file of its own, under `plan:`.";
    errors.fail("wrong-kind-of-file", [], `\`${source.file}\` holds results, not a plan`, help);
  }
  const path = "plan" in file ? ["plan"] : [];
  const plan = "plan" in file ? file.plan : file;
  if (isMapping(plan) && ("plan" in file || "depots" in file || "subplans" in file)) {
    checkKeys(file, "plan" in file ? [PLAN_SCHEMA] : [PLAN_SCHEMA, PLAN], [], errors);
    if (plan !== file) checkKeys(plan, [PLAN], path, errors);
  }
  const { subplans } = isMapping(plan) ? plan : {};
  if (!Array.isArray(subplans)) return readDecisions(source, plan, path, file.points, errors);
  const tables: unknown[] = Array.isArray(file.subplan_points) ? file.subplan_points : [];
  const own = subplans.map((subplan, at) => {
    const where = [...path, "subplans", at];
    const decisions = readDecisions(source, subplan, where, tables[at], errors);
    checkKeys(subplan, [SUBPLAN], where, errors);
    const fields = new Fields(subplan, where, errors);
    return { ...decisions, period: fields.name("period"), future: fields.name("future") };
  });
  return {
    ...(own.at(-1) ?? readDecisions(source, plan, path, file.points, errors)),
    path,
    subplans: own,
  };
}

function readDecisions(
  source: Source,
  plan: unknown,
  path: Path,
  points: unknown,
  errors: FileErrors,
): WrittenPlan {
  const {
    depots: list,
    unserved,
    closed,
  } = isMapping(plan) ? plan : ({} as Record<string, unknown>);
  // Only a plan that says what becomes of the demand, or of today's depots, may have none.
  if (!isMapping(plan) || !Array.isArray(list) || (list.length === 0 && !unserved && !closed)) {
    const message = `\`${source.file}\` holds no list of depots`;
    return errors.fail("no-plan", [...path, "depots"], message, EXAMPLE);
  }
  const fields = new Fields(plan, path, errors);
  return {
    path,
    demands: demandsIn(points),
    depots: list.map((depot, index) => readDepot(depot, [...path, "depots", index], errors)),
    closed: fields.names("closed"),
    unserved: Array.isArray(unserved)
      ? Object.fromEntries(fields.names("unserved").map((name) => [name, null]))
      : (fields.amounts("unserved") ?? {}),
  };
}

function demandsIn(points: unknown): Map<string, number> {
  const rows: unknown[] = isMapping(points) && Array.isArray(points.rows) ? points.rows : [];
  return new Map(rows.filter(Array.isArray).map(([name, , , demand]) => [name, Number(demand)]));
}

function readDepot(depot: unknown, path: Path, errors: FileErrors): WrittenDepot {
  if (!isMapping(depot)) {
    errors.add("invalid-plan", path, `${shown(depot)} is not a depot`, EXAMPLE);
    return { points: [] };
  }
  const before = errors.count;
  checkKeys(depot, [DEPOT], path, errors);
  const fields = new Fields(depot, path, errors);
  const [x, y, site] = [fields.number("x"), fields.number("y"), fields.name("site")];
  const existing = fields.flag("existing");
  const placed =
    x === undefined && y === undefined ? site !== undefined : x !== undefined && y !== undefined;
  if (errors.count === before && !placed) {
    errors.add("invalid-plan", path, "this depot needs both `x` and `y`, or a `site`", EXAMPLE);
  }
  const place = errors.count === before && { x, y, site, existing };
  const [capacity, load] = [fields.number("capacity", 0), fields.number("load", 0)];
  return {
    ...place,
    // A capacity that only repeats the load is no limit.
    capacity: capacity === load ? undefined : capacity,
    load,
    size: fields.name("size"),
    modules: fields.number("modules", 1),
    points: fields.names("points"),
    amounts: fields.amounts("amounts"),
    supplies: fields.amounts("supplies"),
    routes: readRoutes(depot.routes, path, errors),
  };
}

function checkKeys(value: object, schemas: Schema[], path: Path, errors: FileErrors): void {
  const known = schemas.flatMap(({ properties }) => Object.keys(properties!));
  for (const key of Object.keys(value).filter((name) => !known.includes(name))) {
    const guess = closest(key, known);
    const isDepot = schemas.includes(DEPOT);
    const usual = isDepot ? DEPOT_KEYS : EXAMPLE;
    const message = `a ${isDepot ? "depot" : "plan"} has no key ${quoted(key)}`;
    const help = guess ? `Did you mean \`${guess}\`?` : usual;
    errors.add("unknown-key", [...path, key], message, help, { part: "key" });
  }
}
