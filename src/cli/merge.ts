import type { Command } from "commander";
import type { MergeOptions } from "../api/merge.ts";
import { counted } from "../diagnostics/wording.ts";
import { examples, outOption, setOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";
import { printOutcome } from "./run.ts";

export function mergeCommand(program: Command): void {
  program
    .command("merge")
    .description("join the parts that `clap run --shard` wrote into one results file")
    .argument("<scenario>", "the .clap file that the shards ran")
    .argument("<parts...>", "every shard's part, in any order")
    .addOption(setOption())
    .addOption(outOption("where to write (default: NAME.results.yaml beside the scenario)"))
    .addHelpText(
      "after",
      examples("clap merge city.clap city.*.part", "clap merge city.clap parts/* --set runs=100"),
    )
    .action(async (scenario: string, parts: string[], flags: MergeOptions) => {
      const { merge } = await import("../api/merge.ts");
      const result = await merge(scenario, parts, {
        ...flags,
        onWarning: printWarning,
      });
      printOutcome(result, `${counted(parts.length, "part")} merged`);
    });
}
