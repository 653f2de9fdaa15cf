import { compileScenario, type Compilation, type CompileOptions } from "../compiler/compile.ts";
import { DataFiles } from "../data/index.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { ClapError, UsageError } from "../diagnostics/errors.ts";
import { Source } from "../diagnostics/source.ts";
import { nodeFileHost } from "../files/file-host.ts";
import { readBytes } from "../files/read.ts";
import { LIMITS } from "../limits.ts";
import type { LoadedScenario } from "../runtime/index.ts";
import { decodeText } from "../data/text/decode.ts";

export interface ScenarioOptions {
  /** Settings by path, as with `--set`. They win over the file. */
  readonly set?: Readonly<Record<string, string | number | boolean>>;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export type { LoadedScenario };

/** Reads and compiles a scenario. If it has errors, throws a `ClapError` with all diagnostics. */
export async function loadScenario(
  path: string,
  options: ScenarioOptions = {},
): Promise<LoadedScenario> {
  return accept(path, await compileFile(path, { set: options.set }), options);
}

/** The same for work on one plan: the problem must be complete, and no experiment is built. */
export async function loadProblem(
  path: string,
  options: ScenarioOptions = {},
): Promise<LoadedScenario> {
  return accept(path, await compileFile(path, { set: options.set, problemOnly: true }), options);
}

/** The same for `clap tune`, whose overrides reach the `tune` blocks. */
export async function loadTunings(path: string, options: ScenarioOptions): Promise<LoadedScenario> {
  return accept(path, await compileFile(path, { set: options.set, forTuning: true }), options);
}

/** Throws a `ClapError` only if the file cannot be read as text. */
export async function compileFile(
  path: string,
  options: Partial<CompileOptions>,
): Promise<Compilation> {
  refuseStoredFile(path);
  const text = decodeText(readBytes(path, LIMITS.scenarioBytes), path);
  return compileScenario(new Source(path, text), {
    files: new DataFiles(nodeFileHost),
    ...options,
  });
}

/** Read as a scenario, it would give an error for each of its lines. */
export function refuseStoredFile(path: string): void {
  const name = /^(.*)\.(results|plan|trace)\.yaml$/.exec(path)?.[1];
  if (name === undefined) return;
  const help = `Name the scenario first, such as \`${name}.clap\`.`;
  throw new UsageError(`\`${path}\` is not a scenario`, help);
}

function accept(
  path: string,
  compilation: Compilation,
  { onWarning }: ScenarioOptions,
): LoadedScenario {
  const { scenario, diagnostics, dataFiles } = compilation;
  if (scenario === null) throw new ClapError(diagnostics);
  for (const warning of diagnostics) onWarning?.(warning);
  return { ...scenario, inputs: [path, ...dataFiles] };
}
