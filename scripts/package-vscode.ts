// Packs the VS Code extension, with the built command inside it, as editors/vscode/clap.vsix or
// at the path given. Its tools have their own install, to keep the project's small.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { externalPackages } from "./build/bundle.ts";

const EXTENSION = resolve("editors/vscode");
const VSCE = join(EXTENSION, "node_modules/@vscode/vsce/vsce");

/** Large packages that only `clap report` and `--queue` load, which the extension never runs. */
const NOT_NEEDED = ["@observablehq/plot", "linkedom", "bullmq", "ioredis", "msgpackr"];

function copyCommand(folder: string): void {
  const packages = externalPackages().filter((name) => !NOT_NEEDED.includes(name));
  const selector = packages.map((name) => `:root > #${name}, :root > #${name} *`).join(", ");
  const found: { location: string }[] = JSON.parse(
    execSync(`npm query "${selector}"`, { encoding: "utf8", maxBuffer: 1 << 26 }),
  );
  // Optional packages are native code for one system, and the extension is for all.
  const { packages: locked } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const modules = found.map(({ location }) => location).filter((path) => !locked[path]?.optional);
  const filter = (path: string): boolean => !/\.(map|d\.[cm]?ts)$/.test(path);
  for (const path of ["package.json", "dist", ...modules]) {
    cpSync(path, join(folder, path), { recursive: true, filter });
  }
}

async function copyExtension(folder: string): Promise<void> {
  for (const path of ["README.md", "language-configuration.json", "syntaxes"]) {
    cpSync(join(EXTENSION, path), join(folder, path), { recursive: true });
  }
  const own = JSON.parse(readFileSync(join(EXTENSION, "package.json"), "utf8"));
  const packed = { ...own, version: manifest.version, devDependencies: undefined };
  writeFileSync(join(folder, "package.json"), JSON.stringify(packed, null, 2));
  writeFileSync(join(folder, ".vscodeignore"), ".vscodeignore\n");
  await build({
    entryPoints: [join(EXTENSION, "src/extension.ts")],
    outfile: join(folder, "extension.cjs"),
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    external: ["vscode"],
    logLevel: "warning",
  });
}

const out = resolve(process.argv[2] ?? join(EXTENSION, "clap.vsix"));
if (!existsSync(VSCE)) {
  execSync("npm ci --include=dev --ignore-scripts", { cwd: EXTENSION, stdio: "inherit" });
}
execSync("npx tsc --project editors/vscode", { stdio: "inherit" });
const staging = mkdtempSync(join(tmpdir(), "clap-vsix-"));
try {
  await copyExtension(staging);
  copyCommand(join(staging, "clap"));
  const flags = ["--no-dependencies", "--allow-missing-repository", "--skip-license", "--out", out];
  execFileSync(process.execPath, [VSCE, "package", ...flags], { cwd: staging, stdio: "inherit" });
} finally {
  rmSync(staging, { recursive: true, force: true });
}
