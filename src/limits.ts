import type { Diagnostic, SourceRange } from "./diagnostics/diagnostic.ts";
import { grouped } from "./diagnostics/wording.ts";

const MB = 1_000_000;

/** The most that clap accepts of anything. docs/reference/limits.md lists each. */
export const LIMITS = {
  /** Rows of `points`, `sites` or `existing`. In a file, its title and header count too. */
  places: 2_000_000,
  /** Rows of a `distances` file. */
  distanceRows: 10_000_000,
  /** Origins times points in a distance table. */
  distancePairs: 50_000_000,
  gridCells: 25_000_000,
  polygonCorners: 5_000_000,
  tableColumns: 16_384,
  dataFileBytes: 350 * MB,
  /** One line of a table, one GeoJSON point with its properties, or one workbook cell. */
  recordBytes: 10 * MB,
  unpackedWorkbookBytes: 500 * MB,
  scenarioBytes: 50 * MB,
  /** Words, marks and line breaks of a scenario. Each takes some 200 bytes to parse. */
  scenarioTokens: 8_000_000,
  yamlBytes: 500 * MB,
  /** Of YAML in any layout but the one that clap writes, which has a leaner reader. */
  freeYamlCharacters: 4_000_000,
  freeYamlTokens: 1_000_000,
  yamlAliases: 100,
  /** Blocks and lists inside one another, in a scenario, GeoJSON or YAML. */
  nesting: 64,
  formulaCharacters: 2000,
  /** Brackets, functions, signs and powers inside one another. */
  formulaDepth: 32,
  /** Values and operators of a formula, with its `let` values written out. */
  formulaParts: 1000,
  /** Values of one range or list. */
  axisValues: 100_000,
  /** Cells of all of a scenario's experiments. */
  cells: 100_000,
  /** Runs of all those cells. */
  runs: 10_000_000,
  /** Points, grid cells and distances that a matrix builds anew for its different problems. */
  sweptValues: 32_000_000,
  depots: 1_000_000,
  /** Periods times futures. */
  subproblems: 500,
  /** Of one size. Each count is a way to build a depot, which the solver prices. */
  modules: 200,
  /** Members of a swarm. */
  population: 1_000_000,
  /** Evaluations of one run. */
  evaluations: 1_000_000_000_000,
  /** Diagnostics of one code for one file; the rest are counted. */
  repeatedDiagnostics: 10,
} as const;

export interface Excess {
  /** What is too large, such as "`towns.csv`" or "the grid". */
  readonly subject: string;
  /** Left out where counting stopped at the limit. */
  readonly count?: number;
  readonly limit: number;
  /** In the plural, such as "rows". */
  readonly unit: string;
  readonly help: string;
  readonly range?: SourceRange;
}

/** The one refusal for input that is past a limit. */
export function pastLimit({ subject, count, limit, unit, help, range }: Excess): Diagnostic {
  const message =
    count === undefined
      ? `${subject} has more than ${grouped(limit)} ${unit}, which is the limit`
      : `${subject} has ${grouped(count)} ${unit}; the limit is ${grouped(limit)}`;
  return { severity: "error", code: "too-large", message, help, range };
}
