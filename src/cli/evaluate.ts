import type { Command } from "commander";
import type { EvaluateOptions } from "../api/evaluate.ts";
import { examples, isPiped, outOption, setOption, timeLimitOption } from "./options.ts";
import { printDiagnostics, printWarning } from "./print-diagnostics.ts";

export function evaluateCommand(program: Command): void {
  program
    .command("evaluate")
    .summary("score a plan of your own")
    .description(
      "Score a plan and print it in full. A depot needs only a position or a site; " +
        "points that no depot lists go to the nearest, and a size or supplies that are left out are the " +
        "cheapest. Exits with 1 if the plan is infeasible.",
    )
    .argument("<scenario>", "a .clap file")
    .argument(
      "<plan>",
      "a YAML file, hand-written or from clap solve, or a table of point and depot",
    )
    .option("--reassign", "keep only the depots and their sizes, and find the best flows")
    .addOption(timeLimitOption("with --reassign, stop by then"))
    .addOption(outOption("where to write the scored plan").default("-"))
    .addOption(setOption())
    .addHelpText(
      "after",
      examples(
        "clap evaluate city.clap today.plan.yaml",
        "clap evaluate city.clap territories.xlsx --reassign",
        "clap evaluate city.clap city.plan.yaml --set weights.setup=2 --out dearer.plan.yaml",
      ),
    )
    .action(async (scenario: string, plan: string, options: EvaluateOptions) => {
      const { evaluateAndTell, violationDiagnostics } = await import("../api/evaluate.ts");
      const { document, summary } = await evaluateAndTell(scenario, plan, {
        ...options,
        onWarning: printWarning,
      });
      (isPiped(options.out) ? process.stderr : process.stdout).write(await summary());
      printDiagnostics(violationDiagnostics(document));
      if (!document.plan?.feasible) process.exitCode = 1;
    });
}
