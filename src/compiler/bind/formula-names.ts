// The names that a scenario's formulas bring: its `let` values, and the labels that can be goals.
import { quoted } from "../../diagnostics/wording.ts";
import { isIdentifier } from "../../grammar/formula/tokens.ts";
import { walk, type Placed } from "../../grammar/tree.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { isBuiltInName } from "../formula/vocabulary.ts";
import { isMatrix, isOwnName } from "../settings/catalog.ts";
import { FORMULA_SETTINGS, FREE_WORDS, GOAL_SETTINGS } from "../settings/formula-schema.ts";
import { formula, type SchemaNode } from "../settings/schema-node.ts";
import type { ScenarioFile } from "./extends.ts";

export interface FormulaNames {
  /** `let` and the goals, as this scenario has them. */
  readonly nodes: Readonly<Record<string, SchemaNode>>;
  /** The free words that it uses as the language's own. */
  readonly used: ReadonlySet<string>;
}

/** The names from the top of a file or of a named value, and whether they are those of an axis. */
function pathOf({ statement, names }: Placed, axisWords: Set<string>): [string[], boolean] | null {
  if (!["experiment", "tune"].includes(names[0])) return [[...names], false];
  if (!isMatrix(names.slice(0, 2))) return [names.slice(1), false];
  if (names.length === 3 && statement.kind === "block" && statement.label) {
    axisWords.add(names[2]);
    return null;
  }
  return axisWords.has(names[2]) ? [names.slice(3), false] : [names.slice(2), true];
}

/** Why no `let` value can have this name, if so. */
export function letNameFault(name: string): string | undefined {
  if (isIdentifier(name) && !isBuiltInName(name) && !(name in Object.prototype)) return undefined;
  return isIdentifier(name) || (isOwnName(name) && !name.includes("-"))
    ? `That name is the language's own. Choose another, such as ${quoted(`my_${name}`)}.`
    : "Use letters, digits and `_`, starting with a letter. In a formula, `-` subtracts.";
}

/** `optimizers` are the scenario's own, which keep their names. */
export function formulaNames(
  files: readonly ScenarioFile[],
  optimizers: readonly string[],
  diagnostics: Diagnostics,
): FormulaNames {
  const [lets, labels, used] = [
    new Map<string, SchemaNode>(),
    new Set<string>(),
    new Set<string>(),
  ];
  for (const { source, tree } of files.toReversed()) {
    const axisWords = new Set<string>();
    for (const placed of walk(tree.statements)) {
      const { statement } = placed;
      const [[word, name, more] = [], isAxis] = pathOf(placed, axisWords) ?? [];
      if (!FREE_WORDS.includes(word) || optimizers.includes(word)) continue;
      used.add(word);
      const label = statement.kind === "block" && !name ? statement.label : undefined;
      if (label && (word === "measure" || word === "cost")) labels.add(label.text);
      // An axis that misspells a name must not declare another.
      if (word !== "let" || isAxis || !name || more || statement.kind !== "setting") continue;
      const help = letNameFault(name);
      if (help !== undefined) {
        diagnostics.error("invalid-label", {
          message: `a \`let\` value cannot be called ${quoted(name)}`,
          range: source.range(statement.path.at(-1)!),
          help,
        });
      }
      const kind = statement.value.kind === "string" ? "text" : "formula";
      lets.set(name, formula("A value of your own.", [], { "x-let": kind, "x-like": "cost.min" }));
    }
  }
  const goals = Object.entries(GOAL_SETTINGS)
    .filter(([, node]) => node["x-goal"] && labels.size > 0)
    .map(([word, node]) => [word, { ...node, enum: [...new Set([...node.enum!, ...labels])] }]);
  const own = lets.size > 0 && {
    let: { ...FORMULA_SETTINGS.let, properties: Object.fromEntries(lets) },
  };
  return { nodes: { ...Object.fromEntries(goals), ...own }, used };
}
