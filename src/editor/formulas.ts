// The formulas of a file, and the places that name a `let` value.
import { takesFormula } from "../compiler/bind/formulas.ts";
import type { Catalog } from "../compiler/settings/catalog.ts";
import { parseFormula } from "../grammar/formula/parse.ts";
import { partsOf, type Expression } from "../grammar/formula/tree.ts";
import { itemsOf, walk, type Name, type Placed, type Tree } from "../grammar/tree.ts";

/** Those of one setting. A single word counts where the setting would read it as one. */
export function formulasOf({ statement, names }: Placed, catalog: Catalog): Expression[] {
  const setting = catalog.lookup(catalog.withoutAxisWord(names));
  if (statement.kind !== "setting" || !setting || !takesFormula(setting.schema)) return [];
  return itemsOf(statement.value).flatMap((item) => {
    const read = item.kind === "word" && parseFormula(item.text, item.start);
    return item.kind === "formula" ? item.expression : read && !("code" in read) ? read : [];
  });
}

/** The name by which a part of a formula may stand for a `let` value. */
export function letNameIn(part: Expression): Name | undefined {
  if (part.kind === "column") return part.row.text === "let" ? part.column : undefined;
  return part.kind === "name" ? part : undefined;
}

export interface Mention {
  readonly name: Name;
  /** It gives the value outside any experiment, as `let.freight = 1` does. */
  readonly isGiven: boolean;
}

export function letMentions(tree: Tree, catalog: Catalog, lets: readonly string[]): Mention[] {
  return [...walk(tree.statements)]
    .flatMap((placed): Mention[] => {
      const { statement, names } = placed;
      const isPath = catalog.lookup(catalog.withoutAxisWord(names))?.schema["x-let"] !== undefined;
      const used = formulasOf(placed, catalog).flatMap((formula) =>
        [...partsOf(formula)].flatMap((part) => letNameIn(part) ?? []),
      );
      return [
        ...(isPath ? [{ name: statement.path.at(-1)!, isGiven: names[0] === "let" }] : []),
        ...used.map((name) => ({ name, isGiven: false })),
      ];
    })
    .filter(({ name }) => lets.includes(name.text));
}
