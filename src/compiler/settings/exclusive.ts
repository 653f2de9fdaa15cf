import { allSettings } from "./catalog.ts";

const TABLES = allSettings().filter(({ path, rows }) => rows === "table" && path !== "points");

/** Ways to say the same thing. One place may use only one; a later place replaces the others. */
const ALTERNATIVES: readonly (readonly (readonly string[])[])[] = [
  [
    ["points"],
    ["points.file"],
    ["points.random.count", "points.random.seed", "points.random.demand"],
  ],
  ...TABLES.map(({ path }) => [[path], [`${path}.file`]]),
  [["map.grid"], ["map.grid.file"], ["map.grid.rows", "map.grid.columns"]],
  [["map.forbid.file"], ["map.forbid.rows", "map.forbid.columns"]],
  [["optimizer.module"], ["optimizer.command"]],
  [["minimize"], ["maximize"]],
  [["then_minimize"], ["then_maximize"]],
  [["depots.count"], ["depots.min", "depots.max"]],
];

const EXCLUDED = new Map(
  ALTERNATIVES.flatMap((ways) =>
    ways.flatMap((way) => way.map((path) => [path, ways.filter((other) => other !== way).flat()])),
  ),
);

export function excludedBy(path: string): readonly string[] {
  return EXCLUDED.get(path) ?? [];
}

/** A later `depots.min` leaves an earlier `depots.count` standing, as the maximum. */
export function replacersOf(path: string): readonly string[] {
  return path === "depots.count" ? ["depots.max"] : excludedBy(path);
}
