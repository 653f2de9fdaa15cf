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
  SHARE,
  TEXT,
  type Schema,
} from "./builders.ts";
import { COMPLETE, DATA, DIALECT, HEADER, PLAN, PROOF, SETTINGS, WHOLE_PROOF } from "./common.ts";

const AXES = oneLine({
  type: "object",
  additionalProperties: { type: ["string", "number", "boolean"] },
});

const RUN = line({
  run: ORDINAL,
  cost: FIGURE,
  depots: COUNT,
  feasible: BOOLEAN,
  evaluations: COUNT,
});

const SUMMARY = line({
  runs: COUNT,
  feasible: COUNT,
  mean: FIGURE,
  sd: FIGURE,
  min: FIGURE,
  median: FIGURE,
  max: FIGURE,
});

const SAMPLE = line({
  evaluations: COUNT,
  feasible: COUNT,
  mean: FIGURE,
  min: FIGURE,
  max: FIGURE,
});

const CELL = {
  ...record({
    at: about("The cell's place in the matrix.", AXES),
    fingerprint: about("Of the problem, the search, the number of runs and the engine.", TEXT),
    problem: about("The fingerprint of one of `problems`.", TEXT),
    ...PROOF,
    summary: about("Of the feasible runs.", SUMMARY),
    runs: listOf(RUN),
    convergence: about("The best costs so far of the runs that had a plan.", listOf(SAMPLE)),
    best_run: ORDINAL,
    best: PLAN,
  }),
  ...WHOLE_PROOF,
};

const GAP = line({
  at: AXES,
  mean_to_plan: FIGURE,
  best_to_plan: FIGURE,
  mean_to_bound: FIGURE,
  best_to_bound: FIGURE,
});

const WITHIN = record({
  at: about("The axes that make the problem.", AXES),
  "improvements?": listOf(line({ at: AXES, over_tes: FIGURE })),
  "gaps?": about("Above the solver's plan and bound, as shares of those.", listOf(GAP)),
  "comparisons?": about(
    "Rank-sum tests, with Holm's correction and the Vargha–Delaney effect size.",
    listOf(line({ a: AXES, b: AXES, p: SHARE, p_holm: SHARE, a12: SHARE })),
  ),
});

const ACROSS = record({
  problems: COUNT,
  chi_square: NUMBER,
  p: SHARE,
  ranks: listOf(line({ at: AXES, mean_rank: NUMBER })),
});

const EXPERIMENT = record({
  fingerprint: about("Of the meaning of all cells.", TEXT),
  engine: about("The engine that ran this experiment.", ORDINAL),
  settings: SETTINGS,
  problems: listOf(line({ fingerprint: TEXT, points: COUNT, demand: NUMBER, data: DATA })),
  cells: listOf(CELL),
  statistics: record({
    within: about("Among the cells on each problem.", listOf(WITHIN)),
    "across?": about("Friedman's test over the problems.", ACROSS),
  }),
});

export const RESULTS_SCHEMA: Schema = {
  $schema: DIALECT,
  title: "Results written by clap run",
  ...record({
    ...HEADER,
    experiments: { type: "object", additionalProperties: EXPERIMENT },
    complete: COMPLETE,
  }),
};
