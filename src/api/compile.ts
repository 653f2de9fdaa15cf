import { writeOutput } from "../files/output.ts";
import { compiledLines, compiledScenario, type CompiledScenario } from "../results/compiled.ts";
import { loadScenario, type ScenarioOptions } from "./load-scenario.ts";

export interface CompileOptions extends ScenarioOptions {
  /** Also write the result as YAML to this file; `-` is standard output. */
  readonly out?: string;
}

/** A scenario with its data read, its defaults filled in and its matrices expanded. */
export async function compile(
  path: string,
  options: CompileOptions = {},
): Promise<CompiledScenario> {
  const scenario = await loadScenario(path, options);
  const compiled = compiledScenario(scenario);
  if (options.out !== undefined)
    await writeOutput(options.out, scenario.inputs, compiledLines(compiled));
  return compiled;
}
