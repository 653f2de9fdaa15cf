import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI } from "./timed-clap.ts";

const REPORT_MEMORY =
  'process.on("exit", () => require("node:fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)));';

export interface Measured {
  readonly seconds: number;
  readonly megabytes: number;
  readonly status: number | null;
  readonly said: string;
}

/** A command's time and peak memory, start-up included. It leaves two small files in the folder. */
export function measuredClap(folder: string, args: readonly string[]): Measured {
  writeFileSync(join(folder, "peak.cjs"), REPORT_MEMORY);
  const start = performance.now();
  // Through a shell, as on Linux a process that is started directly inherits this one's peak.
  const command = [process.execPath, "--require", "./peak.cjs", CLI, ...args];
  const { status, stdout, stderr } = spawnSync("sh", ["-c", '"$@"; exit $?', "sh", ...command], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  const megabytes = (Number(readFileSync(join(folder, "peak"), "utf8")) * 1024) / 1e6;
  return { seconds, megabytes, status, said: stdout + stderr };
}
