import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { failure } from "../diagnostics/errors.ts";
import { isScenario } from "../diagnostics/source.ts";
import { unreadable } from "../files/file-errors.ts";

/**
 * Replaces each folder by the `.clap` files below it, in a fixed order. Hidden folders,
 * `node_modules` and links to folders are not entered. Other paths pass as they are, each once.
 */
export function findScenarios(paths: readonly string[]): string[] {
  const found = new Map<string, string>();
  for (const path of paths) {
    const files = isFolder(path) ? scenariosBelow(path) : [path];
    if (files.length === 0) {
      const help = "Name a scenario, or a folder that holds one. `clap init` writes one.";
      throw failure("no-scenarios", `there is no .clap file in \`${path}\``, help);
    }
    for (const file of files) if (!found.has(resolve(file))) found.set(resolve(file), file);
  }
  return [...found.values()];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Whoever reads the file reports why it cannot be read.
    return false;
  }
}

function scenariosBelow(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw unreadable(folder, error);
  }
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return scenariosBelow(path);
      return isScenario(entry.name) ? [path] : [];
    });
}
