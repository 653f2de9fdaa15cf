#!/usr/bin/env node
import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { COMMANDS } from "./commands.ts";
import { exitCodeOf } from "./exit-code.ts";

const program = new Command("clap")
  .description("Decide where delivery depots go.")
  .version(manifest.version)
  .showHelpAfterError("Add --help for usage and examples.")
  .exitOverride();
for (const register of COMMANDS) register(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
