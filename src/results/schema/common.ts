import { FORMAT } from "../documents.ts";
import {
  about,
  BOOLEAN,
  COUNT,
  FIGURE,
  line,
  listOf,
  NUMBER,
  oneLine,
  ORDINAL,
  record,
  TEXT,
  type Schema,
} from "./builders.ts";

export const DIALECT = "http://json-schema.org/draft-07/schema#";

export const HEADER = {
  format: about("The layout of this file.", { const: FORMAT }),
  engine: about("Rises when a release changes a search.", ORDINAL),
  scenario: about("The scenario's title.", TEXT),
};

export const COMPLETE = about("The last line; a file without it was cut short.", { const: true });

export const SETTINGS = about("The resolved settings, defaults included.", { type: "object" });

export const DATA = about(
  "A fingerprint of each table of the problem.",
  line({ points: TEXT, grid: TEXT, "sites?": TEXT, "existing?": TEXT, "distances?": TEXT }),
);

export const PROOF = {
  "status?": about("`infeasible` is proven; `unknown` means that no plan was found.", {
    enum: ["optimal", "feasible", "infeasible", "unknown"],
  }),
  "bound?": about("No plan costs less; null where nothing is proven.", FIGURE),
  "gap?": about("(cost − bound) / |cost|.", FIGURE),
  "effort?": about("Work done; as `solver.effort` it gives this result again.", COUNT),
  "reasons?": about("Why there is no plan.", listOf(TEXT)),
};

export const WHOLE_PROOF = {
  dependencies: {
    status: ["bound", "gap", "effort"],
    bound: ["status"],
    gap: ["status"],
    effort: ["status"],
    reasons: ["status"],
  },
};

const PARTS = { transport: NUMBER, setup: NUMBER, operating: NUMBER };

const VIOLATION = line({
  kind: {
    enum: [
      "depot-count",
      "existing-left-out",
      "off-map",
      "forbidden-cell",
      "not-on-candidate",
      "shared-place",
      "capacity",
      "max-load",
      "min-load",
      "max-distance",
      "no-route",
    ],
  },
  "depot?": about("Counted from 1.", ORDINAL),
  "point?": TEXT,
  "value?": NUMBER,
  "limit?": NUMBER,
  message: TEXT,
});

export const DEPOT = record({
  x: NUMBER,
  y: NUMBER,
  "site?": about("The site, point or existing depot that it stands on.", TEXT),
  "existing?": { const: true },
  load: NUMBER,
  capacity: about("What the operating cost is charged on.", NUMBER),
  "max_load?": NUMBER,
  ...PARTS,
  mean_distance: NUMBER,
  longest_distance: NUMBER,
  points: oneLine(listOf(TEXT)),
});

export const PLAN: Schema = {
  ...record({
    cost: NUMBER,
    feasible: BOOLEAN,
    "violations?": listOf(VIOLATION),
    parts: about("Before weights.", line(PARTS)),
    depots: listOf(DEPOT),
  }),
  type: ["object", "null"],
};
