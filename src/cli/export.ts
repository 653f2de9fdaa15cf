import { Option, type Command } from "commander";
import type { ExportOptions } from "../api/export.ts";
import { examples, outOption, setOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";

export function exportCommand(program: Command): void {
  const at = new Option("--at <axis=value>", "like --best, among these cells; may be repeated");
  at.parseArg = setOption().parseArg;
  program
    .command("export")
    .summary("write results or a plan as CSV, Markdown, LaTeX or GeoJSON")
    .description(
      "Write results as a CSV row for each run, or as tables. " +
        "Write a plan as a CSV row for each point, as a table, or as GeoJSON.",
    )
    .argument("<file>", "a results or plan file")
    .addOption(
      new Option("--format <format>", "what to write")
        .choices(["csv", "markdown", "latex", "geojson"])
        .makeOptionMandatory(),
    )
    .addOption(outOption("where to write it").default("-"))
    .option("--experiment <name>", "of results, only this experiment")
    .option("--best", "of results, the cheapest plan; geojson implies it")
    .addOption(at)
    .option("--scenario <file>", "gives that plan's points (default: NAME.clap beside the results)")
    .addOption(setOption())
    .addHelpText(
      "after",
      examples(
        "clap export city.results.yaml --format csv --out runs.csv",
        "clap export city.results.yaml --format latex --at algorithm=abc --at encoding=rpk",
        "clap export city.plan.yaml --format geojson --out city.geojson",
      ),
    )
    .action(async (file: string, options: ExportOptions) => {
      const { exportFile } = await import("../api/export.ts");
      await exportFile(file, { ...options, onWarning: printWarning });
    });
}
