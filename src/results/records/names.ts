import { modulesOf, sizesAt, sizeText } from "../../model/location.ts";
import type { Location } from "../../model/plan.ts";
import type { Places, Problem } from "../../model/problem.ts";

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

/** The size of this name, in so many modules, that is on offer at a place or, failing that, anywhere. */
export function sizeNamed(
  problem: Problem,
  place: Location,
  name: string,
  modules = 1,
): number | undefined {
  const names = problem.sizes?.names ?? [];
  return [...sizesAt(problem, place), ...names.keys()].find(
    (row) => names[row] === name && (modulesOf(problem, row) ?? 1) === modules,
  );
}

/** A stored depot's size as people read it, with its modules. */
export function sizeOfRecord({
  size,
  modules,
}: {
  size?: string;
  modules?: number;
}): string | undefined {
  return size === undefined ? undefined : sizeText(size, modules);
}
