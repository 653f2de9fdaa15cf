import { chmodSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { writeLicences } from "./licences.ts";

/** Each becomes `dist/NAME.js`. */
const ENTRY_POINTS: Record<string, string> = {
  cli: "src/cli/main.ts",
  index: "src/index.ts",
  "run-thread": "src/runtime/execution/thread.ts",
  prettier: "src/prettier.ts",
  "lane-worker": "src/runtime/solver/lane-worker.ts",
};

/** Packages on the start-up path, which load several times faster from a bundle. */
const BUNDLED =
  /^(bullmq|ioredis|chevrotain|ajv|commander|yaml|string-width|prettier|vscode-.*|papaparse|fflate|saxen|fastest-levenshtein|get-east-asian-width|@stdlib\/.*)$/;

/** Bundled CommonJS packages call `require` for Node's own modules. */
const REQUIRE_SHIM =
  'import { createRequire as __createRequire } from "node:module";' +
  "const require = __createRequire(import.meta.url);";

/** The dependencies that `dist` loads from `node_modules`. */
export function externalPackages(): string[] {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  return Object.keys(dependencies).filter((name) => !BUNDLED.test(name));
}

export async function bundle(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: ENTRY_POINTS,
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: externalPackages(),
    banner: { js: REQUIRE_SHIM },
    // Reading and scanning the source is a third of start-up. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
  });
  writeLicences(Object.keys(metafile.inputs));
  chmodSync("dist/cli.js", 0o755);
}
