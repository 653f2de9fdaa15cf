// Our own layout (write.ts) has a lean reader (own-layout.ts), which declines whatever it is not sure
// of; that goes to the `yaml` package (any-layout.ts). Either way the schema then checks the value.
import { Ajv, type ErrorObject } from "ajv";
import { ClapError } from "../../diagnostics/errors.ts";
import type { Source } from "../../diagnostics/source.ts";
import { FORMAT, isResults, type ClapDocument } from "../documents.ts";
import { isExplanation } from "../explanation/document.ts";
import { PLAN_SCHEMA } from "../schema/plan.ts";
import { RESULTS_SCHEMA } from "../schema/results.ts";
import type { Schema } from "../schema/schema.ts";
import { formatPath, Locator } from "./locate.ts";
import { fileError } from "./file-error.ts";
import { parseYaml, refuseConflicts } from "./parse.ts";

const WRITE_AGAIN =
  "Restore it from version control, or write it again with `clap run` or `solve`.";

/** A header is the first line but for comments, in any layout that keeps our order of keys. */
const OUR_HEADER = /^(?:(?:#.*|---|) *\r?\n){0,100}format:[ \t]*(\d{1,9})\b.*\s*(?:engine:|\w*$)/;
const OUR_KEYS = ["engine", "scenario", "experiments", "plan"];
const LAST_KEY = /^complete:[ \t]*true\b/im;

const ajv = new Ajv({ allowUnionTypes: true, meta: false, validateSchema: false, verbose: true });

/** Reads a results or plan file that clap wrote, and holds it to its schema. */
export function parseDocument(source: Source): ClapDocument {
  const document = parseIfStored(source);
  if (document) return document;
  const help = "Score it first: `clap evaluate SCENARIO PLAN --out FILE`.";
  const message = `\`${source.file}\` is not a file that clap wrote, though it may be a hand-written plan`;
  throw fileError(source, 0, "not-a-clap-file", message, help);
}

/** The same, but undefined for what may be a hand-written plan. */
export function parseIfStored(source: Source): ClapDocument | undefined {
  refuseUnfinished(source);
  const value = parseYaml(source, "typed");
  if (!isMapping(value)) throw notOurs(source);
  const isOurs = "format" in value && OUR_KEYS.some((key) => key in value);
  const isSealed = isOurs && ("fingerprint" in value || "complete" in value);
  if (!isSealed && ("plan" in value || "depots" in value)) return undefined;
  if (!isOurs) throw notOurs(source);
  refuseNewer(source, value.format);
  if ("traces" in value) {
    const message = `\`${source.file}\` holds traces, not results or a plan`;
    throw fileError(source, 0, "wrong-kind-of-file", message, "Name the results file beside it.");
  }
  if (isExplanation(value)) {
    const message = `\`${source.file}\` holds an explanation, not results or a plan`;
    throw fileError(source, 0, "wrong-kind-of-file", message, "Name the plan file beside it.");
  }
  const schema: Schema<ClapDocument> = "experiments" in value ? RESULTS_SCHEMA : PLAN_SCHEMA;
  const document = validated(source, value, schema);
  markMissingPositions(document);
  return document;
}

/** Reads any other file of ours. */
export function parseAs<Value>(source: Source, schema: Schema<Value>): Value {
  refuseUnfinished(source);
  return validated(source, parseYaml(source, "typed"), schema);
}

function validated<Value>(source: Source, value: unknown, schema: Schema<Value>): Value {
  const validate = ajv.compile<Value>(schema);
  if (validate(value)) return value;
  throw invalid(source, validate.errors![0]);
}

/** A coordinate that is null in the file is NaN in memory, so that it stays a number. */
function markMissingPositions(document: ClapDocument): void {
  const plans = isResults(document)
    ? Object.values(document.experiments).flatMap(({ cells }) => cells.map(({ best }) => best))
    : [document.plan];
  for (const depot of plans.flatMap((plan) => plan?.depots ?? [])) {
    Object.assign(depot, { x: depot.x ?? NaN, y: depot.y ?? NaN });
  }
  for (const row of (!isResults(document) && document.points?.rows) || []) {
    if (row[1] === null || row[2] === null) Object.assign(row, [row[0], NaN, NaN]);
  }
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Works on the text, as a file that is newer or cut short may not even parse. */
export function refuseUnfinished(source: Source): void {
  const header = OUR_HEADER.exec(source.text);
  if (header === null) return;
  refuseNewer(source, header[1]);
  if (LAST_KEY.test(source.text)) return;
  refuseConflicts(source);
  throw fileError(
    source,
    source.text.trimEnd().length,
    "cut-short",
    `\`${source.file}\` is cut short: it lacks its last line, \`complete: true\``,
    WRITE_AGAIN,
  );
}

export function refuseNewer(source: Source, format: unknown): void {
  if (!(Number(format) > FORMAT)) return;
  throw fileError(
    source,
    Math.max(0, source.text.indexOf("format")),
    "newer-format",
    `\`${source.file}\` has format ${format}, which is newer than this clap's format ${FORMAT}`,
    "Upgrade clap to read it.",
  );
}

function notOurs(source: Source): ClapError {
  const verdict = source.text.trim() === "" ? "is empty, so it is not" : "is not";
  const help = "Name a file that `clap run`, `solve` or `evaluate` wrote.";
  const message = `\`${source.file}\` ${verdict} a clap results or plan file`;
  return fileError(source, 0, "not-a-clap-file", message, help);
}

function invalid(source: Source, error: ErrorObject): ClapError {
  const path = error.instancePath
    .split("/")
    .slice(1)
    .map((step) => (/^\d+$/.test(step) ? Number(step) : unescapePointer(step)));
  const extra: string | undefined = error.params.additionalProperty;
  const shown =
    typeof error.data === "object" && error.data !== null ? "" : `, not \`${error.data}\``;
  const fault =
    extra === undefined ? `${error.message}${shown}` : `has an unknown key \`${extra}\``;
  const subject = path.length > 0 ? `\`${formatPath(path)}\`` : "it";
  const locator = new Locator(source);
  return new ClapError([
    {
      severity: "error",
      code: "invalid-file",
      message: `\`${source.file}\` is not a valid clap file: ${subject} ${fault}`,
      range: extra === undefined ? locator.rangeOf(path) : locator.rangeOf([...path, extra], "key"),
      help: WRITE_AGAIN,
    },
  ]);
}

function unescapePointer(step: string): string {
  return step.replaceAll("~1", "/").replaceAll("~0", "~");
}
