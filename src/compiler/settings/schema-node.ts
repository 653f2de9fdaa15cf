import * as Type from "typebox/type";
import type { Scalar } from "../../model/run-plan.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import type { KnownName } from "../formula/vocabulary.ts";

/** JSON Schema, as TypeBox builds it and ajv checks it. Keywords that begin with `x-` are our own. */
export interface SchemaNode {
  readonly [keyword: string]: unknown;
  readonly description?: string;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly anyOf?: readonly SchemaNode[];
  readonly properties?: Readonly<Record<string, SchemaNode>>;
  readonly default?: Scalar;
  readonly examples?: string[];
  /** The default in words, where it depends on other settings. */
  readonly "x-default"?: string;
  /** What the setting takes, in words, where the keywords would read badly. */
  readonly "x-accepts"?: string;
  /** Values outside this interval are possible, but get a warning. */
  readonly "x-usual"?: { readonly min: number; readonly max?: number };
  /** Names that people try for this setting. They are suggested, never accepted. */
  readonly "x-guesses"?: readonly string[];
  /** The value is a path, relative to the scenario. */
  readonly "x-file"?: true;
  /** The value is a range or a list, so it cannot be an axis. */
  readonly "x-compound"?: true;
  /** The node is a block, which holds settings and perhaps rows. */
  readonly "x-block"?: true;
  readonly "x-rows"?: "table" | "grid";
  /** The block adds nothing to the paths of the settings in it, as an experiment does not. */
  readonly "x-scope"?: true;
  /** An own optimizer's setting has a whole default, and does not say whether it takes fractions. */
  readonly "x-maybe-whole"?: true;
  /** The block takes a label, and may be repeated. */
  readonly "x-labelled"?: true;
  /** The block may also hold settings of the scenario, which it changes for itself. */
  readonly "x-changes"?: true;
  /** What messages call one such block. */
  readonly "x-noun"?: string;
  /** The value is a list of the names of such places. */
  readonly "x-names"?: "sites" | "points";
  /** The node is one that a scenario adds, and is checked like the setting of this path. */
  readonly "x-like"?: string;
  /** The node is a setting of the user's own optimizer. */
  readonly "x-own"?: true;
  /** The value is a formula that knows these names, besides the `let` values. */
  readonly "x-knows"?: readonly KnownName[];
  /** The node is a `let` value, which was declared as this. */
  readonly "x-let"?: "text" | "formula";
  /** The choice takes the labels of measures too. */
  readonly "x-goal"?: true;
  /** The setting has no effect unless one of these is given. */
  readonly "x-requires"?: readonly string[];
  /** The setting has no effect unless its block reads a file. */
  readonly "x-file-only"?: true;
}

type Properties = Record<string, SchemaNode>;

const CLOSED = { additionalProperties: false };
const TEXT = { pattern: "." };

export function block(description: string, properties: Properties, more?: SchemaNode): SchemaNode {
  const options = { description, required: [], ...CLOSED, "x-block": true, ...more };
  return { ...Type.Object(properties, options) };
}

export function number(description: string, more?: SchemaNode): SchemaNode {
  return { ...Type.Number({ description, ...more }) };
}

export function whole(description: string, minimum: number, more?: SchemaNode): SchemaNode {
  return { ...Type.Integer({ description, minimum, maximum: Number.MAX_SAFE_INTEGER, ...more }) };
}

export function share(description: string, more?: SchemaNode): SchemaNode {
  return number(description, { minimum: 0, maximum: 1, ...more });
}

export function flag(description: string, more?: SchemaNode): SchemaNode {
  return { ...Type.Boolean({ description, ...more }) };
}

/** A list whose items are kept as they are spelt. One item needs no brackets. */
export function texts(description: string, more?: SchemaNode): SchemaNode {
  return {
    ...Type.Array(Type.String(TEXT), { description, minItems: 1, "x-compound": true, ...more }),
  };
}

export function names(description: string, of: "sites" | "points", more?: SchemaNode): SchemaNode {
  return texts(description, { "x-accepts": "a name, or a list of names", "x-names": of, ...more });
}

/** A plain number passes the schema. Any other formula is checked by the pass for formulas. */
export function formula(
  description: string,
  knows: readonly KnownName[],
  more?: SchemaNode,
): SchemaNode {
  const of = knows.length > 0 ? ` of ${listed(knows.map(quoted))}` : "";
  return {
    description,
    anyOf: [{ type: "number" }, { type: "string" }],
    "x-accepts": `a formula${of}`,
    "x-knows": knows,
    ...more,
  };
}

export function choice(
  description: string,
  values: readonly string[],
  more?: SchemaNode,
): SchemaNode {
  return { ...Type.Enum([...values], { description, ...more }) };
}

export function file(description: string, example: string): SchemaNode {
  return {
    ...Type.String({ description, ...TEXT }),
    examples: [`"${example}"`],
    "x-accepts": "a path in quotes",
    "x-file": true,
    "x-guesses": ["path", "source", "csv", "data", "filename"],
  };
}

/** `from..to` as JSON, with a `step` if one is allowed. */
export function rangeOf(end: SchemaNode, step?: SchemaNode): SchemaNode {
  const stepped: Properties = step ? { step: Type.Optional(step) } : {};
  return { ...Type.Object({ from: end, to: end, ...stepped }, CLOSED) };
}
