import { spawnSync } from "node:child_process";
import { CLI } from "../support/timed-clap.ts";

/** Threads share the process, so the main thread's last figure covers them all. */
const REPORT_PEAK = `
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));
`;

/** The wall time and peak resident memory of `clap run`. */
export function wholeRun(
  scenario: string,
  ...flags: string[]
): { seconds: number; megabytes: number } {
  const hook = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const started = performance.now();
  const { status, stderr, output } = spawnSync(
    process.execPath,
    ["--import", hook, CLI, "run", scenario, "--out", "-", ...flags],
    { encoding: "utf8", stdio: ["ignore", "ignore", "pipe", "pipe"] },
  );
  if (status !== 0) throw new Error(`clap run failed:\n${stderr}`);
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: (Number(output[3]) * 1024) / 1e6,
  };
}
