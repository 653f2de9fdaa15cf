import { spawn, type ChildProcess } from "node:child_process";
import { EventEmitter, type Pseudoterminal } from "vscode";

const CTRL_C = "\x03";

/**
 * A terminal that runs a script on the editor's own Node, so that nothing else need be installed.
 * No shell or task comes between, as both would read `$` in a file's name as their own.
 */
export function commandTerminal(args: readonly string[], cwd: string): Pseudoterminal {
  const output = new EventEmitter<string>();
  const closed = new EventEmitter<void>();
  const write = (text: string): void => output.fire(text.replace(/\r?\n/g, "\r\n"));
  let running: ChildProcess | undefined;
  return {
    onDidWrite: output.event,
    onDidClose: closed.event,
    open() {
      const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
      const child = spawn(process.execPath, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
      running = child;
      for (const stream of [child.stdout, child.stderr])
        stream.setEncoding("utf8").on("data", write);
      child.on("error", (error) => write(`clap could not be started: ${error.message}\n`));
      child.on("close", (code, signal) => {
        running = undefined;
        const outcome = code === 0 ? "Done" : `Ended with ${signal ?? `exit code ${code}`}`;
        write(`\n${outcome}. Press any key to close.\n`);
      });
    },
    handleInput(keys) {
      if (!running) closed.fire();
      else if (keys === CTRL_C) running.kill("SIGINT");
    },
    close() {
      running?.kill("SIGINT");
    },
  };
}
