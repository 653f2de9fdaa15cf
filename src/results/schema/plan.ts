import * as Type from "typebox";
import { COST_PARTS } from "../../model/parts.ts";
import type { Violation } from "../../model/plan.ts";
import type { CostParts } from "../../model/problem.ts";
import { TOTALS, type TotalKind } from "../../model/score/totals.ts";
import { POINT_COLUMNS, type PointRow } from "../documents.ts";
import { $schema, COMPLETE, DATA, dependencies, HEADER, PROOF, SETTINGS } from "./common.ts";
import {
  about,
  BOOLEAN,
  FIGURE,
  line,
  listOf,
  named,
  NUMBER,
  oneLine,
  optional,
  ORDINAL,
  orNull,
  record,
  TEXT,
} from "./shapes.ts";

/** Any later part is optional, since older files lack it. */
const FIRST_PARTS = new Set(["transport", "setup", "operating"]);
const PARTS = Object.fromEntries(
  COST_PARTS.map((part) => [part, FIRST_PARTS.has(part) ? NUMBER : optional(NUMBER)]),
) as {
  [Part in keyof Required<CostParts>]: undefined extends CostParts[Part]
    ? Type.TOptional<Type.TNumber>
    : Type.TNumber;
};
const ALL_PARTS = oneLine(
  Type.Unsafe<CostParts & Readonly<Record<string, number | undefined>>>(
    Type.Object(PARTS, { additionalProperties: NUMBER }),
  ),
);
const { unserved: _, ...DEPOT_PARTS } = PARTS;

// prettier-ignore
const KINDS: Record<Exclude<Violation["kind"], TotalKind>, 0> = {
  "depot-count": 0, "existing-left-out": 0, "off-map": 0, "forbidden-cell": 0,
  "not-on-candidate": 0, "shared-place": 0, capacity: 0, "max-load": 0, "min-load": 0,
  "max-distance": 0, "no-route": 0, unserved: 0, split: 0, "wrong-size": 0, supply: 0,
  unsupplied: 0, "no-supply-route": 0, spacing: 0, group: 0, tie: 0, pin: 0,
  unrouted: 0, "tour-load": 0, "tour-duration": 0, late: 0, "late-return": 0, "no-leg": 0,
  "vehicle-count": 0,
  require: 0, measure: 0, "no-value": 0, "network-change": 0, survive: 0,
};

export const VIOLATION = line({
  kind: Type.Unsafe<Violation["kind"]>(Type.Enum(Object.keys({ ...KINDS, ...TOTALS }))),
  period: optional(TEXT),
  future: optional(TEXT),
  rule: optional(about("The label of the group, tie, pin, requirement, measure or cost.", TEXT)),
  depot: optional(about("Counted from 1.", ORDINAL)),
  route: optional(about("Of that depot, counted from 1.", ORDINAL)),
  point: optional(TEXT),
  source: optional(TEXT),
  value: optional(NUMBER),
  limit: optional(NUMBER),
  message: TEXT,
});

/** Once read, that null is NaN. */
const COORDINATE = Type.Unsafe<number>(about("Null where places have no positions.", FIGURE));

export const ROUTE = line({
  vehicle: TEXT,
  points: about("In the order of their visits.", listOf(TEXT)),
  load: NUMBER,
  distance: NUMBER,
  start: about("When it leaves: of the times that make it shortest, the nearest to 0.", NUMBER),
  duration: about("From leaving to returning, waiting included.", NUMBER),
  arrivals: about("At each point, before any wait.", listOf(NUMBER)),
});

const DEPOT_FIELDS = {
  x: COORDINATE,
  y: COORDINATE,
  site: optional(about("The site, point or existing depot that it stands on.", TEXT)),
  existing: optional(Type.Literal(true)),
  size: optional(TEXT),
  modules: optional(about("How many of that size, if it comes in modules.", ORDINAL)),
  load: NUMBER,
  capacity: about("What the operating cost is charged on.", NUMBER),
  max_load: optional(NUMBER),
  ...DEPOT_PARTS,
  mean_distance: about("Over its points, each counting once whatever its demand.", NUMBER),
  longest_distance: NUMBER,
  points: listOf(TEXT),
  amounts: optional(about("Of the points that it does not serve whole.", named(NUMBER))),
  distances: optional(about("To those points; null if no route.", named(FIGURE))),
  supplies: optional(about("What it draws from each source.", oneLine(named(NUMBER)))),
  routes: optional(about("Its tours, where the scenario has vehicles.", listOf(ROUTE))),
};

