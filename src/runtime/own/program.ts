import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { failure, messageOf } from "../../diagnostics/errors.ts";
import { errorCode } from "../../files/file-errors.ts";
import type { Problem } from "../../model/problem.ts";
import type { OwnOptimizer, OwnSearch } from "../../model/run-plan.ts";
import type { OwnRun } from "../../optimizers/index.ts";
import { crashed, stalled } from "./faults.ts";
import { knowledgeOf } from "./knowledge.ts";
import { Dialogue } from "./protocol.ts";
import { STOP, watchProgress, type Pulse } from "./pulse.ts";
import { writeToStderr } from "./stderr.ts";

type Program = Extract<OwnOptimizer, { command: unknown }>;

const IS_WINDOWS = process.platform === "win32";
const KEPT_STDERR = 2000;
/** For a program to write its own logs and end, once the budget is spent. */
const LAST_SECONDS = 3;

/** Settles only once the program, and all that it started, has ended. */
export async function runProgram(
  program: Program,
  problem: Problem,
  run: OwnRun,
  search: OwnSearch,
  pulse: Pulse,
): Promise<void> {
  const child = await start(program);
  const exited = new Promise<void>((resolve) => child.once("exit", () => resolve()));
  const [stdin, stdout, stderr] = [child.stdin!, child.stdout!, child.stderr!];
  let said = "";
  let stopWatching: (() => void) | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      // Once the budget is spent the run is whole, however the program takes its leave.
      const fail = (error: unknown): void => (run.spent ? resolve() : reject(error));
      const dialogue = new Dialogue(
        run,
        search,
        knowledgeOf(problem, search.encoding, run.evaluate),
        stdin.on("error", () => {}),
      );
      const hear = (text: string): void => {
        try {
          dialogue.hear(text);
        } catch (error) {
          stdout.destroy();
          fail(error);
        }
      };
      stdout.setEncoding("utf8").on("data", hear);
      stderr.setEncoding("utf8").on("data", (text: string) => {
        writeToStderr(text);
        said = (said + text).slice(-KEPT_STDERR);
      });
      // What it started may hold the pipes open.
      child.once("exit", () => killAll(child));
      child.once("close", (status, signal) => {
        if (status !== 0) return fail(crashed(describeEnd(status, signal, said)));
        hear("\n");
        resolve();
      });
      stopWatching = watchProgress(
        () => run.used,
        (idle) => {
          if (Atomics.load(pulse, STOP)) reject(failure("interrupted", "it was stopped"));
          else if (run.spent && idle >= LAST_SECONDS) resolve();
          else if (idle >= program.patience)
            fail(stalled(program.patience, "It must end each line, and flush its output."));
        },
      );
    });
  } finally {
    stopWatching?.();
    if (child.exitCode === null && child.signalCode === null) killAll(child);
    await exited;
    for (const pipe of [stdin, stdout, stderr]) pipe.destroy();
  }
}

async function start({ command: [name, ...args], folder }: Program): Promise<ChildProcess> {
  try {
    // In a group of its own, it can be killed together with whatever it starts.
    const child = spawn(name, args, { cwd: folder, detached: !IS_WINDOWS, windowsHide: true });
    await new Promise((resolve, reject) => child.once("spawn", resolve).on("error", reject));
    return child;
  } catch (error) {
    const causes: Record<string, string> = {
      ENOENT: "there is no such program",
      EACCES: "it is not executable",
    };
    throw failure(
      "optimizer-not-started",
      `\`${name}\` does not start: ${causes[String(errorCode(error))] ?? messageOf(error)}`,
      `A program is looked for on the PATH or, as in \`./search\`, from \`${folder}\`. No shell is used.`,
    );
  }
}

function killAll({ pid }: ChildProcess): void {
  try {
    if (IS_WINDOWS) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
    else process.kill(-pid!, "SIGKILL");
  } catch {
    // Nothing of it is left.
  }
}

function describeEnd(status: number | null, signal: string | null, said: string): string {
  const lines = said.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const last = lines.findLast((line) => /error|exception|panic/i.test(line)) ?? lines.at(-1);
  const end = signal
    ? `its program was killed by ${signal}`
    : `its program ended with exit code ${status}`;
  return last ? `${end}, saying: ${last.trim().slice(0, 300)}` : end;
}
