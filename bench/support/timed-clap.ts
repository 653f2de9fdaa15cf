import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

export const CLI = resolve(import.meta.dirname, "../../dist/cli.js");
export const TABLE_3 = resolve(import.meta.dirname, "../../scenarios/table-3.clap");

export interface Timed {
  readonly seconds: number;
  readonly output: string;
}

/** `clap run` in a process of its own, start-up included. */
export async function timedRun(scenario: string, flags: readonly string[]): Promise<Timed> {
  const started = performance.now();
  const child = spawn(process.execPath, [CLI, "run", scenario, "--out", "-", ...flags]);
  let output = "";
  let errors = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (output += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (errors += text));
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`clap run failed:\n${errors}`);
  return { seconds: (performance.now() - started) / 1000, output };
}

export function requireSameBytes(...runs: readonly Timed[]): void {
  if (runs.some(({ output }) => output !== runs[0].output)) throw new Error("The results differ");
}
