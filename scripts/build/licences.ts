import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The bundle holds copies of other packages, and their licences must travel with it. */
export function writeLicences(bundledFiles: readonly string[]): void {
  const folders = bundledFiles.flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const packagesByText = new Map<string, string[]>();
  for (const folder of [...new Set(folders)].sort()) {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /licen[cs]e|notice/i.test(file));
    const text =
      files.map((file) => readFileSync(join(folder, file), "utf8")).join("\n") || license;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), name]);
  }
  const entries = Array.from(packagesByText, ([text, names]) => `${names.join(", ")}\n\n${text}`);
  entries.push(
    "The names and positions of towns are from GeoNames, https://www.geonames.org, under CC BY 4.0,\n" +
      "https://creativecommons.org/licenses/by/4.0/. They are cut to the larger towns, and rounded.\n",
  );
  // The page may be put on a host of its own.
  for (const folder of ["dist", "dist/web"]) {
    writeFileSync(`${folder}/THIRD-PARTY-LICENCES.txt`, entries.join(`\n${"-".repeat(80)}\n`));
  }
}
