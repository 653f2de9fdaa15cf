import { sha256 } from "#sha256";
import { fingerprint } from "./fingerprint.ts";
import type { Penalties } from "./penalties.ts";
import type { Problem } from "./problem.ts";
import type { Today } from "./today.ts";
import type { Tuning } from "./tuning.ts";

export const ENCODINGS = ["rpk", "rpk_sorted", "tes"] as const;
export type Encoding = (typeof ENCODINGS)[number];

/** What happens to a gene that leaves 0..1. A search leaves it out at its default. */
export type AtBound = "clamp" | "midpoint" | "reflect" | "redraw";

/** Each optimizer's block of the scenario, under the same names. */
export interface OptimizerSettings {
  readonly pso: {
    readonly population: number;
    readonly social: number;
    readonly personal: number;
    readonly inertia_start: number;
    readonly inertia_end: number;
    readonly max_velocity: number;
    readonly at_bound?: AtBound | "absorb";
  };
  readonly de: {
    readonly population: number;
    readonly crossover: number;
    readonly scale: number;
    readonly at_bound?: AtBound;
  };
  readonly abc: {
    readonly employed: number;
    readonly onlookers: number;
    readonly limit: number;
    readonly at_bound?: AtBound;
  };
  readonly ldes: {
    readonly population: number;
    readonly min_population: number;
    readonly covariance_rate: number;
    readonly neighbour_share: number;
    readonly best_share: number;
    readonly archive_rate: number;
    readonly memory: number;
    readonly at_bound?: AtBound;
  };
}

export type OptimizerName = keyof OptimizerSettings;

/** What every search over genes is given. */
export interface GeneSearch {
  readonly encoding: Encoding;
  readonly evaluations: number;
  /** With the run's number, the only source of its random stream. */
  readonly seed: number;
  readonly penalties: Penalties;
}

export type SwarmSearch = {
  [Name in OptimizerName]: GeneSearch & {
    readonly algorithm: Name;
    readonly settings: OptimizerSettings[Name];
  };
}[OptimizerName];

/** The user's own optimizer. Its name and its place on disk are the cell's, and in no fingerprint. */
export interface OwnSearch extends GeneSearch {
  readonly algorithm: "own";
  /** The fingerprint of its command, and of the content of its module and files. */
  readonly code: string;
  readonly settings: Readonly<Record<string, Scalar>>;
}

/** Paths are as the file host resolves them. A command starts in its folder. */
export type OwnOptimizer = {
  readonly name: string;
  /** The seconds that it may go without evaluating. */
  readonly patience: number;
  /** Those that `code` is made from: its module, then its `files`. */
  readonly files: readonly string[];
} & (
  { readonly module: string } | { readonly command: readonly string[]; readonly folder: string }
);

export function codeFingerprint(
  command: readonly string[] | undefined,
  contents: readonly Uint8Array[],
): string {
  // Git gives a text file other line endings on Windows, and that is no edit.
  const plain = (bytes: Uint8Array): Uint8Array =>
    bytes.includes(0) || !bytes.includes(13)
      ? bytes
      : bytes.filter((byte, at) => byte !== 13 || bytes[at + 1] !== 10);
  return fingerprint({ command, files: contents.map((bytes) => sha256(plain(bytes))) });
}

export interface SolverSettings {
  /** Counted work; null lets the solver choose from the size of the problem. */
  readonly effort: number | null;
  /** Stop once the plan is proven this close to the best. */
  readonly gap: number;
  readonly seed: number;
}

export interface SolverSearch {
  readonly algorithm: "solver";
  readonly settings: SolverSettings;
}

export type Search = SwarmSearch | OwnSearch | SolverSearch;

export type Scalar = string | number | boolean;

/** Settings nested by block, defaults included. It holds no table rows and no absolute path. */
export interface SettingsTree {
  readonly [name: string]: Scalar | null | readonly Scalar[] | SettingsTree;
}

/** What only tables and figures read. It is in no fingerprint. */
export interface Display {
  readonly units: { readonly money?: string; readonly demand?: string; readonly distance?: string };
  /** Lines to draw under a map, each as x, y, x, y, … */
  readonly outline: readonly Float64Array[];
  /** Whom the distances come from. */
  readonly credit?: string;
  readonly today?: Today;
}

export interface Cell {
  /**
   * The axes that this cell uses, in order, each by its setting's path or the user's word. It names
   * `algorithm` and, but for the solver, `encoding`, unless a named value sets them.
   */
  readonly at: Readonly<Record<string, Scalar>>;
  /** Cells on the same problem hold the same object. */
  readonly problem: Problem;
  readonly search: Search;
  readonly runs: number;
  /** Given exactly where the search is the user's own. */
  readonly optimizer?: OwnOptimizer;
  /** Each run's improvements are kept. It is in no fingerprint. */
  readonly trace?: boolean;
  readonly display?: Display;
}

/** The value of `algorithm` that gives this cell. */
export function algorithmOf({ search, optimizer }: Pick<Cell, "search" | "optimizer">): string {
  return optimizer?.name ?? search.algorithm;
}

export interface Experiment {
  readonly name: string;
  readonly settings: SettingsTree;
  readonly cells: readonly Cell[];
  /** The cells with `at[axis] === value` are those that the other searches are compared with. */
  readonly control?: { readonly axis: string; readonly value: Scalar };
}

/** A compiled scenario. `problem`, `solver` and `settings` are those outside any experiment. */
export interface Scenario {
  readonly title: string;
  readonly problem: Problem;
  readonly solver: SolverSettings;
  /** Those that the scenario gives. */
  readonly penalties?: Partial<Penalties>;
  readonly display?: Display;
  readonly settings: SettingsTree;
  readonly experiments: readonly Experiment[];
  readonly tunings?: readonly Tuning[];
}

/** The command that makes a scenario's runs, for advice. */
export function runCommand({ experiments }: Scenario): string {
  const hasCode = experiments.some(({ cells }) => cells.some(({ optimizer }) => optimizer));
  return `clap run${hasCode ? " --allow-code" : ""}`;
}
