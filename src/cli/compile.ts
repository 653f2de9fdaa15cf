import type { Command } from "commander";
import type { CompileOptions } from "../api/compile.ts";
import { examples, outOption, setOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";

export function compileCommand(program: Command): void {
  program
    .command("compile")
    .description("print the resolved problem and run plan as YAML")
    .argument("<scenario>", "a .clap file")
    .addOption(setOption())
    .addOption(outOption("write the YAML here").default("-"))
    .addHelpText(
      "after",
      examples("clap compile city.clap", "clap compile city.clap --set depots.max=3 | less"),
    )
    .action(async (path: string, options: CompileOptions) => {
      const { compile } = await import("../api/compile.ts");
      await compile(path, { ...options, onWarning: printWarning });
    });
}
