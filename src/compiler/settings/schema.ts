import { PLANNING_SETTINGS } from "./planning-schema.ts";
import { COSTS, DEPOTS, MAP, WEIGHTS } from "./problem-schema.ts";
import { block, type SchemaNode } from "./schema-node.ts";
import { ALGORITHM_BLOCKS, OPTIMIZER, RUN_SETTINGS } from "./search-schema.ts";
import { DISTANCES, EXISTING, POINTS, SITES } from "./table-schema.ts";
import { VEHICLES } from "./vehicles-schema.ts";

/** Every setting. Checks, `--set`, axes, hover, completion and the reference page come from it. */
export const SETTINGS_SCHEMA: SchemaNode = block("A scenario.", {
  map: MAP,
  points: POINTS,
  sites: SITES,
  existing: EXISTING,
  distances: DISTANCES,
  depots: DEPOTS,
  vehicles: VEHICLES,
  costs: COSTS,
  weights: WEIGHTS,
  ...PLANNING_SETTINGS,
  ...ALGORITHM_BLOCKS,
  ...RUN_SETTINGS,
  optimizer: OPTIMIZER,
});

export const TUNING_RUNS = 2000;

/** The settings again, in the places where a file can hold them. */
export function fileSchema(all: Readonly<Record<string, SchemaNode>>): SchemaNode {
  const { optimizer: _, ...settings } = all;
  const matrix = block(
    'Axes: settings that take a list or range of values, and named values such as `city "Madrid" { … }`. The cells are their product, first axis slowest.',
    settings,
    { "x-guesses": ["sweep", "axes"], "x-scope": true },
  );
  const experiment = block(
    "A named set of runs. Any setting can be overridden inside it by its path.",
    { ...settings, matrix },
    { "x-labelled": true, "x-scope": true },
  );
  const space = block(
    "The optimizer's settings to tune, each with a range or a list of values.",
    settings,
    { "x-guesses": ["parameters", "ranges"], "x-scope": true },
  );
  const runs = {
    ...RUN_SETTINGS.runs,
    description: "How many runs the tuning may make in all.",
    default: TUNING_RUNS,
  };
  const tune = block(
    "What `clap tune` races: an optimizer's `space` of settings, on the instances of a `matrix`. Any setting can be overridden inside it by its path.",
    { ...settings, runs, matrix, space },
    { "x-labelled": true, "x-scope": true, "x-guesses": ["tuning", "irace"] },
  );
  // An own optimizer may be called `tune`.
  return block("A scenario.", { ...all, experiment, tune: all.tune ?? tune });
}
