import { chmodSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

/** Each becomes `dist/NAME.js`. */
const ENTRY_POINTS: Record<string, string> = {
  cli: "src/cli/main.ts",
  index: "src/index.ts",
};

/** Packages on the start-up path, which load several times faster from a bundle. */
const BUNDLED =
  /^(chevrotain|ajv|commander|yaml|string-width|papaparse|fastest-levenshtein|@stdlib\/.*)$/;

/** Bundled CommonJS packages call `require` for Node's own modules. */
const REQUIRE_SHIM =
  'import { createRequire as __createRequire } from "node:module";' +
  "const require = __createRequire(import.meta.url);";

export async function bundle(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  rmSync("dist", { recursive: true, force: true });
  await build({
    entryPoints: ENTRY_POINTS,
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys(dependencies).filter((name) => !BUNDLED.test(name)),
    banner: { js: REQUIRE_SHIM },
    legalComments: "linked",
    logLevel: "warning",
  });
  chmodSync("dist/cli.js", 0o755);
}
