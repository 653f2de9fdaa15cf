import type { Command } from "commander";
import type { InitOptions } from "../api/init.ts";
import { printable } from "../diagnostics/printable.ts";
import { examples, outOption, setOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";

export function initCommand(program: Command): void {
  program
    .command("init")
    .description("write a first scenario, fitted to a data file if one is given")
    .argument("[data]", "points as CSV, TSV, XLSX, GeoJSON, TSPLIB or CVRPLIB; or a raster")
    .addOption(outOption("the scenario to create (default: the data file's name with .clap)"))
    .addOption(setOption())
    .addHelpText(
      "after",
      examples(
        "clap init",
        "clap init customers.xlsx",
        "clap init towns.csv --set points.columns.demand=Population --set depots.count=4",
      ),
    )
    .action(async (data: string | undefined, options: InitOptions) => {
      const { init } = await import("../api/init.ts");
      const { path } = await init(data, {
        ...options,
        onWarning: printWarning,
      });
      if (path === "-") return;
      const argument = /^[\w./-]+$/.test(path) ? path : `"${path}"`;
      process.stderr.write(`${printable(`Wrote ${path}. Next: clap solve ${argument}`)}\n`);
    });
}
