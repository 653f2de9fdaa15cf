import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source } from "../diagnostics/source.ts";
import type { Tree } from "../grammar/tree.ts";
import type { Problem } from "../model/problem.ts";
import type { Experiment, Scalar, Scenario } from "../model/run-plan.ts";
import type { DataFiles } from "./data/index.ts";

export interface CompileOptions {
  readonly files: DataFiles;
  /** Values by path, which win over the file. Text is read as it would be in a scenario. */
  readonly set?: Readonly<Record<string, Scalar>>;
}

export interface Compilation {
  readonly tree: Tree;
  readonly diagnostics: readonly Diagnostic[];
  /** Null if there is any error. */
  readonly scenario: Scenario | null;
  /** The problem outside any experiment, if it can be built despite any errors. */
  readonly problem: Problem | null;
  /** The experiments that can be built despite any errors. */
  readonly experiments: readonly Experiment[];
  /** The data files that the scenario names, as the file host resolves them. */
  readonly dataFiles: readonly string[];
}

/** Faults in the input are diagnostics, so no text makes this throw. */
export declare function compileScenario(
  source: Source,
  options: CompileOptions,
): Promise<Compilation>;
