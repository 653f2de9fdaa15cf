/** A JSON Schema that also tells the writer the order of the keys and what goes on one line. */
export interface Schema {
  readonly [keyword: string]: unknown;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema | readonly Schema[];
  readonly [ONE_LINE]?: true;
}

/** A symbol, so that it stays out of the published schemas. */
export const ONE_LINE = Symbol("one line");

export const TEXT = { type: "string" };
export const NUMBER = { type: "number" };
export const FIGURE = { type: ["number", "null"] };
export const COUNT = { type: "integer", minimum: 0 };
export const ORDINAL = { type: "integer", minimum: 1 };
export const SHARE = { type: "number", minimum: 0, maximum: 1 };
export const BOOLEAN = { type: "boolean" };

/** A mapping with these keys and no others. A key that ends in `?` may be left out. */
export function record(fields: Readonly<Record<string, Schema>>): Schema {
  const entries = Object.entries(fields);
  return {
    type: "object",
    required: Object.keys(fields).filter((key) => !key.endsWith("?")),
    properties: Object.fromEntries(entries.map(([key, field]) => [key.replace("?", ""), field])),
    additionalProperties: false,
  };
}

/** A `record` on one line. */
export function line(fields: Readonly<Record<string, Schema>>): Schema {
  return oneLine(record(fields));
}

export function oneLine(schema: Schema): Schema {
  return { ...schema, [ONE_LINE]: true };
}

export function listOf(items: Schema): Schema {
  return { type: "array", items };
}

export function about(description: string, schema: Schema): Schema {
  return { description, ...schema };
}
