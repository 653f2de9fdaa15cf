// The axes of a matrix, by what they vary. Only the values of a `search` axis are rivals.
import type { Axes, AxisKind, ExperimentRecord } from "./documents.ts";

const PROBLEM_SETTING =
  /^(((then_)?(min|max)imize|slack)$|(map|points|sites|existing|distances|depots|costs|weights|service|sizes|sources|vehicles|group|tie|pin|let|(require|measure|cost)\.[^.]+)\.)/;

/** These steer a search, though they stand in the problem's blocks. */
export const PENALTIES = new Set(["weights.penalty", "map.forbidden_cost"]);

export function kindOfSetting(path: string): AxisKind {
  if (path === "seed" || path === "solver.seed") return "seed";
  if (path === "evaluations" || path === "runs" || path === "solver.effort") return "budget";
  return PROBLEM_SETTING.test(path) && !PENALTIES.has(path) ? "problem" : "search";
}

/** An experiment, or as much of it as tells what its named axes vary. */
export type AxisKinds = Pick<ExperimentRecord, "axes">;

export function kindOf({ axes = {} }: AxisKinds, axis: string): AxisKind {
  return Object.hasOwn(axes, axis) ? axes[axis] : kindOfSetting(axis);
}

export function axesOfKind(experiment: AxisKinds, at: Axes, ...kinds: AxisKind[]): Axes {
  return axesWhere(at, (axis) => kinds.includes(kindOf(experiment, axis)));
}

export function axesWhere(at: Axes, keep: (path: string) => boolean): Axes {
  return Object.fromEntries(Object.entries(at).filter(([path]) => keep(path)));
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
