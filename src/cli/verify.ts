import type { Command } from "commander";
import type { Verification, VerifyOptions } from "../api/verify.ts";
import { printable } from "../diagnostics/printable.ts";
import { examples, setOption, workersOption } from "./options.ts";
import { printDiagnostics, printWarning } from "./print-diagnostics.ts";
import { ProgressDisplay } from "./progress.ts";

export function verifyCommand(program: Command): void {
  program
    .command("verify")
    .summary("check that results are current and recompute")
    .description(
      "Check that results, a plan or an explanation still belong to the scenario, are complete, and recompute. " +
        "Exits with 1, saying which and why, if not.",
    )
    .argument("<scenario>", "a .clap file")
    .argument("[file]", "default: NAME.results.yaml beside the scenario, or else NAME.plan.yaml")
    .option("--replay", "also run or solve again, and compare")
    .option("--allow-code", "let --replay run the scenario's own optimizers")
    .option("--experiment <name>", "check only this experiment")
    .addOption(workersOption())
    .addOption(setOption())
    .addHelpText(
      "after",
      examples(
        "clap verify city.clap",
        "clap verify city.clap --replay",
        "clap verify city.clap city.plan.yaml --set depots.max=3",
      ),
    )
    .action(async (scenario: string, file: string | undefined, options: VerifyOptions) => {
      const { verify } = await import("../api/verify.ts");
      const progress = new ProgressDisplay();
      const result = await verify(scenario, file, {
        ...options,
        onWarning: printWarning,
        onProgress: ({ share }) => progress.update(share, "replaying"),
      }).finally(() => progress.clear());
      printDiagnostics(result.diagnostics);
      if (result.ok) process.stdout.write(`${printable(assurance(result, options))}\n`);
      else process.exitCode = 1;
    });
}

function assurance(result: Verification, options: VerifyOptions): string {
  const { file, kind, replayed, diagnostics } = result;
  const subject = options.experiment ? `Experiment ${options.experiment} in ${file}` : file;
  const checked =
    kind === "results" ? "its plans and statistics recompute" : "its figures recompute";
  const isMixed = diagnostics.some(({ code }) => code === "other-revision");
  const sentence = `${subject} is current${isMixed ? " for the scenario" : ""}, and ${checked}.`;
  if (replayed)
    return `${sentence} A replay ${isMixed ? "of the other cells " : ""}gives the same.`;
  if (!options.replay) return sentence;
  return `${sentence} ${isMixed || kind === "explanation" ? "Nothing was replayed." : "No solver made it, so there is nothing to replay."}`;
}
