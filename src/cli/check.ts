import { Option, type Command } from "commander";
import type { CheckOptions, CheckResult } from "../api/check.ts";
import { counted, listed } from "../diagnostics/wording.ts";
import { examples, setOption } from "./options.ts";
import { printDiagnostics } from "./print-diagnostics.ts";

const FORMATS = ["text", "json", "github", "sarif"] as const;

interface Flags extends CheckOptions {
  readonly format: (typeof FORMATS)[number];
}

export function checkCommand(program: Command): void {
  program
    .command("check")
    .description("find errors and likely slips in scenarios and their data")
    .argument("<scenarios...>", "files or folders")
    .addOption(
      new Option("--format <format>", "how to print them").choices(FORMATS).default("text"),
    )
    .option("--strict", "fail on warnings too")
    .addOption(setOption())
    .addHelpText(
      "after",
      examples(
        "clap check city.clap",
        "clap check --strict --format github .",
        "clap check --format sarif scenarios > clap.sarif",
      ),
    )
    .action(async (paths: string[], { format, ...options }: Flags) => {
      const { check } = await import("../api/check.ts");
      const result = await check(paths, options);
      if (format === "text") printText(result, options.strict);
      else process.stdout.write((await import("./check/formats.ts")).FORMATTERS[format](result));
      if (!result.passed) process.exitCode = 1;
    });
}

function printText({ scenarios, errors, warnings }: CheckResult, strict = false): void {
  for (const { diagnostics } of scenarios) printDiagnostics(diagnostics, process.stdout);
  const found = [
    ...(errors > 0 ? [counted(errors, "error")] : []),
    ...(warnings > 0 ? [counted(warnings, "warning")] : []),
  ];
  const checked = `Checked ${counted(scenarios.length, "scenario")}`;
  const why = strict && errors === 0 && warnings > 0 ? ", which --strict does not allow" : "";
  process.stdout.write(`${checked}: ${listed(found) || "all clear"}${why}.\n`);
}
