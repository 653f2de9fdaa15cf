import { Option, type Command } from "commander";
import { examples } from "./options.ts";

export function lspCommand(program: Command): void {
  program
    .command("lsp")
    .description("start the language server, for an editor to talk to")
    .option("--stdio", "talk over standard input and output (the default)")
    // Clients add this; vscode-languageserver reads it, and ends when that process does.
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .addHelpText("after", examples("clap lsp --stdio"))
    .action(async () => {
      const { startLanguageServer } = await import("../api/language-server.ts");
      await startLanguageServer();
    });
}