const SERVICE = line({
  demand: NUMBER,
  served: NUMBER,
  covered: optional(about("Served from within `service.within`, where that is set.", NUMBER)),
  mean_distance: about("Of served demand, weighted by demand.", NUMBER),
  longest_distance: NUMBER,
});

export const DEPOT = record(DEPOT_FIELDS);

const PLAN_FIELDS = {
  cost: about("The value of the goal, negated under `maximize`.", NUMBER),
  minimize: optional(about("The goal, unless it is money: a built-in one, or a label.", TEXT)),
  maximize: optional(about("The goal, where more is better.", TEXT)),
  money: optional(about("The weighted parts, under another goal.", NUMBER)),
  feasible: BOOLEAN,
  violations: optional(listOf(VIOLATION)),
  parts: about("Before weights. Each `cost` is a part under its label.", ALL_PARTS),
  measures: optional(about("Each `measure`, by its label.", oneLine(named(NUMBER)))),
  service: optional(about("Only a plan that was written in format 1 lacks it.", SERVICE)),
  survival: optional(
    about(
      "Under `survive.share`: the depot whose loss is worst, and the share of demand that can then be served.",
      line({ depot: optional(ORDINAL), site: optional(TEXT), share: NUMBER }),
    ),
  ),
  closed: optional(about("Existing depots.", oneLine(listOf(TEXT)))),
  unserved: optional(about("Amounts of demand, by point.", named(NUMBER))),
  depots: listOf(DEPOT),
};

const COMPACT_FIELDS = {
  ...PLAN_FIELDS,
  unserved: optional(oneLine(PLAN_FIELDS.unserved)),
  depots: listOf(record({ ...DEPOT_FIELDS, points: oneLine(DEPOT_FIELDS.points) })),
};

export const SUBPLAN = record({
  period: optional(TEXT),
  future: optional(TEXT),
  weight: NUMBER,
  chance: NUMBER,
  ...COMPACT_FIELDS,
});

const subplans = optional(
  about(
    "One for each period of each future. Money and measures above are then totals, and the rest is that of the likeliest future's last period.",
    listOf(SUBPLAN),
  ),
);

/** A point takes a line, so that one which changes its depot is a line out and a line in. */
export const PLAN = record({ ...PLAN_FIELDS, subplans });

/** Results hold many plans, and so give all the points of a depot one line. */
export const COMPACT_PLAN: typeof PLAN = record({ ...COMPACT_FIELDS, subplans });

const PLACES = optional(listOf(line({ name: TEXT, x: NUMBER, y: NUMBER })));
const DISTANCE = about("To the depot that serves most of it; null if none, or no route.", FIGURE);
const ROW = Type.Unsafe<PointRow>(Type.Tuple([TEXT, COORDINATE, COORDINATE, NUMBER, DISTANCE]));
const POINTS = record({
  columns: oneLine(Type.Unsafe<readonly string[]>({ const: POINT_COLUMNS })),
  rows: listOf(oneLine(ROW)),
});

export const PLAN_SCHEMA = record(
  {
    ...HEADER,
    fingerprint: about("Of the problem's meaning.", TEXT),
    ...PROOF,
    plan: orNull(PLAN),
    without_tours: optional(
      about(
        "The plan that the scenario gets without its vehicles, with tours for its depots and points.",
        COMPACT_PLAN,
      ),
    ),
    settings: SETTINGS,
    data: DATA,
    coordinates: Type.Enum(["plane", "lonlat"]),
    places: optional(
      about(
        "Where the sources and closed depots are.",
        record({ sources: PLACES, closed: PLACES }),
      ),
    ),
    points: optional(about("Left out where there is no plan.", POINTS)),
    subplan_points: optional(about("The same, for each of the plan's `subplans`.", listOf(POINTS))),
    complete: COMPLETE,
  },
  { $schema, title: "A plan written by clap solve or clap evaluate", dependencies },
);
