import { block, choice, names, number, share, type SchemaNode } from "./schema-node.ts";
import { labelled } from "./formula-schema.ts";

const CHANGES = "It may also change demand, prices, limits and `let` values, by their paths.";

export const SUBPROBLEM_SETTINGS: Record<string, SchemaNode> = {
  period: {
    ...labelled(
      "period",
      `One of the periods that a network must serve, in the order written. ${CHANGES}`,
      {
        weight: number("What the period's goal counts for, such as a discount factor.", {
          minimum: 0,
          default: 1,
          "x-guesses": ["discount", "length"],
        }),
      },
      ["periods", "year"],
    ),
    "x-changes": true,
  },
  future: {
    ...labelled(
      "future",
      `One of the futures that a network must serve with the same depots. ${CHANGES}`,
      {
        chance: share("How likely it is. The chances add up to 1.", {
          "x-default": "Equal for all",
          "x-guesses": ["probability", "weight", "likelihood"],
        }),
        lose: names("The depots that serve nothing in it.", "sites", {
          "x-default": "None",
          "x-guesses": ["lost", "fail", "outage"],
        }),
      },
      ["futures"],
    ),
    "x-changes": true,
  },
  survive: block("What must still be possible after the loss of any one depot.", {
    share: share("The share of all demand that the other depots can then serve.", {
      examples: ["0.95"],
      "x-default": "None",
    }),
  }),
  risk: choice("Whether the goal is that of the mean future, or of the worst.", ["mean", "worst"], {
    default: "mean",
  }),
};

/** What a period or a future may change: nothing that moves a place, or says what a plan is. */
export const CHANGEABLE = RegExp(
  `^(${[
    String.raw`(let|service|survive|costs|weights|measure|cost|require|group)\..*(?<!penalty|each|\.sites)`,
    String.raw`points\.scale`,
    String.raw`(points|sites|existing|sources|sizes|distances)\..+\.?(?<=\.)(demand|setup|max_load|min_load|handling|closing|supply|price|cost)`,
    String.raw`depots\.(min|max|count|min_load|max_load|max_distance|budget|min_spacing)`,
  ].join("|")})$`,
);
