import type { Command } from "commander";
import type { TuneOptions } from "../api/tune.ts";
import { allowCodeOption, examples, outOption, queueOption, repeated } from "./options.ts";
import { setOption, workersOption } from "./options.ts";
import { printOutcome, provenance, showingRuns } from "./run.ts";

export function tuneCommand(program: Command): void {
  program
    .command("tune")
    .description("race an optimizer's settings, and write a scenario with the winners")
    .argument("<scenario>", "a .clap file with a `tune` block")
    .option("--tune <name>", "run only this block; may be repeated", repeated)
    .addOption(setOption())
    .addOption(outOption("where to write (default: NAME.tuned.clap beside the scenario)"))
    .addOption(workersOption())
    .option("--fresh", "do not resume from the journal")
    .addOption(allowCodeOption())
    .addOption(queueOption())
    .addHelpText(
      "after",
      examples(
        "clap tune city.clap",
        "clap tune city.clap --tune de --set runs=500 --out -",
        "clap run city.tuned.clap",
      ),
    )
    .action(async (scenario: string, flags: TuneOptions) => {
      const { tune } = await import("../api/tune.ts");
      const result = await showingRuns((options) => tune(scenario, { ...flags, ...options }));
      printOutcome(result, provenance({ ...result, reused: 0 }));
    });
}
