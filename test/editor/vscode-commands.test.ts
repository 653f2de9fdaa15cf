import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { runScenario } from "../../editors/vscode/src/run-scenario.ts";
import { CLI, folderWith } from "../support/clap.ts";
import { VALID } from "./client.ts";

// The few parts of VS Code that the commands use. The processes that they start are real.
const vscode = vi.hoisted(() => ({
  window: {},
  workspace: {},
  EventEmitter: class {
    listeners = [];
    event = (listener) => this.listeners.push(listener);
    fire = (value) => this.listeners.forEach((listener) => listener(value));
  },
}));
vi.mock("vscode", () => vscode);

beforeEach(() => {
  vscode.workspace.isTrusted = true;
  vscode.window.showErrorMessage = vi.fn();
  vscode.window.createTerminal = vi.fn(() => ({ show() {} }));
});

function activate(fsPath, more) {
  const document = {
    languageId: "clap",
    uri: { scheme: "file", fsPath },
    isDirty: true,
    save: vi.fn(async () => true),
    ...more,
  };
  vscode.window.activeTextEditor = { document };
  return document;
}

function terminalOutput() {
  const [[{ pty }]] = vscode.window.createTerminal.mock.calls;
  return new Promise((resolve) => {
    let output = "";
    pty.onDidWrite((text) => (output += text).includes("Press any key") && resolve(output));
    pty.open();
  });
}

test.each([
  ["solve", "plan"],
  ["run", "results"],
])("%s saves the scenario and writes its %s, whatever it is called", async (command, kind) => {
  const name = "-it's $HOME & ${file}";
  const folder = folderWith({
    [`${name}.clap`]: `${VALID}runs = 1\nevaluations = 400\nalgorithm = de`,
  });
  const document = activate(join(folder, `${name}.clap`));
  await runScenario(CLI, command);
  expect(document.save).toHaveBeenCalled();
  expect(await terminalOutput()).toContain("\r\nDone.");
  expect(existsSync(join(folder, `${name}.${kind}.yaml`))).toBe(true);
});

test("a scenario's errors show in the terminal", async () => {
  activate(join(folderWith({ "a.clap": `${VALID}runs: 1` }), "a.clap"));
  await runScenario(CLI, "solve");
  expect(await terminalOutput()).toMatch(/colon-for-equals.*exit code 1/s);
});

test.each([
  ["Open a .clap", { languageId: "yaml" }, true],
  ["Save the scenario first", { uri: { scheme: "untitled" } }, true],
  ["could not be saved", { save: async () => false }, true],
  ["Trust this folder", {}, false],
])("says %j and starts nothing", async (message, document, isTrusted) => {
  activate("a.clap", document);
  vscode.workspace.isTrusted = isTrusted;
  await runScenario(CLI, "run");
  expect(vscode.window.showErrorMessage).toHaveBeenCalledWith(expect.stringContaining(message));
  expect(vscode.window.createTerminal).not.toHaveBeenCalled();
});
