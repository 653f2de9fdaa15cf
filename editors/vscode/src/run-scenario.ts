import { basename, dirname } from "node:path";
import { window, workspace, type Uri } from "vscode";
import { commandTerminal } from "./command-terminal.ts";

/** Saves a scenario, the active one by default, and runs the bundled command on it. */
export async function runScenario(
  cli: string,
  command: "run" | "solve",
  file?: Uri,
): Promise<void> {
  const document = file
    ? await workspace.openTextDocument(file)
    : window.activeTextEditor?.document;
  if (!workspace.isTrusted) return refuse(`Trust this folder to ${command} its scenarios.`);
  if (document?.languageId !== "clap") return refuse(`Open a .clap scenario to ${command} it.`);
  if (document.uri.scheme !== "file") {
    return refuse("Save the scenario first: its results are written beside it.");
  }
  if (document.isDirty && !(await document.save()))
    return refuse("The scenario could not be saved.");

  const path = document.uri.fsPath;
  const pty = commandTerminal([cli, command, "--", basename(path)], dirname(path));
  window.createTerminal({ name: `clap ${command} ${basename(path)}`, pty }).show();
}

function refuse(message: string): void {
  void window.showErrorMessage(message);
}
