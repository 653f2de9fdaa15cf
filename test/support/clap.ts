import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");
export const CLI = join(ROOT, "dist/cli.js");

/** Public data that is not ours to ship. Tests that read it are skipped where it is absent. */
export const PUBLIC_DATA = process.env.CLAP_DATA ?? resolve(ROOT, "../shared/data");
export const hasPublicData = existsSync(PUBLIC_DATA);

/** Runs the built command to its end. */
export function clap(args, options = {}) {
  const settings = { encoding: "utf8", maxBuffer: 1 << 28, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], settings);
  return { status, stdout, stderr };
}

/** A folder that holds these files until the current test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "clap-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
