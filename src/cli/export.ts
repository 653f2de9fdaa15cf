import { Option, type Command } from "commander";
import type { ExportOptions } from "../api/export.ts";
import { UsageError } from "../diagnostics/errors.ts";
import { EXPORT_FORMATS } from "../report/export/formats.ts";
import { examples, isPiped, medianOption, outOption, setOption, targetsOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";

export function exportCommand(program: Command): void {
  const at = new Option("--at <axis=value>", "like --best, among these cells; may be repeated");
  at.parseArg = setOption().parseArg;
  program
    .command("export")
    .summary("write results, a plan or a model for other programs")
    .description(
      "Write results as a CSV row for each run, a workbook, tables, or files for IOHanalyzer. " +
        "Write a plan as a CSV row for each point, a workbook, tables or GeoJSON. " +
        "Write a scenario's whole model as LP or MPS, for another solver.",
    )
    .argument("<file>", "a results or plan file; for lp and mps, a .clap file")
    .addOption(
      new Option("--format <format>", "what to write")
        .choices(EXPORT_FORMATS)
        .makeOptionMandatory(),
    )
    .addOption(outOption("where to write it; for ioh, a folder or a .zip file").default("-"))
    .option("--experiment <name>", "of results, only this experiment")
    .option("--best", "of results, the cheapest plan; geojson implies it")
    .addOption(at)
    .option("--scenario <file>", "gives that plan's points (default: NAME.clap beside the results)")
    .option("--separate", "of latex, write each table to a file in the folder --out")
    .addOption(medianOption())
    .addOption(targetsOption())
    .addOption(setOption())
    .addHelpText(
      "after",
      examples(
        "clap export city.results.yaml --format csv --out runs.csv",
        "clap export city.results.yaml --format latex --at algorithm=abc --at encoding=rpk",
        "clap export city.results.yaml --format latex --median --separate --out tables",
        "clap export city.plan.yaml --format geojson --out city.geojson",
        "clap export city.plan.yaml --format xlsx --out plan.xlsx",
        "clap export city.clap --format lp --out city.lp",
      ),
    )
    .action(async (file: string, options: ExportOptions) => {
      if (
        ["xlsx", "ioh"].includes(options.format) &&
        isPiped(options.out) &&
        process.stdout.isTTY
      ) {
        throw new UsageError(
          `${options.format} is not text, so a terminal cannot show it`,
          "Say where to write it with --out.",
        );
      }
      // Left alone, V8 lets garbage grow to several times the live heap before it collects.
      (await import("node:v8")).setFlagsFromString("--heap-growing-percent=30");
      const { streamExport } = await import("../api/export.ts");
      await streamExport(file, { ...options, onWarning: printWarning });
    });
}
