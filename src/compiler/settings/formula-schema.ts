import { BUILT_IN_GOALS } from "../../model/goal.ts";
import { KEYS, type Key } from "../../model/formula/formula.ts";
import { block, choice, formula, number, type SchemaNode } from "./schema-node.ts";

/** Released scenarios may have named an optimizer or an axis so. There the word keeps that meaning. */
export const FREE_WORDS = [
  "let",
  "require",
  "measure",
  "cost",
  "maximize",
  "then_minimize",
  "then_maximize",
  "slack",
  "period",
  "future",
  "risk",
  "survive",
];

const LET = block(
  "Names for values that formulas and numeric settings use. Each is a setting too, as `let.freight` is.",
  {},
  { "x-guesses": ["const", "constants", "variables", "vars", "define", "parameters"] },
);

export function labelled(
  noun: string,
  description: string,
  properties: Record<string, SchemaNode>,
  guesses: string[],
): SchemaNode {
  return block(description, properties, {
    "x-labelled": true,
    "x-noun": noun,
    "x-guesses": guesses,
  });
}

const REQUIRE = labelled(
  "requirement",
  "A depot may serve a point only if `then` holds, or `if` does not. A rule that names only `depot` says where depots may be open. Repeat the block for each rule.",
  {
    if: formula("The condition under which the rule applies.", KEYS.per_unit, {
      "x-default": "Always",
      "x-guesses": ["when", "where"],
    }),
    // oxlint-disable-next-line unicorn/no-thenable -- a schema node is no function, so nothing awaits it
    then: formula("The condition that must then hold.", KEYS.per_unit, {
      "x-guesses": ["must", "that"],
    }),
  },
  ["requires", "constraint", "rule"],
);

const MEANINGS: Record<Key, [meaning: string, guesses?: string[]]> = {
  per_depot: ["Counts for each open depot.", ["per_site"]],
  per_opening: ["Counts once for each new depot, in the period in which it opens.", ["investment"]],
  per_unit: ["Counts for each unit of demand that is carried to a point.", ["per_demand"]],
  per_lane: ["Counts for each depot and point between which anything is carried.", ["per_pair"]],
  per_inbound_unit: ["Counts for each unit that is carried from a source."],
  per_inbound_lane: ["Counts for each source and depot between which anything is carried."],
  per_point: ["Counts for each point.", ["per_customer"]],
  reach: ["Is summed for each point over all open depots. `per_point` sees the sum as `reach`."],
};

const SUM_SETTINGS: Record<string, SchemaNode> = {
  ...Object.fromEntries(
    Object.entries(MEANINGS).map(([key, [meaning, guesses]]) => [
      key,
      formula(meaning, KEYS[key as Key], { "x-default": "None", "x-guesses": guesses }),
    ]),
  ),
  min: formula("The least that the total may be.", [], {
    "x-default": "None",
    "x-guesses": ["at_least"],
  }),
  max: formula("The most that the total may be.", [], {
    "x-default": "None",
    "x-guesses": ["at_most", "limit", "cap"],
  }),
  each: choice(
    "`min` and `max` hold for the own sum of each open depot, or of each point. They may then use its columns.",
    ["depot", "point"],
    { "x-default": "They hold for the total" },
  ),
};

const MEASURE = labelled(
  "measure",
  "A figure of your own: the sum of its keys. Every plan reports it, and it can be limited or be a goal. Repeat the block for each.",
  SUM_SETTINGS,
  ["measures", "metric", "kpi"],
);

const COST = labelled(
  "cost",
  "A measure that is also a part of the plan's money, with a weight of 1. Repeat the block for each.",
  SUM_SETTINGS,
  [],
);

function goal(description: string, more: SchemaNode): SchemaNode {
  const accepts = "`cost`, `uncovered`, `longest_distance`, `depots` or a measure's label";
  return choice(description, BUILT_IN_GOALS, { "x-accepts": accepts, "x-goal": true, ...more });
}

export const GOAL_SETTINGS: Record<string, SchemaNode> = {
  minimize: goal(
    "What the best plan has least of: the weighted `cost`, the demand left `uncovered` by `service.within`, the `longest_distance` from a point to its depot, `depots`, or a measure.",
    { default: "cost", "x-guesses": ["goal", "objective", "minimise"] },
  ),
  maximize: goal("What the best plan has most of, in place of `minimize`.", {
    "x-default": "None",
    "x-guesses": ["maximise"],
  }),
  then_minimize: goal("The second goal, among the plans that are best at the first.", {
    "x-default": "None",
    "x-guesses": ["then_minimise", "then"],
  }),
  then_maximize: goal("The same, where more is better.", {
    "x-default": "None",
    "x-guesses": ["then_maximise"],
  }),
  slack: number("For the second goal's sake, the first may be worse than its best by this share.", {
    minimum: 0,
    default: 0,
    "x-usual": { min: 0, max: 1 },
    "x-requires": ["then_minimize", "then_maximize"],
  }),
};

export const FORMULA_SETTINGS: Record<string, SchemaNode> = {
  let: LET,
  require: REQUIRE,
  measure: MEASURE,
  cost: COST,
};
