import type { GeneLayout } from "../../optimizers/index.ts";

/** A candidate site or an existing depot. */
export interface RunSite {
  name: string;
  x: number;
  y: number;
  setup: number;
  /** Null, here and below, where there is no limit. */
  max_load: number | null;
  /** False in a forbidden cell, or off the map. */
  allowed: boolean;
}

export interface RunProblem {
  minimize: string;
  transport: "per_point" | "per_demand";
  /** A position's genes run from the first end of each range to the second. */
  map: { x: [number, number]; y: [number, number]; distance: string };
  points: { name: string; x: number; y: number; demand: number }[];
  /** Where new depots may stand: the sites or the points. Null for anywhere. */
  sites: RunSite[] | null;
  existing: RunSite[];
  depots: {
    min: number;
    max: number;
    min_load: number;
    max_load: number | null;
    max_distance: number | null;
  };
}

/** All indexes count from 0. */
export type Place = { site: number } | { existing: number } | { x: number; y: number };

export interface RunDepot {
  x: number;
  y: number;
  site?: number;
  existing?: number;
  points: number[];
  load: number;
  capacity: number;
}

export interface Inspection {
  /** Without penalties. */
  cost: number;
  /** What `evaluate` gives. */
  penalized: number;
  feasible: boolean;
  /** The sum of the amounts. */
  violation: number;
  /** An amount is how far a limit is passed, or 1 where there is no such figure. */
  violations: { kind: string; amount: number; depot?: number; point?: number }[];
  depots: RunDepot[];
}

/** What a module's default export is given for one run. */
export interface OptimizerRun<Settings = Readonly<Record<string, string | number | boolean>>> {
  /** The number of genes. Each is from 0 to 1. */
  readonly dimensions: number;
  /** How many times `evaluate` may be called. */
  readonly evaluations: number;
  /** The optimizer's `settings`, as this cell has them. */
  readonly settings: Settings;
  /** 32 bits that depend on the experiment's seed and the run's number, for another generator. */
  readonly seed: number;
  /** The run's own stream, from 0 up to 1. */
  readonly random: () => number;
  /** The cost with penalties. Once the budget is spent it throws, which ends the run. */
  readonly evaluate: (genes: ArrayLike<number>) => number;
  /** Like `evaluate`, and counted as one, but with the plan, and the violation apart from the cost. */
  readonly inspect: (genes: ArrayLike<number>) => Inspection;
  /** The open depots in the order of their genes, with no cost. It is not counted. */
  readonly decode: (genes: ArrayLike<number>) => { depots: RunDepot[] };
  /** From a place to each point, as the cost measures them. Infinity where there is no route. */
  readonly distances: (place: Place) => number[];
  readonly problem: RunProblem;
  readonly layout: GeneLayout;
}

/** The default export of an optimizer's module. What it returns is not used. */
export type Optimizer<Settings = OptimizerRun["settings"]> = (
  run: OptimizerRun<Settings>,
) => unknown;
