import { mkdirSync, writeFileSync } from "node:fs";
import { Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import { SETTINGS_SCHEMA } from "../../src/compiler/settings/schema.ts";

const FOLDER = "src/compiler/settings/generated";

/** Loading Ajv and compiling the schema would take longer than all the rest of `clap check`. */
export function generateValidator(): void {
  const withoutNotes = JSON.stringify(SETTINGS_SCHEMA, (key, value) =>
    key.startsWith("x-") || key === "description" ? undefined : value,
  );
  const ajv = new Ajv({ strict: true, messages: false, code: { source: true, esm: true } });
  const code = standalone(ajv, ajv.compile(JSON.parse(withoutNotes)));
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/validate.ts`, `// @ts-nocheck\n${code}\n`);
}
