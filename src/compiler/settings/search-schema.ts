import { LIMITS } from "../../limits.ts";
import { ENCODINGS } from "../../model/run-plan.ts";
import {
  block,
  choice,
  file,
  flag,
  number,
  share,
  texts,
  whole,
  type SchemaNode,
} from "./schema-node.ts";

function size(
  description: string,
  smallest: number,
  usual: number,
  guesses?: string[],
): SchemaNode {
  return whole(description, smallest, {
    maximum: LIMITS.population,
    default: usual,
    "x-guesses": guesses,
  });
}

function atBound(usual: string, ...more: string[]): SchemaNode {
  const absorb = more.length > 0 ? "; `absorb` clamps it and zeroes its velocity" : "";
  return choice(
    `What happens to a gene that leaves 0..1: \`clamp\` puts it on the bound, \`midpoint\` halfway from where it was to the bound, \`reflect\` mirrors it, \`redraw\` draws it anew${absorb}.`,
    ["clamp", ...more, "midpoint", "reflect", "redraw"],
    { default: usual, "x-guesses": ["bounds", "boundary"] },
  );
}

const PSO = block("Particle swarm optimization.", {
  population: size("The number of particles.", 1, 30, ["particles", "size", "swarm"]),
  social: number("The pull towards the swarm's best.", {
    default: 2,
    "x-usual": { min: 0, max: 4 },
  }),
  personal: number("The pull towards a particle's own best.", {
    default: 2,
    "x-usual": { min: 0, max: 4 },
    "x-guesses": ["cognitive"],
  }),
  inertia_start: number("The inertia weight at the first evaluation.", {
    default: 0.9,
    "x-usual": { min: 0, max: 1.4 },
    "x-guesses": ["inertia", "w"],
  }),
  inertia_end: number("The inertia weight at the last evaluation.", {
    default: 0.4,
    "x-usual": { min: 0, max: 1 },
  }),
  max_velocity: number("The longest step in one coordinate, as a share of its range.", {
    exclusiveMinimum: 0,
    default: 0.2,
    "x-usual": { min: 0, max: 1 },
    "x-guesses": ["vmax"],
  }),
  at_bound: atBound("clamp", "absorb"),
});

const DE = block("Differential evolution, DE/rand/1/bin.", {
  population: size("The number of members.", 4, 37, ["np", "size"]),
  crossover: share("The chance that a coordinate comes from the mutant; CR.", {
    default: 0.9455,
    "x-guesses": ["cr"],
  }),
  scale: number("The factor on the difference of two members; F.", {
    default: 0.6497,
    "x-usual": { min: 0.01, max: 2 },
    "x-guesses": ["f", "mutation"],
  }),
  at_bound: atBound("clamp"),
});

const ABC = block("Artificial bee colony.", {
  employed: size("The number of employed bees, and so of food sources.", 2, 25, ["population"]),
  onlookers: size("The number of onlookers' trials in a cycle.", 0, 25),
  limit: whole("A source is abandoned after more failed trials than this.", 0, { default: 500 }),
  at_bound: atBound("clamp"),
});

const LDES = block("LSHADE-cnEpSin, which the paper calls LDES.", {
  population: size("The number of members at the start.", 3, 360, ["np", "size"]),
  min_population: size("The number of members at the end.", 3, 4),
  covariance_rate: share("The chance that a generation crosses over along eigenvectors.", {
    default: 0.4,
  }),
  neighbour_share: share("The share of members, nearest the best, that give the covariance.", {
    default: 0.5,
  }),
  best_share: share("The share of the best members that guide the mutation.", { default: 0.11 }),
  archive_rate: number("The size of the archive, as a multiple of the population.", {
    minimum: 0,
    maximum: 1000,
    default: 1.4,
    "x-usual": { min: 0, max: 5 },
  }),
  memory: size("The number of slots that remember successful parameters.", 1, 4),
  at_bound: atBound("midpoint"),
});

const SOLVER = block("The search and bound behind `clap solve` and `algorithm = solver`.", {
  effort: whole("How much work to do. It is counted, not timed, so a result can be replayed.", 1, {
    "x-default": "Chosen from the size of the problem",
    "x-guesses": ["time_limit", "time", "iterations"],
  }),
  gap: share("Stop once the plan is proven this close to the best: 0.01 is 1%.", {
    default: 0,
    "x-guesses": ["tolerance"],
  }),
  seed: whole("The seed of the solver's random stream.", 0, { default: 1 }),
});

export const ALGORITHM_BLOCKS = { pso: PSO, de: DE, abc: ABC, ldes: LDES, solver: SOLVER };

/** These belong to an experiment. Outside one, they hold for all. */
export const RUN_SETTINGS = {
  runs: whole("How many times each swarm cell runs. A solver cell runs once.", 1, {
    maximum: LIMITS.runs,
    default: 30,
    "x-guesses": ["repeats", "trials", "repetitions"],
  }),
  seed: whole("With the run's number, the only source of a swarm run's random stream.", 0, {
    default: 1,
  }),
  evaluations: whole("How many plans a swarm run evaluates.", 1, {
    maximum: LIMITS.evaluations,
    default: 200_000,
    "x-guesses": ["budget", "iterations", "evals", "generations"],
  }),
  algorithm: choice(
    "The search to run. The name of an `optimizer` is a value too.",
    Object.keys(ALGORITHM_BLOCKS),
    {
      "x-default": "Each of `pso`, `de`, `abc` and `ldes`",
      "x-guesses": ["optimizer", "optimiser", "method"],
    },
  ),
  encoding: choice("How a swarm's vector stands for a plan.", ENCODINGS, {
    default: "rpk",
  }),
  control: {
    description: "The search that each other one is tested against, in place of all pairs.",
    anyOf: [{ type: "string", pattern: "." }, { type: "number" }],
    "x-accepts": "the label of a named value, or an algorithm",
    "x-default": "None",
    "x-compound": true,
    "x-guesses": ["baseline", "reference"],
  } as SchemaNode,
  trace: flag("Keep every improvement of every run, in a file beside the results.", {
    default: false,
    "x-compound": true,
    "x-guesses": ["improvements", "history", "log"],
  }),
};

export const OPTIMIZER = block(
  "Your own optimizer, at the top of a file. Its label is then a value of `algorithm`. It runs only with `--allow-code`.",
  {
    module: {
      ...file("A JavaScript module, whose default export makes one run.", "gwo.mjs"),
      "x-guesses": ["file", "script", "path"],
    },
    command: texts("A program and its arguments. It makes one run, and speaks JSON lines.", {
      examples: ['["python3", "search.py"]'],
      "x-accepts": "a list of a program and its arguments",
      "x-guesses": ["program", "cmd", "run"],
    }),
    files: texts("The other files that its results depend on. An edit to one makes it run again.", {
      minItems: 0,
      "x-accepts": "a path in quotes, or a list of them",
      "x-file": true,
    }),
    patience: number("The seconds that it may take to start, or between two evaluations.", {
      exclusiveMinimum: 0,
      maximum: 1_000_000,
      default: 30,
      "x-guesses": ["timeout", "time_limit"],
    }),
    settings: block(
      "Its own settings, with their defaults: numbers, text, `true` or `false`. A number can state its limits, as in `pack { default = 30, range = 3..200, whole = true }`. Each can be overridden as `NAME.SETTING`.",
      {},
      { "x-guesses": ["parameters", "params", "options"] },
    ),
  },
  { "x-labelled": true, "x-noun": "optimizer", "x-guesses": ["optimiser"] },
);
