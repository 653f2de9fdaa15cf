import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Each is compiled from the `index.ts` of its first folder. */
const KERNELS = [
  {
    folders: ["src/optimizers/kernel", "src/optimizers/algorithms"],
    output: "src/optimizers/host/generated/binary.ts",
  },
  {
    folders: ["src/routing/kernel"],
    output: "src/routing/generated/binary.ts",
  },
];
/** It runs in a process of its own, as tsx takes many seconds to load the compiler. */
const COMPILE = "scripts/build/compile-kernel.mjs";

/** Compiles each WebAssembly kernel into a module that holds its bytes, unless that is current. */
export function buildKernels(): void {
  for (const { folders, output } of KERNELS) buildKernel(folders, output);
}

function buildKernel(folders: readonly string[], output: string): void {
  const header = `// Built from ${folders[0]}: ${sourceDigest(folders)}\n`;
  if (existsSync(output) && readFileSync(output, "utf8").startsWith(header)) return;
  const binary = execFileSync(process.execPath, [COMPILE, join(folders[0], "index.ts")], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  mkdirSync(dirname(output), { recursive: true });
  const base64 = binary.toString("base64");
  writeFileSync(output, `${header}export const KERNEL_BASE64: string = "${base64}";\n`);
}

function sourceDigest(folders: readonly string[]): string {
  const hash = createHash("sha256");
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => join(folder, name)),
  );
  const compiler = createRequire(import.meta.url).resolve("assemblyscript/package.json");
  for (const file of [...files.sort(), COMPILE, compiler]) hash.update(readFileSync(file));
  return hash.digest("hex");
}
