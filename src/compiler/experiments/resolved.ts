import type { Problem } from "../../model/problem.ts";
import type { Cell, Scalar, SettingsTree, GeneSearch } from "../../model/run-plan.ts";
import { changedCells } from "../problem/cells.ts";
import { CELL_COLUMNS, cellOf, type CellPath } from "../settings/cells.ts";
import { allSettings, lookupSetting } from "../settings/catalog.ts";
import {
  isFormulaValue,
  type InlineRows,
  type Labelled,
  type Layer,
  type SettingValue,
} from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import type { DeclaredOptimizers } from "./own-optimizers.ts";
import { UNUSED, type Branch, type Matrix } from "./matrix.ts";
import { isOwnOptimizer, whyUnused } from "./usage.ts";

type Resolved = SettingsTree[string];
type Tree = Record<string, Resolved>;

const limit = (value: number, none: number): number | null => (value === none ? null : value);

/** Settings whose default depends on the others, read back from what was built. */
const FROM_PROBLEM: Record<string, (problem: Problem) => Resolved> = {
  "map.x": ({ map }) => [map.x.min, map.x.max],
  "map.y": ({ map }) => [map.y.min, map.y.max],
  "map.distance": ({ map }) => map.distance,
  "map.grid.rows": ({ map }) => map.grid.rows,
  "map.grid.columns": ({ map }) => map.grid.columns,
  "depots.min": ({ depots }) => depots.min,
  "depots.max": ({ depots }) => (depots.unlimited ? null : depots.max),
  "depots.placement": ({ depots }) => depots.placement,
  "depots.min_load": ({ depots }) => limit(depots.minLoad, 0),
  "depots.max_load": ({ depots }) => limit(depots.maxLoad, Infinity),
  "depots.max_distance": ({ depots }) => limit(depots.maxDistance, Infinity),
};

const FROM_SWARM: Record<string, (search: GeneSearch) => Resolved> = {
  "map.forbidden_cost": ({ penalties }) => penalties.forbiddenCell,
  "weights.penalty": ({ penalties }) => penalties.violation,
};

/** The paper's model is written out in full. Any other setting is off by default, and shows if given. */
const STATED_AT_DEFAULT =
  /^(map\.(coordinates|rounding|detour)$|points\.random\.|costs\.(transport$|setup$|operating\.)|weights\.(transport|setup|operating)$|(pso|de|abc|ldes)\.(?!at_bound)|solver\.(gap|seed)$|(runs|seed|evaluations|encoding)$)/;

/** What `clap solve` works from. */
export function scenarioSettings(settings: Settings, problem: Problem): SettingsTree {
  return resolve(
    settings,
    [{ settings, algorithm: "solver" }],
    new Set(["algorithm"]),
    [problem],
    [],
  );
}

/**
 * The settings that the cells use and share. Those that differ between them are under `matrix`, and
 * what each named value sets is under its axis's word.
 */
export function experimentSettings(
  matrix: Matrix,
  cells: readonly Cell[],
  optimizers: DeclaredOptimizers,
): SettingsTree {
  const { branches } = matrix;
  const axes = matrix.axes.filter((_, axis) =>
    branches.some(({ picks }) => picks[axis].length > 0),
  );
  const shared = matrix.settingsAt(matrix.axes.map(({ named }) => (named ? UNUSED : 0)));
  const tree = resolve(
    shared,
    branches,
    new Set(axes.map(({ path }) => path)),
    [...new Set(cells.map(({ problem }) => problem))],
    cells.flatMap(({ search }) => (search.algorithm === "solver" ? [] : [search])),
  );
  for (const block of shared.labelled("optimizer")) {
    const name = block.label!;
    if (!branches.some(({ algorithm }) => algorithm === name)) continue;
    const { defaults } = optimizers.get(name)!;
    const { patience: _, ...declared } = blockValues(block);
    place(tree, `optimizer.${name}`, declared);
    for (const [key, usual] of Object.entries(defaults)) {
      const path = `${name}.${key}`;
      if (!axes.some((axis) => axis.path === path))
        place(tree, path, shared.optional(path) ?? usual);
    }
  }
  for (const { path, choices } of axes.filter(({ named }) => named)) {
    tree[path] = Object.fromEntries(choices.map(({ value, layer }) => [value, layerValues(layer)]));
  }
  const values = axes.map(({ path, choices }) => [path, choices.map(({ value }) => value)]);
  return { ...tree, matrix: Object.fromEntries(values) };
}

