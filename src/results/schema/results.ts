import * as Type from "typebox";
import type { Scalar } from "../../model/run-plan.ts";
import { $schema, COMPLETE, DATA, dependencies, HEADER, PROOF, SETTINGS } from "./common.ts";
import { COMPACT_PLAN } from "./plan.ts";
import { about, BOOLEAN, COUNT, FIGURE, line, listOf, named, NUMBER, oneLine } from "./shapes.ts";
import { optional, ORDINAL, orNull, record, SHARE, TEXT } from "./shapes.ts";

export const AXES = oneLine(named(Type.Unsafe<Scalar>({ type: ["string", "number", "boolean"] })));

const RUN = line({
  run: ORDINAL,
  cost: about("Null where the solver has no plan.", FIGURE),
  depots: COUNT,
  feasible: BOOLEAN,
  evaluations: COUNT,
});

const [mean, sd, min, median, max] = Array<typeof FIGURE>(5).fill(FIGURE);
const SUMMARY = line({ runs: COUNT, feasible: COUNT, mean, sd, min, median, max });
const SAMPLE = line({ evaluations: COUNT, feasible: COUNT, mean, min, max });

export const CELL = record(
  {
    at: about("The cell's place in the matrix.", AXES),
    algorithm: optional(about("Where a named value sets it, so that `at` does not.", TEXT)),
    revision: optional(about("Of the search that made the runs; 1 if left out.", ORDINAL)),
    code: optional(about("A fingerprint of the code of the user's own optimizer.", TEXT)),
    fingerprint: about("Of the problem, the search, its revision and the number of runs.", TEXT),
    problem: about("The fingerprint of one of `problems`.", TEXT),
    ...PROOF,
    stopped: optional(
      about(
        "A time limit cut the solver short, so the next run solves it again.",
        Type.Literal(true),
      ),
    ),
    summary: about("Of the feasible runs. The figures are null where there is none.", SUMMARY),
    runs: listOf(RUN),
    convergence: about("The best costs so far of the runs that had a plan.", listOf(SAMPLE)),
    best_run: ORDINAL,
    best: orNull(COMPACT_PLAN),
  },
  { dependencies },
);

export const GAIN = line({
  at: AXES,
  over_tes: about("(TES's mean − this mean) / TES's mean.", FIGURE),
});

export const GAP = line({
  at: AXES,
  mean_to_plan: FIGURE,
  best_to_plan: FIGURE,
  mean_to_bound: FIGURE,
  best_to_bound: FIGURE,
});

export const COMPARISON = line({
  a: AXES,
  b: AXES,
  p: about("Of the two-sided rank-sum test or, against the solver, the sign test.", SHARE),
  p_holm: SHARE,
  a12: about("The chance that a run of `a` costs more than one of `b`; a tie is half.", SHARE),
});

export const WITHIN = record({
  at: about(
    "The axes of the problem, seed and budget; the entries hold those of the search.",
    AXES,
  ),
  improvements: optional(listOf(GAIN)),
  gaps: optional(about("Above the solver's plan and bound, as shares of those.", listOf(GAP))),
  comparisons: optional(listOf(COMPARISON)),
});

const PAIR = line({
  a: AXES,
  b: AXES,
  wins: about("The problems on which `a` is significantly cheaper than `b`.", COUNT),
  ties: COUNT,
  losses: COUNT,
  p: about("Of the difference between their mean ranks.", SHARE),
  p_holm: SHARE,
  a12: about("The mean over the problems.", SHARE),
});

export const RANKING = record({
  at: optional(about("The axes of the budget, under `by_budget`.", AXES)),
  problems: COUNT,
  chi_square: NUMBER,
  p: SHARE,
  critical_difference: optional(
    about("Nemenyi's, at 0.05. Format 1 lacks it, and `pairs`.", NUMBER),
  ),
  ranks: listOf(line({ at: AXES, mean_rank: NUMBER })),
  pairs: optional(listOf(PAIR)),
});

const KINDS = oneLine(named(Type.Enum(["problem", "seed", "budget", "search"])));

export const EXPERIMENT = record({
  fingerprint: about("Of the meaning of all cells.", TEXT),
  engine: about("The highest revision among its cells.", ORDINAL),
  settings: SETTINGS,
  axes: optional(about("What each named axis varies.", KINDS)),
  control: optional(about("The search with which the others are compared.", AXES)),
  problems: listOf(line({ fingerprint: TEXT, points: COUNT, demand: NUMBER, data: DATA })),
  cells: listOf(CELL),
  statistics: record({
    within: about("Among the searches on each problem, seed and budget.", listOf(WITHIN)),
    across: optional(about("Friedman's test over the problems.", RANKING)),
    by_budget: optional(about("In place of `across`, where budgets differ.", listOf(RANKING))),
  }),
});

export const RESULTS_SCHEMA = record(
  { ...HEADER, experiments: named(EXPERIMENT), complete: COMPLETE },
  { $schema, title: "Results written by clap run" },
);
