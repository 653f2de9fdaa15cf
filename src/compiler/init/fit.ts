import type { ColumnNames, DataFiles, FileRequest, Reading, Role } from "../../data/index.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { ClapError } from "../../diagnostics/errors.ts";
import { quote } from "../../grammar/strings.ts";
import type { Coordinates } from "../../model/problem.ts";
import type { Draft } from "./draft.ts";

/** What each way of fitting a scenario to data is given. */
export interface Fitting {
  readonly draft: Draft;
  readonly files: DataFiles;
  /** How the user's overrides have a block read the data file. */
  readonly request: (block: string) => FileRequest;
  /** The data file, spelt as the scenario names it. */
  readonly file: string;
}

/** A table that the scenario names, to be saved beside it. */
export interface NewTable {
  readonly name: string;
  readonly text: string;
}

export interface Fit {
  /** How many points there are, if the data says. */
  readonly points?: number;
  readonly hasDemand: boolean;
  readonly coordinates: Coordinates;
  /** Choices that were made for the user. */
  readonly assumptions: readonly Diagnostic[];
  /** The column that each role of the points was given, and the number columns that were not used. */
  readonly columns?: ColumnNames;
  readonly spareColumns?: readonly (string | number)[];
  readonly tables?: readonly NewTable[];
  readonly isPositionless?: boolean;
  /** Setup costs decide how many depots open. */
  readonly hasFreeCount?: boolean;
}

export function assumption(message: string, help: string): Diagnostic {
  return { severity: "warning", code: "assumed-setting", message, help };
}

export function valueOf<T>({ value, diagnostics }: Reading<T>): T {
  if (value === undefined) throw new ClapError(diagnostics);
  return value;
}

export const spell = (column: string | number): string =>
  typeof column === "string" ? quote(column) : String(column);

export function nameColumns(draft: Draft, block: string, columns: ColumnNames): void {
  for (const role of ROLE_ORDER) {
    const column = columns[role];
    if (column !== undefined) draft.set(`${block}.columns.${role}`, spell(column));
  }
}

const ROLE_ORDER =
  "name site point x y position demand today distance cost setup max_load min_load handling closing supply price".split(
    " ",
  ) as Role[];
