import { FORMULA_SETTINGS, GOAL_SETTINGS } from "./formula-schema.ts";
import { block, names, number, share, whole, type SchemaNode } from "./schema-node.ts";
import { SUBPROBLEM_SETTINGS } from "./subproblem-schema.ts";
import { SIZES, SOURCES, text } from "./table-schema.ts";

const SERVICE = block(
  "How well the demand must be served.",
  {
    within: number("Demand is covered if the depot that serves it is at most this far.", {
      minimum: 0,
      "x-default": "None",
      "x-guesses": ["radius", "distance", "range", "threshold"],
    }),
    share: share("At least this share of all demand is covered.", {
      examples: ["0.9"],
      "x-default": "None",
      "x-guesses": ["level", "coverage", "percent", "min_share"],
    }),
    max_mean_distance: number(
      "A limit on the mean distance of served demand, weighted by demand.",
      {
        minimum: 0,
        "x-default": "None",
        "x-guesses": ["mean", "mean_distance", "average", "max_average_distance"],
      },
    ),
  },
  { "x-guesses": ["coverage", "cover"] },
);

function rule(
  noun: string,
  description: string,
  properties: Record<string, SchemaNode>,
  guesses: string[],
): SchemaNode {
  const more = {
    "x-labelled": true,
    "x-noun": noun,
    "x-guesses": [`${noun}s`, ...guesses],
  } as const;
  return block(`${description} Repeat the block for each ${noun}.`, properties, more);
}

const GROUP = rule(
  "group",
  "Bounds how many of some sites are open.",
  {
    sites: names("The sites or existing depots that are counted.", "sites"),
    min: whole("The fewest of them that are open.", 0, { default: 0, "x-guesses": ["at_least"] }),
    max: whole("The most of them that are open.", 0, {
      "x-default": "All",
      "x-guesses": ["at_most"],
    }),
  },
  ["region", "either"],
);

const TIE = rule(
  "tie",
  "Opens some sites whenever one of some others is open.",
  {
    if: names(
      "The sites or existing depots of which any one, if open, brings the tie into force.",
      "sites",
      { "x-guesses": ["when"] },
    ),
    // oxlint-disable-next-line unicorn/no-thenable -- a schema node is no function, so nothing awaits it
    then: names("The sites or existing depots that are then all open.", "sites", {
      "x-guesses": ["requires"],
    }),
  },
  ["link", "implies"],
);

const PIN = rule(
  "pin",
  "Lets some points be served only from some sites.",
  {
    points: names("The points that are pinned.", "points"),
    sites: names("The sites or existing depots that may serve them.", "sites"),
  },
  ["assign", "fix"],
);

const UNITS = block(
  "Labels for the numbers in tables and figures. They convert nothing, and change no plan.",
  {
    money: text("The unit of costs.", "EUR", {
      "x-default": "None",
      "x-guesses": ["currency", "cost"],
    }),
    demand: text("The unit of demand and loads.", "pallets", {
      "x-default": "None",
      "x-guesses": ["load"],
    }),
    distance: text("The unit of distances.", "min", {
      "x-default": "km where distances are computed under `lonlat`",
      "x-guesses": ["length", "time"],
    }),
  },
  { "x-guesses": ["labels"] },
);

export const PLANNING_SETTINGS: Record<string, SchemaNode> = {
  ...GOAL_SETTINGS,
  service: SERVICE,
  sizes: SIZES,
  sources: SOURCES,
  group: GROUP,
  tie: TIE,
  pin: PIN,
  ...FORMULA_SETTINGS,
  ...SUBPROBLEM_SETTINGS,
  units: UNITS,
};
