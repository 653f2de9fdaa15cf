// The scenario that `clap tune` writes. Its first line seals the rest, so that no edit is overwritten.
import { readFileSync } from "node:fs";
import { failure } from "../../diagnostics/errors.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import type { Destination } from "../resumable-run.ts";
import { holdsData } from "../store/results-file.ts";

export function sealed(text: string): string {
  const seal = fingerprint([text]).slice(0, 8);
  return `# Written by \`clap tune\` (${seal}). To add to it, extend it.\n${text}`;
}

export function refuseEdited({ path, output }: Destination): void {
  if (!holdsData(output)) return;
  const text = readFileSync(output.file!, "utf8").replace(/^\ufeff|\r(?=\n)/g, "");
  if (text === sealed(text.slice(text.indexOf("\n") + 1))) return;
  throw failure(
    "edited-output",
    `\`${path}\` is not as \`clap tune\` left it, so it may hold your own work`,
    "It was left alone. Remove it, or choose another file with --out.",
  );
}
