import type { Source } from "../../diagnostics/source.ts";
import { parseAs } from "../yaml/read.ts";
import { yamlLines } from "../yaml/write.ts";
import type { ExplanationDocument } from "./document.ts";
import { EXPLANATION_SCHEMA } from "./schema.ts";

export function explanationLines(document: ExplanationDocument): Iterable<string> {
  return yamlLines(document, EXPLANATION_SCHEMA);
}

/** Undefined for a file of another kind. It is told by its text, so that no large file is parsed twice. */
export function parseIfExplanation(source: Source): ExplanationDocument | undefined {
  return /^asked:/m.test(source.text) ? parseAs(source, EXPLANATION_SCHEMA) : undefined;
}
