import type { Command } from "commander";
import type { ReportOptions } from "../api/report.ts";
import { printable } from "../diagnostics/printable.ts";
import { counted } from "../diagnostics/wording.ts";
import { examples, isPiped, medianOption, outOption, setOption, targetsOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";

export function reportCommand(program: Command): void {
  program
    .command("report")
    .summary("draw maps, plots and tables as one HTML file")
    .description("Write one HTML file of maps, plots and tables, which needs no network.")
    .argument("<scenario>", "a .clap file")
    .argument("[file]", "results or a plan (default: both of those beside the scenario)")
    .addOption(outOption("where to write the page (default: NAME.report.html)"))
    .option("--svg <folder>", "also write each figure there as an SVG file")
    .option("--against <plan>", "show the saving against this plan, such as today's")
    .addOption(medianOption())
    .addOption(targetsOption())
    .addOption(setOption())
    .addHelpText(
      "after",
      examples(
        "clap report city.clap",
        "clap report city.clap --svg figures",
        "clap report city.clap --against today.plan.yaml",
        "clap report city.clap today.plan.yaml --out today.html",
      ),
    )
    .action(async (scenario: string, file: string | undefined, options: ReportOptions) => {
      const { report } = await import("../api/report.ts");
      const { out, figures } = await report(scenario, file, {
        ...options,
        onWarning: printWarning,
      });
      const written = [
        ...(isPiped(out) ? [] : [out]),
        ...(options.svg ? [`${counted(figures.length, "figure")} to ${options.svg}`] : []),
      ];
      for (const what of written) process.stderr.write(`Wrote ${printable(what)}\n`);
    });
}
