import type { Location } from "vscode-languageserver";
import { itemsOf, walk } from "../../grammar/tree.ts";
import type { Analysis } from "../analysis.ts";
import { locationOf } from "../diagnostics.ts";
import { letMentions } from "../formulas.ts";
import { optimizerNamed, replaced } from "../origins.ts";
import { touches } from "../positions.ts";

const START = { line: 0, character: 0 };

/**
 * From a path to its file, from the name of a `let` value or an optimizer to where it is given, and
 * from a setting to the one it replaces.
 */
export function definition(analysis: Analysis, offset: number): Location | null {
  const { links, tree, uriOf } = analysis;
  const link = links.find(({ span }) => touches(span, offset));
  if (link) return { uri: uriOf(link.path), range: { start: START, end: START } };

  const { lineage, catalog, formulas } = analysis;
  const used = letMentions(tree, catalog, formulas.lets).find(
    ({ name, isGiven }) => !isGiven && touches(name, offset),
  );
  for (const file of used ? lineage : []) {
    const given = letMentions(file.tree, catalog, [used!.name.text]).find((each) => each.isGiven);
    if (given) return locationOf(file.source.range(given.name), analysis);
  }

  const around = [...walk(tree.statements)]
    .map(({ statement }) => statement)
    .filter((each) => touches(each, offset));
  const [outermost, statement] = [around[0], around.at(-1)];
  if (!statement) return null;
  const words = [
    ...statement.path,
    ...(statement.kind === "setting" ? itemsOf(statement.value) : []),
  ];
  const word = words.find((each) => touches(each, offset));
  if (!word) return null;
  const isInExperiment =
    outermost !== statement &&
    outermost.kind === "block" &&
    outermost.path[0].text === "experiment";
  const experiment = isInExperiment ? (outermost.label?.text ?? "default") : undefined;
  const origin =
    ("text" in word && optimizerNamed(analysis, word.text)) ||
    replaced(analysis, statement, experiment);
  return origin ? locationOf(origin.source.range(origin.statement), analysis) : null;
}
