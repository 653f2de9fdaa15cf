import { commands, type ExtensionContext, type Uri } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { runScenario } from "./run-scenario.ts";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const cli = context.asAbsolutePath("clap/dist/cli.js");
  for (const command of ["run", "solve"] as const) {
    const handler = (file?: Uri): Promise<void> => runScenario(cli, command, file);
    context.subscriptions.push(commands.registerCommand(`clap.${command}`, handler));
  }
  // The client forks the module on the editor's own Node, and adds `--stdio`.
  client = new LanguageClient(
    "clap",
    "clap",
    { module: cli, args: ["lsp"], transport: TransportKind.stdio },
    { documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "clap" })) },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
