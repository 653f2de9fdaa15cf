/** The names of a table that has none: 1, 2, … */
export function numberedNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index + 1));
}

export const SUM_HELP =
  "If these are order lines, `points.sum = true` adds up the rows of each name.";

export interface Renaming {
  readonly row: number;
  readonly firstRow: number;
  readonly name: string;
}

/** Makes names unique in place: a second `Salem` becomes `Salem (2)`, unless that is taken. */
export function tellApart(names: string[]): { count: number; first?: Renaming } {
  const taken = new Set(names);
  if (taken.size === names.length) return { count: 0 };
  const lastSuffix = new Map<string, number>();
  let count = 0;
  let first: Renaming | undefined;
  names.forEach((name, row) => {
    let suffix = lastSuffix.get(name);
    if (suffix === undefined) return void lastSuffix.set(name, 1);
    do names[row] = `${name} (${++suffix})`;
    while (taken.has(names[row]));
    lastSuffix.set(name, suffix);
    first ??= { row, firstRow: names.indexOf(name), name };
    count++;
  });
  return { count, first };
}
