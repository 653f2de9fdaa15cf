import { mkdirSync, writeFileSync } from "node:fs";
import { Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import { allSettings } from "../../src/compiler/settings/catalog.ts";

const FOLDER = "src/compiler/settings/generated";
const NOTES = /^(x-.*|description|default|examples)$/;

/**
 * Loading Ajv and compiling the schema would take longer than all the rest of `clap check`.
 * Settings with the same rules share one function, which keeps the code small.
 */
export function generateValidator(): void {
  const ajv = new Ajv({ strict: true, messages: false, code: { source: true, esm: true } });
  const names = new Map<string, string>();
  const byPath = [];
  for (const { path, schema } of allSettings().filter(({ kind }) => kind === "setting")) {
    const rules = JSON.stringify(schema, (key, value) => (NOTES.test(key) ? undefined : value));
    if (!names.has(rules)) {
      names.set(rules, `allows${names.size}`);
      ajv.addSchema(JSON.parse(rules), names.get(rules));
    }
    byPath.push(`"${path}": ${names.get(rules)}`);
  }
  const code = standalone(ajv, Object.fromEntries([...names.values()].map((name) => [name, name])));
  const table = `export const VALIDATORS: Record<string, (value: unknown) => boolean> = { ${byPath.join()} };`;
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/validate.ts`, `// @ts-nocheck\n${code}\n${table}\n`);
}
