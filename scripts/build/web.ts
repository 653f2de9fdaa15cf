import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { BuildOptions } from "esbuild";
import type { GalleryStudy } from "../../src/web/page/folder/gallery.ts";

const OUTPUT = "dist/web";
const GALLERY = "scenarios/gallery";
/** The page opens with the first. */
const OWN_STUDIES = [
  "scenarios/gallery/clinics.clap",
  "scenarios/first.clap",
  "scenarios/thuringia.clap",
  "scenarios/table-3.clap",
];

export const WEB: BuildOptions = {
  entryPoints: { page: "src/web/index.ts", worker: "src/web/worker/main.ts" },
  outdir: OUTPUT,
  minifyIdentifiers: true,
  loader: { ".png": "empty" },
};

/** The page's files that are not code. Each study's data lies beside it, as a dropped file would. */
export function copyWebFiles(): void {
  mkdirSync(join(OUTPUT, "gallery"), { recursive: true });
  copyFileSync("src/web/index.html", join(OUTPUT, "index.html"));
  const others = readdirSync(GALLERY)
    .filter((name) => name.endsWith(".clap"))
    .map((name) => `${GALLERY}/${name}`);
  const studies = [...new Set([OWN_STUDIES[0], ...others, ...OWN_STUDIES])].map(
    (path): GalleryStudy => {
      const data: string[] = [];
      const text = readFileSync(path, "utf8").replace(/\bfile = "([^"]+)"/g, (_, named: string) => {
        // Under its own name it might stand in for a user's file, or be saved over it.
        const name = `gallery-${basename(named)}`;
        data.push(name);
        copyFileSync(join(dirname(path), named), join(OUTPUT, "gallery", name));
        return `file = "${name}"`;
      });
      return { title: /^scenario "(.*)"/m.exec(text)?.[1] ?? "A first scenario", text, data };
    },
  );
  writeFileSync(join(OUTPUT, "gallery/index.json"), JSON.stringify(studies));
}
