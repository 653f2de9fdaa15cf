import { quoted } from "../../diagnostics/wording.ts";
import { attempt } from "../abandon.ts";
import type { Axis } from "../bind/axis.ts";
import { SETTINGS_SCHEMA } from "../settings/schema.ts";
import { lookupSetting } from "../settings/catalog.ts";
import { FREE_WORDS } from "../settings/formula-schema.ts";
import { ALGORITHM_BLOCKS, RUN_SETTINGS } from "../settings/search-schema.ts";
import type { Settings } from "../settings/settings.ts";

const SWARM_ONLY = new Set([
  "runs",
  "seed",
  "evaluations",
  "encoding",
  "trace",
  "weights.penalty",
  "map.forbidden_cost",
]);

const FILE_ONLY = /\.(sheet|encoding|separator|decimal|header|totals)$/;

/** Whether a setting shapes the problem, as against the search. */
export function isProblemSetting(path: string): boolean {
  const [first, inner, key] = path.split(".");
  // An optimizer may be named like a later word of the language, whose own paths have other shapes.
  const isOptimizers =
    FREE_WORDS.includes(first) &&
    first !== "let" &&
    inner &&
    !key &&
    !lookupSetting([first, inner]);
  return (
    !isOptimizers &&
    !SWARM_ONLY.has(path) &&
    !isAlgorithm(first) &&
    !(first in RUN_SETTINGS) &&
    first !== "optimizer"
  );
}

/** Of the first name of a path. One that the language does not have is an own optimizer's. */
export function isAlgorithm(name: string): boolean {
  return name in ALGORITHM_BLOCKS || !(name in SETTINGS_SCHEMA.properties!);
}

/** Whether a word of the language is, in this scenario, the name of the user's optimizer. */
export function isOwnOptimizer(word: string, settings: Settings): boolean {
  const isNamed = (): boolean => settings.labelled("optimizer").some(({ label }) => label === word);
  return FREE_WORDS.includes(word) && attempt(isNamed) === true;
}

/** Whether the values of an axis are different problems, as against ways to search one. */
export function shapesProblem({ named, choices }: Axis): boolean {
  return (named ? choices : choices.slice(0, 1)).some(({ layer }) =>
    layer.allEntries().some(({ path }) => isProblemSetting(path)),
  );
}

/** Why a setting has no effect on cells of this algorithm; undefined if it has one. */
export function whyUnused(path: string, settings: Settings, algorithm: string): string | undefined {
  const has = (...paths: string[]): boolean => paths.some((other) => settings.winner(other));
  const [block, inner] = path.split(".");
  const isOwn = isOwnOptimizer(block, settings);
  if ((isAlgorithm(block) || isOwn) && block !== algorithm)
    return `it reaches no cell that runs \`${block}\``;
  // The names of an own optimizer's settings mean nothing to the language.
  if (isOwn || !(block in SETTINGS_SCHEMA.properties!)) return undefined;
  if (algorithm === "solver" && SWARM_ONLY.has(path)) return "only a swarm search reads it";
  if (path === "costs.setup" && has("map.grid", "map.grid.file")) {
    return "the grid gives the setup cost of every cell";
  }
  if (
    (path === "map.distance" || path === "map.detour") &&
    has("distances.file") &&
    !has("depots.min_spacing")
  ) {
    return "`distances` gives every distance";
  }
  const schema = lookupSetting(path.split("."))?.schema;
  const isByLabel = !schema && lookupSetting([block])?.labelled;
  if (isByLabel && attempt(() => settings.labelled(block).every(({ label }) => label !== inner)))
    return `no cell here has the ${block} ${quoted(inner)}`;
  const required = schema?.["x-requires"];
  if (required && !has(...required)) return `there is no \`${required[0]}\``;
  const table = path.slice(0, path.lastIndexOf("."));
  if ((FILE_ONLY.test(path) || schema?.["x-file-only"]) && !has(`${table}.file`))
    return `\`${table}\` reads no file`;
  if (inner === "columns" && !has(block, `${block}.file`))
    return `\`${block}\` has no table or file`;
  return undefined;
}
