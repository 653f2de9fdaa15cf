// What a scenario adds to the settings. It is gathered before binding, so order plays no part.
import { quoted } from "../../diagnostics/wording.ts";
import { pathText, walk, type Block, type Statement } from "../../grammar/tree.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { BUILT_IN, Catalog, isOwnName } from "../settings/catalog.ts";
import { block, type SchemaNode } from "../settings/schema-node.ts";
import { RUN_SETTINGS } from "../settings/search-schema.ts";
import type { ScenarioFile } from "./extends.ts";
import { formulaNames } from "./formula-names.ts";
import { ownSettingNode } from "./own-setting.ts";
import type { Reader } from "./values.ts";

type Nodes = Record<string, SchemaNode>;

/** The language's settings, with `gwo.population` for an optimizer and `group.north.max` for a rule. */
export function catalogOf(files: readonly ScenarioFile[], diagnostics: Diagnostics): Catalog {
  const optimizers: Nodes = {};
  const rules: Nodes = {};
  for (const { source, tree } of files.toReversed()) {
    for (const { statement, names } of walk(tree.statements)) {
      if (statement.kind !== "block") continue;
      if (names.join(".") === "optimizer")
        Object.assign(optimizers, optimizerNode({ source, diagnostics }, statement));
      else if (statement.label) addRule(rules, pathText(statement.path), statement.label.text);
    }
  }
  const own = Object.keys(optimizers);
  const { nodes, used } = formulaNames(files, own, diagnostics);
  if (own.length + Object.keys(rules).length + used.size === 0) return BUILT_IN;
  const algorithm = { ...RUN_SETTINGS.algorithm, enum: [...RUN_SETTINGS.algorithm.enum!, ...own] };
  return new Catalog({ ...rules, ...nodes, ...optimizers, algorithm }, used);
}

/** Whether a statement of an optimizer declares its settings, which `catalogOf` has read. */
export function declaresSettings(statement: Statement): boolean {
  if (statement.kind === "block") return statement.path[0].text === "settings";
  return statement.kind === "setting" && pathText(statement.path).startsWith("settings.");
}

function addRule(rules: Nodes, word: string, label: string): void {
  const schema = ["experiment", "tune", "optimizer"].includes(word)
    ? undefined
    : BUILT_IN.lookup([word])?.schema;
  if (!schema?.["x-labelled"] || !/^[^.]+$/.test(label) || label in schema.properties!) return;
  const settings = Object.entries(schema.properties!).map(([name, node]) => [
    name,
    { ...node, "x-like": `${word}.${name}` },
  ]);
  const rule = block(
    `The ${word} ${quoted(label)}, to change one of its settings.`,
    Object.fromEntries(settings),
    { "x-like": word },
  );
  rules[word] ??= { ...schema, properties: { ...schema.properties } };
  (rules[word].properties as Nodes)[label] = rule;
}

function optimizerNode({ source, diagnostics }: Reader, { label, path, statements }: Block): Nodes {
  const name = label?.text ?? "";
  const isTaken = name === "own" || BUILT_IN.isReserved(name);
  if (!isOwnName(name) || isTaken) {
    diagnostics.error("invalid-label", {
      message: label
        ? `an optimizer cannot be called ${quoted(name)}`
        : "this optimizer has no name",
      range: source.range(label ?? path[0]),
      help: isTaken
        ? `That name is the language's own. Choose another, such as ${quoted(`my_${name}`)}.`
        : 'Give it one word of letters, digits, `_` and `-`, as in `optimizer "gwo" { … }`.',
    });
    return {};
  }
  const settings: Nodes = {};
  const lines = statements
    .filter(declaresSettings)
    .flatMap((line) =>
      line.kind === "block" && line.path.length === 1 ? line.statements : [line],
    );
  for (const line of lines) {
    if (line.kind === "broken") continue;
    const key = line.kind === "row" ? "" : pathText(line.path).replace(/^settings\./, "");
    const node = line.kind !== "row" && ownSettingNode({ source, diagnostics }, name, line);
    const range = source.range(line);
    if (Object.hasOwn(settings, key)) {
      const message = `\`${name}.${key}\` is given twice`;
      diagnostics.error("repeated-setting", { message, range, help: "Keep one of the two." });
    } else if (!isOwnName(key) || !node) {
      diagnostics.error("invalid-value", {
        message: `${quoted(source.text.slice(line.start, line.end).replace(/\s+/g, " "))} cannot be a setting of an optimizer`,
        range,
        help: `Write a word, \`=\` and one number, text, \`true\` or \`false\`. To limit a number, write \`${key || "NAME"} { default = 30, range = 3..200, whole = true }\`. To try several values, make \`${name}.${key || "NAME"}\` an axis.`,
      });
    } else settings[key] = node;
  }
  return { [name]: block(`The settings of your optimizer \`${name}\`.`, settings) };
}
