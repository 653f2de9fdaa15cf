import type { Command } from "commander";
import type { RunOptions, RunResult } from "../api/run.ts";
import { printable } from "../diagnostics/printable.ts";
import { counted, grouped } from "../diagnostics/wording.ts";
import { interruptSignal } from "./interrupt.ts";
import { allowCodeOption, examples, isPiped, outOption, queueOption } from "./options.ts";
import { repeated, setOption, timeLimitOption, workersOption } from "./options.ts";
import { printDiagnostics } from "./print-diagnostics.ts";
import { ProgressDisplay } from "./progress.ts";

export function runCommand(program: Command): void {
  program
    .command("run")
    .description("run a scenario's experiments and write the results")
    .argument("<scenario>", "a .clap file")
    .option(
      "--experiment <name>",
      "run only this one and keep the file's others; may be repeated",
      repeated,
    )
    .addOption(setOption())
    .addOption(outOption("where to write (default: NAME.results.yaml beside the scenario)"))
    .addOption(workersOption())
    .addOption(timeLimitOption("stop each of the solver's cells by then, and mark it"))
    .option("--fresh", "reuse neither earlier results nor the journal")
    .addOption(allowCodeOption())
    .option("--shard <i/n>", "run share I of N and write a part for `clap merge`")
    .addOption(queueOption())
    .addHelpText(
      "after",
      examples(
        "clap run city.clap",
        "clap run city.clap --set runs=5 --set depots.max=3 --out -",
        "clap run city.clap --experiment weights --fresh",
        "clap run follow-up.clap --allow-code --set city=Madrid",
        "clap run city.clap --shard 2/8",
        "clap run city.clap --queue redis://queue.example:6379",
      ),
    )
    .action(runScenario);
}

async function runScenario(scenario: string, flags: RunOptions): Promise<void> {
  const { run } = await import("../api/run.ts");
  const result = await showingRuns((options) => run(scenario, { ...flags, ...options }));
  printOutcome(result, provenance(result));
}

/** Gives work a progress bar, its warnings and Ctrl-C. */
export function showingRuns<Result>(
  work: (options: Pick<RunOptions, "signal" | "onProgress" | "onWarning">) => Promise<Result>,
): Promise<Result> {
  const display = new ProgressDisplay();
  return work({
    signal: interruptSignal(),
    onProgress: ({ done, runs, share }) => {
      display.update(share, `${grouped(done)} of ${counted(runs, "run")}`);
    },
    onWarning: (warning) => {
      display.clear();
      printDiagnostics([warning]);
    },
  }).finally(() => display.clear());
}

/** The tables go to standard output, unless the results themselves do. */
export function printOutcome(
  { out, summary }: Pick<RunResult, "out" | "summary">,
  note: string,
): void {
  const piped = isPiped(out);
  if (summary !== "") (piped ? process.stderr : process.stdout).write(`${summary.trimEnd()}\n`);
  if (!piped) process.stderr.write(`Wrote ${printable(out)}: ${note}.\n`);
}

export function provenance({
  runs,
  reused,
  resumed,
}: Pick<RunResult, "runs" | "reused" | "resumed">): string {
  const parts = [counted(runs, "run")];
  if (reused > 0) parts.push(`${grouped(reused)} reused`);
  if (resumed > 0) parts.push(`${grouped(resumed)} resumed from the journal`);
  return parts.join(", ");
}
