import type { Penalties } from "./penalties.ts";
import type { Problem } from "./problem.ts";

/** Rises when a release changes a search, and so the results that a scenario gives. */
export const ENGINE = 1;

export type Encoding = "rpk" | "rpk_sorted" | "tes";

/** Each optimizer's block of the scenario, under the same names. */
export interface OptimizerSettings {
  readonly pso: {
    readonly population: number;
    readonly social: number;
    readonly personal: number;
    readonly inertia_start: number;
    readonly inertia_end: number;
    readonly max_velocity: number;
  };
  readonly de: { readonly population: number; readonly crossover: number; readonly scale: number };
  readonly abc: { readonly employed: number; readonly onlookers: number; readonly limit: number };
  readonly ldes: {
    readonly population: number;
    readonly min_population: number;
    readonly covariance_rate: number;
    readonly neighbour_share: number;
    readonly best_share: number;
    readonly archive_rate: number;
    readonly memory: number;
  };
}

export type OptimizerName = keyof OptimizerSettings;

export type SwarmSearch = {
  [Name in OptimizerName]: {
    readonly algorithm: Name;
    readonly settings: OptimizerSettings[Name];
    readonly encoding: Encoding;
    readonly evaluations: number;
    /** With the run's number, the only source of its random stream. */
    readonly seed: number;
    readonly penalties: Penalties;
  };
}[OptimizerName];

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

export type Search = SwarmSearch | SolverSearch;

export type Scalar = string | number | boolean;

/** Settings nested by block, defaults included. It holds no table rows and no absolute path. */
export interface SettingsTree {
  readonly [name: string]: Scalar | null | readonly Scalar[] | SettingsTree;
}

export interface Cell {
  /** The axes that this cell uses, by path and in order. Swarm cells always name both
   * `algorithm` and `encoding`; solver cells name `algorithm`. */
  readonly at: Readonly<Record<string, Scalar>>;
  /** Cells on the same problem hold the same object. */
  readonly problem: Problem;
  readonly search: Search;
  readonly runs: number;
}

export interface Experiment {
  readonly name: string;
  readonly settings: SettingsTree;
  readonly cells: readonly Cell[];
}

/** A compiled scenario. `problem`, `solver` and `settings` are those outside any experiment. */
export interface Scenario {
  readonly title: string;
  readonly problem: Problem;
  readonly solver: SolverSettings;
  readonly settings: SettingsTree;
  readonly experiments: readonly Experiment[];
}
