import type { Axes } from "./documents.ts";

const PROBLEM_BLOCK = /^(map|points|sites|existing|distances|depots|costs|weights)\./;

/** These steer a search, though they stand in the problem's blocks. */
export const PENALTIES = new Set(["weights.penalty", "map.forbidden_cost"]);

export function isProblemAxis(path: string): boolean {
  return PROBLEM_BLOCK.test(path) && !PENALTIES.has(path);
}

export function axesWhere(at: Axes, keep: (path: string) => boolean): Axes {
  return Object.fromEntries(Object.entries(at).filter(([path]) => keep(path)));
}

export function problemAxes(at: Axes): Axes {
  return axesWhere(at, isProblemAxis);
}

export function searchAxes(at: Axes): Axes {
  return axesWhere(at, (path) => !isProblemAxis(path));
}

/** Equal for equal axes, whatever their order. */
export function axesKey(at: Axes): string {
  return JSON.stringify(Object.entries(at).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** As in `depots.max=4 pso rpk`. */
export function axesLabel(at: Axes): string {
  return Object.entries(at)
    .map(([path, value]) =>
      path === "algorithm" || path === "encoding" ? `${value}` : `${path}=${value}`,
    )
    .join(" ");
}

/** Groups in the order of their first items. */
export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function byAxes<Item extends { readonly at: Axes }>(
  items: readonly Item[],
): Map<string, Item> {
  return new Map(items.map((item) => [axesKey(item.at), item]));
}
