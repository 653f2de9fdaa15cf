// The keys that results and plan files share.
import * as Type from "typebox";
import type { SettingsTree } from "../../model/run-plan.ts";
import { FORMAT } from "../documents.ts";
import { about, COUNT, FIGURE, line, listOf, NUMBER, optional, ORDINAL, TEXT } from "./shapes.ts";

export const $schema = "http://json-schema.org/draft-07/schema#";

export const HEADER = {
  format: about("The layout of this file.", Type.Integer({ minimum: 1, maximum: FORMAT })),
  engine: about("The highest revision among the searches that made it.", ORDINAL),
  scenario: about("The scenario's title.", TEXT),
};

export const COMPLETE = about(
  "The last line; a file without it was cut short.",
  Type.Literal(true),
);

export const SETTINGS = about(
  "The resolved settings, defaults included.",
  Type.Unsafe<SettingsTree>({ type: "object" }),
);

const TABLE = optional(TEXT);
export const DATA = about(
  "A fingerprint of each table of the problem.",
  line({
    points: TEXT,
    grid: TEXT,
    sites: TABLE,
    existing: TABLE,
    distances: TABLE,
    pair_costs: TABLE,
    sizes: TABLE,
    sources: TABLE,
    vehicles: TABLE,
    legs: TABLE,
    columns: optional(about("Those that formulas use.", TEXT)),
  }),
);

const STATUS = Type.Enum(["optimal", "feasible", "infeasible", "unknown"]);
export const PROOF = {
  status: optional(
    about("`infeasible` is proven; `unknown` means that no plan was found.", STATUS),
  ),
  bound: optional(about("No plan costs less; null where nothing is proven.", FIGURE)),
  gap: optional(about("(cost − bound) / |cost|.", FIGURE)),
  goals: optional(
    about(
      "Where there are two: the best and the bound of each, negated under `maximize`.",
      listOf(
        line({ minimize: optional(TEXT), maximize: optional(TEXT), best: NUMBER, bound: FIGURE }),
      ),
    ),
  ),
  effort: optional(about("Work done; as `solver.effort` it gives this result again.", COUNT)),
  reasons: optional(about("Why there is no plan.", listOf(TEXT))),
};

/** A proof is there whole, or not at all. */
export const dependencies = {
  ...Object.fromEntries(Object.keys(PROOF).map((key) => [key, ["status"]])),
  status: ["bound", "gap", "effort"],
};
