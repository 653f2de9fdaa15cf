import { realpathSync } from "node:fs";
import { dirname, relative } from "node:path";
import { UsageError } from "../diagnostics/errors.ts";
import { Source } from "../diagnostics/source.ts";
import { counted, quoted } from "../diagnostics/wording.ts";
import { besideScenario, withOutput } from "../files/output.ts";
import { formatSource } from "../grammar/print/format.ts";
import { quote } from "../grammar/strings.ts";
import type { Scalar } from "../model/run-plan.ts";
import type { Tuning } from "../model/tuning.ts";
import * as runtime from "../runtime/index.ts";
import { loadTunings } from "./load-scenario.ts";
import { queueOf, type RunOptions } from "./run.ts";

export interface TuneOptions extends Omit<RunOptions, "experiment" | "shard"> {
  /** Runs only the `tune` blocks of these names. */
  readonly tune?: string | readonly string[];
}

export interface TuneResult {
  /** The path that was written: by default `NAME.tuned.clap` beside the scenario. */
  readonly out: string;
  /** The winning settings by path, as `set` takes them. */
  readonly settings: Readonly<Record<string, Scalar>>;
  readonly runs: number;
  /** Those of the runs that came from the journal. */
  readonly resumed: number;
  /** What `clap tune` prints. */
  readonly summary: string;
}

/** Races the settings of a scenario's `tune` blocks, and writes a scenario with the winners. */
export async function tune(path: string, options: TuneOptions = {}): Promise<TuneResult> {
  const address = queueOf(options);
  const scenario = await loadTunings(path, options);
  const tunings = chooseTunings(scenario.tunings, options.tune);
  const out = options.out ?? besideScenario(path, ".tuned.clap");
  return withOutput(out, scenario.inputs, async (output) => {
    runtime.refuseEdited({ path: out, output });
    const how = { ...options, address };
    const { winners, resumed, finish } = await runtime.runTunings(scenario, tunings, output, how);
    const values = tunings.map((each, at) => ({ ...winners[at].configuration, ...each.fixed }));
    const blocks = tunings.map((tuning, at) => blockOf(tuning, winners[at], values[at])).join("\n");
    const base = relative(dirname(output.file ?? path), realpathSync(path)).replaceAll("\\", "/");
    const overrides = Object.entries(options.set ?? {}).map(
      ([key, value]) => `# Tuned with --set ${key}=${JSON.stringify(value)}.\n`,
    );
    const head = `${overrides.join("")}extends ${quote(base)}\n`;
    await output.write(runtime.sealed(await formatSource(new Source(out, `${head}\n${blocks}`))));
    finish();
    const settings = tunings.flatMap(({ algorithm }, at) =>
      Object.entries(values[at]).map(([name, value]) => [`${algorithm}.${name}`, value]),
    );
    const runs = winners.reduce((sum, winner) => sum + winner.runs, 0);
    return { out, settings: Object.fromEntries(settings), runs, resumed, summary: blocks };
  });
}

function chooseTunings(all: readonly Tuning[] = [], names: TuneOptions["tune"]): readonly Tuning[] {
  if (all.length === 0) {
    const help = 'Add one, as in `tune "de" { space { de.scale = 0.1..1.2 } }`.';
    throw new UsageError("the scenario has no `tune` block", help);
  }
  const chosen = runtime.chooseNamed(all, names === undefined ? null : [names].flat(), "tuning");
  for (const tuning of chosen) {
    const { name, algorithm } = chosen.find((first) => first.algorithm === tuning.algorithm)!;
    if (name === tuning.name) continue;
    throw new UsageError(
      `the tunings ${quoted(name)} and ${quoted(tuning.name)} are both of \`${algorithm}\`, and one file holds one winner`,
      "Run each with --tune NAME and an --out of its own.",
    );
  }
  return chosen;
}

function blockOf(
  { name, algorithm, instances: problems }: Tuning,
  { configurations, runs, instances, feasible }: runtime.Winner,
  values: TuneResult["settings"],
): string {
  const spelt = (value: Scalar): string =>
    typeof value !== "string" || /^(?!true$|false$)[a-z_]+$/.test(value)
      ? `${value}`
      : quote(value);
  return [
    `# Tuning ${quote(name)}: the best of ${counted(configurations, "configuration")}, in ${counted(runs, "run")} on ${counted(problems.length, "instance")}.`,
    `# It found a feasible plan in ${feasible} of its ${counted(instances, "run")}.`,
    `${algorithm} {`,
    ...Object.entries(values).map(([key, value]) => `  ${key} = ${spelt(value)}`),
    "}\n",
  ].join("\n");
}
