import type { Cell, OwnSearch, Scalar, SwarmSearch } from "./run-plan.ts";

/** A setting of an optimizer, and the values to try. Without a `step`, any number in the range. */
export type Parameter = { readonly name: string } & (
  | { readonly values: readonly Scalar[] }
  | { readonly min: number; readonly max: number; readonly step?: number }
);

/** A value for each parameter of a space, by name. */
export type Configuration = Readonly<Record<string, Scalar>>;

export type Instance = Cell & { readonly search: SwarmSearch | OwnSearch };

/** A `tune` block. */
export interface Tuning {
  readonly name: string;
  readonly algorithm: string;
  /** In all. */
  readonly runs: number;
  readonly seed: number;
  readonly space: readonly Parameter[];
  /** The values that the scenario has now. */
  readonly start: Configuration;
  /** The optimizer's other settings that hold only in the block. The winner was raced with them. */
  readonly fixed: Configuration;
  readonly instances: readonly Instance[];
}

/** A race tests nothing until its configurations have run on this many instances. */
export const FIRST_TEST = 5;

/** How many races are planned, and how many elites each hands on: ⌊2 + log₂ parameters⌋. */
export function raceCount(parameters: number): number {
  return 33 - Math.clz32(parameters);
}

/** With fewer, the first race has no more configurations than it hands on. */
export function fewestRuns(parameters: number): number {
  const count = raceCount(parameters);
  return count * (count + 1) * (FIRST_TEST + 1);
}