function resolve(
  settings: Settings,
  users: readonly Pick<Branch, "algorithm" | "settings">[],
  leftOut: ReadonlySet<string>,
  problems: readonly Problem[],
  swarms: readonly GeneSearch[],
): Tree {
  const valueOf = (path: string, isFile: boolean): Resolved | undefined => {
    if (path in FROM_PROBLEM) return common(problems.map(FROM_PROBLEM[path]));
    if (path in FROM_SWARM) return common(swarms.map(FROM_SWARM[path]));
    if (path === "solver.effort" || path === "points.first")
      return settings.optional<number>(path) ?? null;
    // Keeping improvements changes no result.
    if (path === "depots.count" || path === "trace") return undefined;
    if (
      path.startsWith("points.random.") &&
      !users.some((user) => user.settings.winner("points.random.count"))
    )
      return undefined;
    if (!STATED_AT_DEFAULT.test(path) && !settings.winner(path)) return undefined;
    const value = settings.get<SettingValue | undefined>(path);
    return value === undefined ? undefined : plain(value, isFile);
  };
  const tree: Tree = {};
  for (const { path, kind, isFile, labelled } of allSettings()) {
    if (labelled && path !== "optimizer") place(tree, path, blocksByLabel(settings.labelled(path)));
    for (const name of path === "let" ? settings.namesIn(path) : []) {
      const own = `let.${name}`;
      if (!leftOut.has(own) && !isOwnOptimizer(path, settings))
        place(tree, own, plain(settings.get(own), false));
    }
    if (kind === "block" || leftOut.has(path)) continue;
    const value = valueOf(path, isFile);
    const reaches = (user: (typeof users)[number]): boolean =>
      !whyUnused(path, user.settings, user.algorithm) &&
      user.settings.winner(path) === settings.winner(path);
    if (value !== undefined && users.some(reaches)) place(tree, path, value);
  }
  for (const table of Object.keys(CELL_COLUMNS) as CellPath["table"][]) {
    for (const { entry } of changedCells(settings, table))
      if (!leftOut.has(entry.path)) place(tree, entry.path, entry.value);
  }
  return tree;
}

function blocksByLabel(blocks: readonly Labelled[]): SettingsTree | undefined {
  const named = blocks.map((block, index) => [block.label ?? `#${index + 1}`, blockValues(block)]);
  return named.length > 0 ? Object.fromEntries(named) : undefined;
}

function blockValues({ path: block, layer }: Labelled): SettingsTree {
  const entries = [...layer.entries.values()].sort((a, b) => (a.path < b.path ? 1 : -1));
  return Object.fromEntries(
    entries.map(({ path, value }) => [
      path.startsWith(`${block}.`) ? path.slice(block.length + 1) : path,
      plain(value as SettingValue, isFileAt(path)),
    ]),
  );
}

/** All that a named value sets but for rows, which the fingerprints of the data stand for. */
function layerValues({ entries, labelled }: Layer): SettingsTree {
  const tree: Tree = {};
  const blocks = [...labelled.values()];
  for (const path of new Set(blocks.map((block) => block.path))) {
    place(tree, path, blocksByLabel(blocks.filter((block) => block.path === path)));
  }
  for (const { path, value } of entries.values()) {
    if (path !== "trace" && value !== undefined && !(value as InlineRows).rows)
      place(tree, path, plain(value as SettingValue, isFileAt(path)));
  }
  return tree;
}

function isFileAt(path: string): boolean {
  return lookupSetting(path.split("."))?.isFile === true;
}

function common(values: readonly Resolved[]): Resolved | undefined {
  return values.every((value) => String(value) === String(values[0])) ? values[0] : undefined;
}

function plain(value: SettingValue, isFile: boolean): Scalar | Scalar[] {
  if (typeof value !== "object") return isFile ? portablePath(String(value)) : value;
  if (isFormulaValue(value)) return value.text;
  if (!("from" in value)) return value.flatMap((item) => plain(item, isFile));
  return `${value.from}..${value.to}${value.step === undefined ? "" : ` step ${value.step}`}`;
}

/** Results name no place on one machine, so an absolute path is cut down to its file's name. */
function portablePath(path: string): string {
  const portable = path.replaceAll("\\", "/");
  return /^([a-z]:)?\//i.test(portable) ? portable.slice(portable.lastIndexOf("/") + 1) : portable;
}

function place(tree: Tree, path: string, value: Resolved | undefined): void {
  if (value === undefined) return;
  // A row may have any name, so a cell has one key for its row and column.
  const cell = cellOf(path.split("."));
  const names = cell ? [cell.table, `${cell.row}.${cell.column}`] : path.split(".");
  const block = names.slice(0, -1).reduce((outer, name) => (outer[name] ??= {}) as Tree, tree);
  block[names[names.length - 1]] = value;
}
