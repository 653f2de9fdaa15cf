// The layout is ours, not a library's: a dependency's update must not change a results file's bytes.
import { isResults, type ClapDocument } from "../documents.ts";
import { PLAN_SCHEMA } from "../schema/plan.ts";
import { RESULTS_SCHEMA } from "../schema/results.ts";
import { ONE_LINE, type Schema } from "../schema/schema.ts";
import { formatScalar, formatText } from "./scalars.ts";

type Field = [key: string, value: unknown, schema: Schema | undefined];

export function formatDocument(document: ClapDocument): string {
  return [...documentLines(document)].join("");
}

/** The file a line at a time, each with its line break. */
export function documentLines(document: ClapDocument): Iterable<string> {
  return blockLines(document, isResults(document) ? RESULTS_SCHEMA : PLAN_SCHEMA, "", "");
}

/** Any mapping, laid out as a schema says. */
export function yamlLines(value: object, schema: Schema): Iterable<string> {
  return blockLines(value, schema, "", "");
}

/** `lead` stands in for the indent on the first line, where it may hold a list's dash. */
function* blockLines(
  value: object,
  schema: Schema | undefined,
  indent: string,
  lead: string,
): Generator<string> {
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const itemSchema = schema?.items;
    for (const item of value) {
      if (fitsOneLine(item, itemSchema)) yield `${lead}- ${flow(item, itemSchema)}\n`;
      else yield* blockLines(item, itemSchema, inner, `${lead}- `);
      lead = indent;
    }
    return;
  }
  for (const [key, field, fieldSchema] of fieldsOf(value, schema)) {
    if (fitsOneLine(field, fieldSchema)) {
      yield `${lead}${key}: ${flow(field, fieldSchema)}\n`;
    } else {
      yield `${lead}${key}:\n`;
      yield* blockLines(field as object, fieldSchema, inner, inner);
    }
    lead = indent;
  }
}

function fitsOneLine(value: unknown, schema: Schema | undefined): boolean {
  if (typeof value !== "object" || value === null || schema?.$comment === ONE_LINE) return true;
  if (Array.isArray(value)) return value.length === 0 || schema === undefined;
  return Object.values(value).every((field) => field === undefined);
}

function flow(value: unknown, schema: Schema | undefined): string {
  if (typeof value !== "object" || value === null) return formatScalar(value);
  if (Array.isArray(value)) return `[${value.map((item) => flow(item, undefined)).join(", ")}]`;
  const fields = fieldsOf(value, schema).map(([key, field, of]) => `${key}: ${flow(field, of)}`);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

/** In the schema's order where it has one, so that a record read from a file is written alike. */
function fieldsOf(value: object, schema: Schema | undefined): Field[] {
  const fields: Field[] = [];
  const { properties, additionalProperties } = schema ?? {};
  const anyField = typeof additionalProperties === "object" ? additionalProperties : undefined;
  const isListed = (key: string): boolean => !!properties && Object.hasOwn(properties, key);
  const others = properties && !anyField ? [] : Object.keys(value).filter((key) => !isListed(key));
  for (const key of [...Object.keys(properties ?? {}), ...others]) {
    const field = (value as Record<string, unknown>)[key];
    if (field === undefined) continue;
    fields.push(
      isListed(key) ? [key, field, properties![key]] : [formatText(key), field, anyField],
    );
  }
  return fields;
}
