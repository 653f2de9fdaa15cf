import { partsOf } from "../../grammar/formula/tree.ts";
import { FORMULA_SETTINGS } from "../settings/formula-schema.ts";
import { isFormulaValue, type Entry, type Layer } from "../settings/layer.ts";

/** The rows that each block's table can be. A depot may stand on a point. */
export const ROWS_OF: Record<string, readonly string[]> = {
  points: ["point", "depot"],
  sites: ["depot"],
  existing: ["depot"],
  sources: ["source"],
  sizes: ["size"],
  distances: ["lane"],
};

/**
 * By block, the columns that any formula of a scenario names. They are gathered before anything is
 * read, so that a file is read once, and a typed table may have a column that only one cell uses.
 */
export function wantedColumns(layers: readonly Layer[]): Map<string, string[]> {
  const mentions = layers
    .flatMap((layer) => layer.allEntries())
    .flatMap(({ value }) => (isFormulaValue(value) ? [...partsOf(value.expression)] : []))
    .filter((part) => part.kind === "column");
  const wanted = Object.entries(ROWS_OF).map(([block, rows]): [string, string[]] => {
    const names = mentions
      .filter(({ row }) => rows.includes(row.text))
      .map(({ column }) => column.text);
    return [block, [...new Set(names)].sort()];
  });
  return new Map(wanted.filter(([, names]) => names.length > 0));
}

/** Whether some formula could not be read, and so may have named any column. */
export function hasFaultyFormula(layers: readonly Layer[]): boolean {
  const isFaulty = ({ path, value }: Entry): boolean =>
    value === undefined && /^(let|require|measure|cost)\.|\.(where|scale)$/.test(path);
  return layers.some(
    (layer) =>
      layer.allEntries().some(isFaulty) ||
      [...layer.labelled.values()].some(
        ({ path, layer: own }) => path in FORMULA_SETTINGS && own.damaged.size > 0,
      ),
  );
}
