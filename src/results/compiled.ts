// What `clap compile` prints: a scenario as the engines get it, in the words of the scenario.
import type { Problem } from "../model/problem.ts";
import { algorithmOf, type Cell, type Scenario, type SettingsTree } from "../model/run-plan.ts";
import type { Axes, ExperimentRecord } from "./documents.ts";
import { studyOf } from "./records/axis-kinds.ts";
import { line, listOf, named, oneLine, record } from "./schema/shapes.ts";
import { yamlLines } from "./yaml/write.ts";
import { compiledProblem, type CompiledProblem } from "./compiled-problem.ts";

interface CompiledCell {
  readonly at: Axes;
  /** Where a named value sets it, so that `at` does not. */
  readonly algorithm?: string;
  /** Cells of an experiment with the same number are on the same problem. */
  readonly problem: number;
  readonly points: number;
  readonly runs: number;
  /** The rest are for swarm cells. */
  readonly seed?: number;
  readonly evaluations?: number;
  readonly penalty?: number;
  readonly forbidden_cost?: number;
}

interface CompiledExperiment extends Pick<ExperimentRecord, "settings" | "axes" | "control"> {
  readonly runs: number;
  readonly cells: readonly CompiledCell[];
}

/** What `clap compile` prints, under the same keys. */
export interface CompiledScenario {
  readonly scenario: string;
  /** Those outside any experiment, defaults included. */
  readonly settings: SettingsTree;
  /** The tables of the problem outside any experiment. */
  readonly problem: CompiledProblem;
  readonly experiments: Readonly<Record<string, CompiledExperiment>>;
}

export function compiledScenario(scenario: Scenario): CompiledScenario {
  const experiments = scenario.experiments.map((experiment) => {
    const { name, settings, cells } = experiment;
    const runs = cells.reduce((sum, cell) => sum + cell.runs, 0);
    return [name, { settings, ...studyOf(experiment), runs, cells: cellRows(cells) }];
  });
  return {
    scenario: scenario.title,
    settings: scenario.settings,
    problem: compiledProblem(scenario.problem),
    experiments: Object.fromEntries(experiments),
  };
}

const FREE = {};
const LINE = oneLine(FREE);
const ROWS = listOf(LINE);
const COLUMNS = "name x y demand setup max_load min_load handling closing supply price".split(" ");
const PLACES = listOf(line(Object.fromEntries(COLUMNS.map((column) => [column, FREE]))));
const LAYOUT = record({
  scenario: FREE,
  settings: FREE,
  problem: record({
    grid: ROWS,
    points: PLACES,
    sites: PLACES,
    existing: PLACES,
    distances: ROWS,
    pair_costs: ROWS,
    sizes: ROWS,
    sources: PLACES,
    source_distances: ROWS,
    source_pair_costs: ROWS,
    groups: ROWS,
    ties: ROWS,
    pins: ROWS,
  } satisfies Record<keyof CompiledProblem, object>),
  experiments: named(
    record({ settings: FREE, axes: LINE, control: LINE, runs: FREE, cells: ROWS }),
  ),
});

/** As YAML, a line at a time. */
export function compiledLines(compiled: CompiledScenario): Iterable<string> {
  return yamlLines(compiled, LAYOUT);
}

function cellRows(cells: readonly Cell[]): CompiledCell[] {
  const numbers = new Map<Problem, number>();
  return cells.map((planned) => {
    const { at, problem, search, runs } = planned;
    if (!numbers.has(problem)) numbers.set(problem, numbers.size + 1);
    const cell = {
      at,
      ...(at.algorithm === undefined && { algorithm: algorithmOf(planned) }),
      problem: numbers.get(problem)!,
      points: problem.points.names.length,
      runs,
    };
    if (search.algorithm === "solver") return cell;
    const { seed, evaluations, penalties } = search;
    return {
      ...cell,
      seed,
      evaluations,
      penalty: penalties.violation,
      forbidden_cost: penalties.forbiddenCell,
    };
  });
}
