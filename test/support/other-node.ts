import { execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./clap.ts";

const RELEASES = { 20: "20.20.2", 24: "24.21.0" };

/**
 * The path of that major version of Node. The npm package `node` gets its binary from one package
 * for each platform; that one is installed here on first use. As a dependency it would take the
 * place of `node` in every npm script, and would fail to install on other platforms.
 */
export function nodeBinary(major) {
  const { platform, arch, versions, execPath } = process;
  if (versions.node.startsWith(`${major}.`)) return execPath;
  const system = { win32: "win", darwin: arch === "arm64" ? "bin-darwin" : "darwin" }[platform];
  const name = `node-${system ?? platform}-${arch}`;
  const folder = join(ROOT, "node_modules/.cache", `node-${RELEASES[major]}`);
  const binary = join(
    folder,
    "node_modules",
    name,
    platform === "win32" ? "bin/node.exe" : "bin/node",
  );
  if (!existsSync(binary)) {
    mkdirSync(folder, { recursive: true });
    const flags = "--prefix . --no-save --ignore-scripts --no-audit --no-fund --fetch-retries 0";
    execSync(`npm install ${flags} ${name}@${RELEASES[major]}`, {
      cwd: folder,
      stdio: "pipe",
      timeout: 100_000,
    });
  }
  return binary;
}
