// A `tune` block is read as an experiment, whose cells are the instances to train on.
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { counted, grouped, quoted } from "../../diagnostics/wording.ts";
import type { Scalar } from "../../model/run-plan.ts";
import { fewestRuns, type Instance, type Parameter, type Tuning } from "../../model/tuning.ts";
import type { BoundScenario, BoundTuning } from "../bind/bind.ts";
import type { Overrides } from "../bind/overrides.ts";
import type { BoundParameter } from "../bind/space.ts";
import { abandon } from "../abandon.ts";
import type { Context } from "../context.ts";
import { Layer } from "../settings/layer.ts";
import { TUNING_RUNS } from "../settings/schema.ts";
import { Settings } from "../settings/settings.ts";
import { buildCells } from "./experiment.ts";
import { Matrix } from "./matrix.ts";
import type { DeclaredOptimizers } from "./own-optimizers.ts";
import { isAlgorithm, isProblemSetting } from "./usage.ts";

/** Under any command but `clap tune`, an override is for the experiments: it only fills a block's gaps. */
export function fillingGaps({ layers, axes = [] }: BoundTuning, overrides: Overrides): Overrides {
  const own = new Settings([
    ...layers,
    ...axes.flatMap(({ choices }) => choices.map(({ layer }) => layer)),
  ]);
  const layer = new Layer();
  for (const [path, entry] of overrides.layer.entries) {
    if (isProblemSetting(path) && !own.winner(path)) layer.entries.set(path, entry);
  }
  return { layer, labels: new Map() };
}

/** Without `algorithm`, it runs the optimizer whose settings are in its space. */
export function tuningMatrix(
  tuning: BoundTuning,
  { layers }: BoundScenario,
  overrides: Overrides,
): Matrix {
  const owners = tuning.space.map(({ path }) => path.split(".")[0]);
  return new Matrix(tuning, layers, overrides, [owners.find(isAlgorithm) ?? "de"]);
}

export async function buildTuning(
  context: Context,
  { catalog }: BoundScenario,
  tuning: BoundTuning,
  matrix: Matrix,
  overrides: Overrides,
  optimizers: DeclaredOptimizers,
): Promise<Tuning> {
  const refuse = (message: string, help: string, range = tuning.range): never =>
    context.diagnostics.refuse("invalid-tuning", { message, range, help });
  // The `runs` at the top of a file are a cell's, so they do not count here.
  const own = new Settings([overrides.layer, ...tuning.layers], matrix.branches[0].settings);
  const { algorithm, settings } = matrix.branches[0];
  const ofOptimizer = catalog.settingsIn([algorithm]);
  checkSpace(tuning, matrix, refuse);
  const free = tuning.space.filter(({ path }) => !overrides.layer.entries.has(path));
  const space = free.map(({ parameter }) => parameter);
  const runs = own.given<number>("runs");
  const needed = fewestRuns(space.length);
  if ((runs?.value ?? TUNING_RUNS) < needed) {
    refuse(
      `${counted(runs?.value ?? TUNING_RUNS, "run is", "runs are")} too few to tune ${counted(space.length, "setting")}`,
      `Here \`runs\` counts all the runs of the tuning. Give at least ${grouped(needed)}; ${grouped(TUNING_RUNS)} is usual.`,
      runs?.valueRange(),
    );
  }
  if (algorithm === "ldes") checkPopulations(free, settings, refuse);
  const instances = (await buildCells(context, matrix, optimizers)) as Instance[];
  const values = (keep: (path: string) => boolean): Record<string, Scalar> =>
    Object.fromEntries(
      ofOptimizer
        .filter(({ path }) => keep(path))
        .map(({ name, path, schema }) => [name, settings.optional(path) ?? schema.default!]),
    );
  const isFree = (path: string): boolean => free.some((each) => each.path === path);
  return {
    name: tuning.name,
    algorithm,
    runs: runs?.value ?? TUNING_RUNS,
    seed: settings.get("seed"),
    space,
    start: values(isFree),
    fixed: values((path) => !isFree(path) && own.winner(path) !== undefined),
    instances,
  };
}

type Refuse = (message: string, help: string, range?: SourceRange) => never;

function checkSpace(
  { name, space, layers }: BoundTuning,
  { axes, branches }: Matrix,
  refuse: Refuse,
): void {
  const [{ algorithm }] = branches;
  const isOptimizers = (path: string): boolean => path.startsWith(`${algorithm}.`);
  if (algorithm === "solver" || branches.some((branch) => branch.algorithm !== algorithm)) {
    refuse(
      `the tuning ${quoted(name)} runs ${algorithm === "solver" ? "the solver" : "several algorithms"}`,
      "Give it one optimizer, as in `algorithm = de`, and a `tune` block to each other one.",
    );
  }
  if (space.length === 0) {
    // A faulty line may have been meant for the space.
    if (
      layers.some(
        (layer) =>
          layer.damaged.size > 0 || layer.allEntries().some(({ value }) => value === undefined),
      )
    )
      abandon();
    refuse(
      `the tuning ${quoted(name)} has no settings to tune`,
      "Give it a space, as in `space { de.scale = 0.1..1.2 }`.",
    );
  }
  for (const { path, nameRange } of space.filter((entry) => !isOptimizers(entry.path))) {
    const [owner] = path.split(".");
    refuse(
      `\`${path}\` is no setting of \`${algorithm}\`, which this block tunes`,
      isAlgorithm(owner) && owner !== "solver"
        ? `Set \`algorithm = ${owner}\` here, or give that optimizer a \`tune\` block of its own.`
        : "Only an optimizer's own settings are tuned. To train on several values of another, put it in the `matrix`.",
      nameRange(),
    );
  }
  const swept = axes.flatMap(({ choices }) => choices.flatMap(({ layer }) => layer.allEntries()));
  for (const { path, nameRange } of swept) {
    if (!isOptimizers(path) && path !== "runs") continue;
    refuse(
      `\`${path}\` cannot differ between the instances of a tuning`,
      `Move it out of the \`matrix\`${path === "runs" ? "" : ", into the `space`"}.`,
      nameRange(),
    );
  }
}

/** Every configuration of the space must be one that a scenario could state. */
function checkPopulations(
  space: readonly BoundParameter[],
  settings: Settings,
  refuse: Refuse,
): void {
  const endsOf = (parameter: Parameter): number[] =>
    "values" in parameter ? parameter.values.map(Number) : [parameter.min, parameter.max];
  const [last, first] = ["ldes.min_population", "ldes.population"].map((path) => {
    const entry = space.find((each) => each.path === path);
    return { entry, values: entry ? endsOf(entry.parameter) : [settings.get(path)] };
  });
  const [end, start] = [Math.max(...last.values), Math.min(...first.values)];
  if (end <= start || !(last.entry ?? first.entry)) return;
  refuse(
    `\`ldes.min_population\` could be ${grouped(end)} where \`ldes.population\` is ${grouped(start)}`,
    "The population only shrinks. Narrow the space, so that the two do not overlap.",
    (last.entry ?? first.entry)!.valueRange(),
  );
}
