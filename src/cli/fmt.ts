import type { Command } from "commander";
import type { FormatOptions } from "../api/format.ts";
import { printable } from "../diagnostics/printable.ts";
import { examples, outOption } from "./options.ts";
import { printDiagnostics } from "./print-diagnostics.ts";

export function fmtCommand(program: Command): void {
  program
    .command("fmt")
    .description("format scenarios in place")
    .argument("<scenarios...>", "files or folders; - is standard input")
    .option("--check", "write nothing, and fail if a file would change")
    .addOption(outOption("write one scenario's formatted text here instead"))
    .addHelpText(
      "after",
      examples("clap fmt city.clap", "clap fmt --check .", "clap fmt city.clap --out -"),
    )
    .action(async (paths: string[], options: FormatOptions) => {
      const { format } = await import("../api/format.ts");
      const { changed, diagnostics } = await format(paths, options);
      printDiagnostics(diagnostics);
      const inPlace = options.out === undefined && paths[0] !== "-";
      if (options.check || inPlace) {
        const verdict = options.check ? "Not formatted:" : "Formatted";
        for (const file of changed) process.stderr.write(`${verdict} ${printable(file)}\n`);
      }
      if (diagnostics.length > 0 || (options.check && changed.length > 0)) process.exitCode = 1;
    });
}
