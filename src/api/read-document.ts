import { failure, type ClapError } from "../diagnostics/errors.ts";
import {
  isResults,
  type ClapDocument,
  type PlanDocument,
  type ResultsDocument,
} from "../results/documents.ts";
import { parseDocument } from "../results/yaml/read.ts";
import { readSourceOrRevision } from "./read-source.ts";

/** Reads a results or plan file, given by its path or as a git `REVISION:PATH`. */
export async function readDocument(file: string): Promise<ClapDocument> {
  return parseDocument(await readSourceOrRevision(file));
}

export async function readResults(file: string): Promise<ResultsDocument> {
  const document = await readDocument(file);
  if (!isResults(document)) throw wrongKind(file, "a plan, not results", "run");
  return document;
}

export async function readPlan(file: string): Promise<PlanDocument> {
  const document = await readDocument(file);
  if (isResults(document)) throw wrongKind(file, "results, not a plan", "solve");
  return document;
}

function wrongKind(file: string, kinds: string, command: string): ClapError {
  const help = `Name a file that \`clap ${command}\` wrote.`;
  return failure("wrong-kind-of-file", `\`${file}\` holds ${kinds}`, help);
}
