// The file of `clap explain`. The answers come first; the plans behind them stand once, at the end.
import * as Type from "typebox";
import { $schema, COMPLETE, DATA, HEADER, SETTINGS } from "../schema/common.ts";
import { COMPACT_PLAN } from "../schema/plan.ts";
import {
  about,
  BOOLEAN,
  COUNT,
  FIGURE,
  line,
  listOf,
  named,
  NUMBER,
  optional,
  ORDINAL,
  record,
  TEXT,
} from "../schema/shapes.ts";

const STATUS = Type.Enum(["optimal", "feasible", "infeasible", "unknown"]);
const PLAN = optional(about("Its place under `plans`, counted from 1.", ORDINAL));
const NAMES = listOf(TEXT);

const OUTCOME = {
  cost: about("The value of the goal; null without a plan.", FIGURE),
  status: STATUS,
  second: optional(about("The value of the second goal, negated if it is maximized.", NUMBER)),
};
const PROOF = { bound: FIGURE, gap: FIGURE, plan: PLAN };
const CHANGE = {
  change: optional(about("Its cost less that of the best plan.", NUMBER)),
  opens: optional(about("Its depots that the best plan lacks.", NAMES)),
  closes: optional(about("The best plan's depots that it lacks.", NAMES)),
  parts: optional(about("The change in each part of the money, after weights.", named(NUMBER))),
};

export const NETWORK = line({ ...OUTCOME, open: optional(NAMES), ...CHANGE, ...PROOF });

export const SITE = line({
  open: about(
    "In the best plan. The rest is of the best plan in which it is the other way.",
    BOOLEAN,
  ),
  ...OUTCOME,
  ...CHANGE,
  setup: optional(NUMBER),
  break_even: optional(about("The setup at which the two plans cost the same.", NUMBER)),
  ...PROOF,
});

export const LIMIT = line({ ...OUTCOME, ...CHANGE, ...PROOF });

export const LOSS = line({
  short: about("The demand that goes unserved.", FIGURE),
  ...OUTCOME,
  change: CHANGE.change,
  parts: CHANGE.parts,
  least_short: optional(
    about("No plan leaves less. Left out where a shortage has a price.", NUMBER),
  ),
  ...PROOF,
});

export const GROWTH = line({
  scale: about("The largest `points.scale`. Null if it is unlimited or a formula.", FIGURE),
  factor: about("The same, as a factor on the scenario's demand. Null if it is unlimited.", FIGURE),
  unlimited: optional(Type.Literal(true)),
  fills: optional(about("The depot that fills first.", TEXT)),
  status: STATUS,
  bound: about("No larger factor can be served.", FIGURE),
  plan: PLAN,
});

export const EXPLANATION_SCHEMA = record(
  {
    ...HEADER,
    fingerprint: about("Of the problem's meaning.", TEXT),
    asked: line({ top: COUNT, about: optional(NAMES) }),
    unanswered: optional(about("The questions that a stop left open.", ORDINAL)),
    best: line({ ...OUTCOME, open: optional(NAMES), effort: COUNT, ...PROOF }),
    reasons: optional(about("Why there is no plan.", NAMES)),
    next: optional(about("The next networks, in order.", listOf(NETWORK))),
    sites: optional(named(SITE)),
    limits: optional(about("The best plan without each limit or rule.", named(LIMIT))),
    losses: optional(about("The other depots' best flows, if this one is lost.", named(LOSS))),
    growth: optional(GROWTH),
    settings: SETTINGS,
    data: DATA,
    plans: listOf(COMPACT_PLAN),
    complete: COMPLETE,
  },
  { $schema, title: "The answers written by clap explain" },
);
