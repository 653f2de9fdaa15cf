import type { Places } from "../../model/problem.ts";

const indexes = new WeakMap<readonly string[], Map<string, number>>();

/** The row of a name; the index behind it is built once for all cells that share the table. */
export function rowNamed({ names }: Places, name: string): number | undefined {
  let index = indexes.get(names);
  if (index === undefined) {
    index = new Map();
    for (let row = 0; row < names.length; row++) index.set(names[row], row);
    indexes.set(names, index);
  }
  return index.get(name);
}
