// Groups of cells by their axes, and the names that a reader sees for them.
import type { Scalar } from "../model/run-plan.ts";
import { axesKey, axesOfKind, axesWhere, groupBy } from "../results/axes.ts";
import type { Axes, ExperimentRecord } from "../results/documents.ts";
import { withoutShared } from "./text-width.ts";

const LONGEST_PATH = 32;

export interface Group<Member> {
  readonly name: string;
  readonly at: Axes;
  readonly members: Member[];
}

/** Values that speak for themselves, such as labels and files, go without their axis. */
export function nameOf(at: Axes): string {
  const isPlain = (path: string, value: Scalar): boolean =>
    typeof value === "string" && /^[^.]*$|\.file$/.test(path);
  return Object.entries(at)
    .map(([path, value]) => (isPlain(path, value) ? value : `${path}=${value}`))
    .join(" ");
}

/** Groups by the values on the axes that `keep` accepts, in the order of their first members. */
export function groupsOf<Member extends { readonly at: Axes }>(
  members: readonly Member[],
  keep: (path: string) => boolean,
): Group<Member>[] {
  return groupBy(members, ({ at }) => axesKey(axesWhere(at, keep))).map((own) => {
    const at = axesWhere(own[0].at, keep);
    return { name: nameOf(at), at, members: own };
  });
}

export function valuesOn(members: readonly { readonly at: Axes }[], path: string): Scalar[] {
  return [...new Set(members.flatMap(({ at }) => at[path] ?? []))];
}

/** The axes that take more than one value, in their order. */
export function sweptAxes(members: readonly { readonly at: Axes }[]): string[] {
  const paths = new Set(members.flatMap(({ at }) => Object.keys(at)));
  return [...paths].filter((path) => valuesOn(members, path).length > 1);
}

/** Those of them that have an order and a scale. A seed is a number, but has neither. */
export function numericAxes(members: readonly { readonly at: Axes }[]): string[] {
  return sweptAxes(members).filter(
    (path) =>
      !/(?:^|\.)seed$/.test(path) &&
      valuesOn(members, path).every((value) => typeof value === "number"),
  );
}

/** Where searches differ, the axes on which they do not. */
export function sharedAxes(record: ExperimentRecord): Axes {
  const searches = record.cells.map(({ at }) => ({ at: axesOfKind(record, at, "search") }));
  const swept = sweptAxes(searches);
  return axesWhere(
    Object.fromEntries(searches.flatMap(({ at }) => Object.entries(at))),
    (axis) =>
      swept.length > 0 && !swept.includes(axis) && !Object.hasOwn(record.control ?? {}, axis),
  );
}

/**
 * Takes out what would crowd every table and figure and tell nothing apart: what long paths share,
 * and the axes that all searches share.
 */
export function withShortNames(record: ExperimentRecord): ExperimentRecord {
  const { cells } = record;
  const files = new Map<string, Map<Scalar, string>>();
  for (const axis of sweptAxes(cells).filter((path) => path.endsWith(".file"))) {
    const paths = valuesOn(cells, axis).map(String);
    if (paths.every(({ length }) => length <= LONGEST_PATH)) continue;
    const cores = withoutShared(paths);
    const bare = cores.map((core) => core.replace(/^…|[-_. ]?…$/g, ""));
    const short = new Set(bare).size === paths.length ? bare : cores;
    files.set(axis, new Map(paths.map((path, i) => [path, short[i]])));
  }
  const shared = sharedAxes(record);
  if (files.size === 0 && Object.keys(shared).length === 0) return record;

  const shortened = (at: Axes): Axes =>
    Object.fromEntries(
      Object.entries(at)
        .filter(([axis]) => !Object.hasOwn(shared, axis))
        .map(([axis, value]) => [axis, files.get(axis)?.get(value) ?? value]),
    );
  const statistics = JSON.parse(JSON.stringify(record.statistics), (key, value) =>
    ["at", "a", "b"].includes(key) && typeof value === "object" ? shortened(value) : value,
  );
  return {
    ...record,
    cells: cells.map((cell) => ({ ...cell, at: shortened(cell.at) })),
    statistics,
  };
}
