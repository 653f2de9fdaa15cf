// From text to a run plan. bind/ checks each statement against the schema in settings/, and files it
// in a layer: the file, an experiment, an axis or `--set`. A cell is a stack of layers, from which
// problem/ and experiments/ build its problem and search; lints/ then warns of likely mistakes.
// A fault is reported once, and whatever rests on it is abandoned in silence.
import { hasErrors, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source } from "../diagnostics/source.ts";
import type { Tree } from "../grammar/tree.ts";
import type { Problem } from "../model/problem.ts";
import type { Experiment, Scalar, Scenario } from "../model/run-plan.ts";
import type { Tuning } from "../model/tuning.ts";
import { attempt, ifAbandoned } from "./abandon.ts";
import { Context } from "./context.ts";
import { companionsOf, type DataFiles } from "../data/index.ts";
import { buildExperiment, checkedProblem } from "./experiments/experiment.ts";
import { Matrix } from "./experiments/matrix.ts";
import { checkControls } from "./experiments/control.ts";
import { needsSolver } from "./experiments/needs-solver.ts";
import { readOptimizers, type DeclaredOptimizers } from "./experiments/own-optimizers.ts";
import { readLineage, type ScenarioFile } from "./bind/extends.ts";
import { scenarioSettings } from "./experiments/resolved.ts";
import { givenPenalties, solverSettings } from "./experiments/search.ts";
import { SizeLimit } from "./experiments/size.ts";
import { buildTuning, fillingGaps, tuningMatrix } from "./experiments/tuning.ts";
import { formulaInquiry, type FormulaInquiry } from "./formula/inquiry.ts";
import { hasFaultyFormula, wantedColumns } from "./formula/wanted.ts";
import { lintTunings } from "./lints/tuning.ts";
import { silence } from "./lints/silence.ts";
import { lintUnused } from "./lints/unused.ts";
import { layersOf, bind, type BoundScenario } from "./bind/bind.ts";
import { bindOverrides, type Overrides } from "./bind/overrides.ts";
import { DEPOT_COUNTS } from "./problem/depots.ts";
import { POINT_SOURCES } from "./problem/points.ts";
import { arrange, Diagnostics } from "./diagnostics.ts";
import { lookupSetting, type Catalog } from "./settings/catalog.ts";
import type { Entry, Layer } from "./settings/layer.ts";
import { Settings } from "./settings/settings.ts";

export interface CompileOptions {
  readonly files: DataFiles;
  /** Values by path, which win over the file. Text is read as it would be in a scenario. */
  readonly set?: Readonly<Record<string, Scalar>>;
  /**
   * Build only the problem outside any experiment, which must then be complete. Otherwise a
   * scenario may leave required settings to its experiments, and its problem is the first cell's.
   */
  readonly problemOnly?: boolean;
  /** `set` is meant for the `tune` blocks, and wins over them too. */
  readonly forTuning?: boolean;
  /** Blocks to compile without, as if they were not given. Their files still count as named. */
  readonly ignore?: readonly string[];
}

export interface Compilation {
  readonly tree: Tree;
  /** The scenario, then the file that it extends, and so on. */
  readonly lineage: readonly ScenarioFile[];
  readonly catalog: Catalog;
  readonly diagnostics: readonly Diagnostic[];
  /** Null if there is any error. */
  readonly scenario: Scenario | null;
  /** The scenario's problem, if it can be built despite any errors. */
  readonly problem: Problem | null;
  /** The experiments that can be built despite any errors. */
  readonly experiments: readonly Experiment[];
  /** The bases, data and code that the scenario names, as the file host resolves them. */
  readonly dataFiles: readonly string[];
  /** Those that the blocks of `ignore` named. */
  readonly ignoredFiles: readonly string[];
  readonly formulas: FormulaInquiry;
}

/** Faults in the input are diagnostics, so no text makes this throw. */
export async function compileScenario(
  source: Source,
  { files, set = {}, problemOnly = false, forTuning = false, ignore = [] }: CompileOptions,
): Promise<Compilation> {
  const diagnostics = new Diagnostics();
  const context = new Context(source, diagnostics, files);
  const lineage = await readLineage(context);
  const bound = bind(lineage, diagnostics);
  const overrides = bindOverrides(set, bound, diagnostics);
  const overridden = Object.values(set).some((value) => value !== undefined);
  const layers = [...layersOf(bound), overrides.layer];
  context.wantedColumns = wantedColumns(layers);
  context.mayWantMore = hasFaultyFormula(layers);
  const dataFiles = namedFiles(
    context,
    layers.flatMap((layer) => layer.allEntries()),
  );
  const ignoredFiles = namedFiles(context, dropBlocks(layers, ignore));
  const matrices = bound.experiments.map((each) => new Matrix(each, bound.layers, overrides));
  const inTuning = bound.tunings.map((each) =>
    forTuning ? overrides : fillingGaps(each, overrides),
  );
  const training = bound.tunings.map((each, index) => tuningMatrix(each, bound, inTuning[index]));

  const own = ownSettings(bound, overrides);
  const settings = problemSettings(context, own, matrices[0] ? matrices : training, problemOnly);
  const built = await checkedProblem(context, settings);
  const problem = built?.problem ?? null;
  const [first] = bound.experiments;
  if (first && !first.range && problem && needsSolver(context, problem).length > 0) {
    matrices[0] = new Matrix(first, bound.layers, overrides, ["solver"]);
  }
  let experiments: Experiment[] = [];
  const tunings: Tuning[] = [];
  if (!problemOnly) {
    const optimizers = await readOptimizers(context, bound.catalog, own);
    const limit = new SizeLimit(context);
    experiments = await buildExperiments(context, bound, matrices, optimizers, limit);
    for (const [index, each] of bound.tunings.entries()) {
      const matrix = attempt(() => limit.admit(each, training[index], true));
      const built =
        matrix && buildTuning(context, bound, each, matrix, inTuning[index], optimizers);
      const tuning = await built?.catch(ifAbandoned);
      if (tuning) tunings.push(tuning);
    }
    lintTunings(context, bound, experiments, tunings);
    if (!diagnostics.hasErrors) checkControls(context, matrices, overridden);
  }

  if (!diagnostics.hasErrors)
    lintUnused(context, {
      bound,
      overrides: overrides.layer,
      overridden,
      own,
      matrices: [...matrices, ...training],
    });
  const isWholeStory = !diagnostics.hasErrors && !problemOnly && !overridden;
  const found = arrange(silence(lineage.files, diagnostics.list(), isWholeStory), source.file);
  const scenario =
    problem === null || hasErrors(found)
      ? null
      : {
          title: bound.title,
          problem,
          solver: solverSettings(own),
          display: built!.display,
          penalties: givenPenalties(own),
          settings: scenarioSettings(settings, problem),
          experiments,
          tunings,
        };
  const companions = dataFiles.flatMap((file) => companionsOf(file).map(({ path }) => path));
  const bases = lineage.files.slice(1).map((file) => file.source.file);
  return {
    tree: lineage.files[0].tree,
    lineage: lineage.files,
    catalog: bound.catalog,
    diagnostics: found,
    scenario,
    problem,
    experiments,
    dataFiles: [...new Set([...bases, ...dataFiles, ...companions])],
    ignoredFiles,
    formulas: formulaInquiry(context, own),
  };
}

/** Those outside any experiment. A pinned named value counts too, as its first experiment has it. */
function ownSettings(
  { layers, experiments }: BoundScenario,
  { layer, labels }: Overrides,
): Settings {
  const pinned = experiments.flatMap((experiment) => {
    const values = (experiment.axes ?? []).flatMap(({ path, choices }) =>
      choices.filter(({ value }) => value === labels.get(path)),
    );
    return values.length > 0 ? [[...values.map((value) => value.layer), ...experiment.layers]] : [];
  });
  return new Settings([layer, ...(pinned[0] ?? []), ...layers]);
}

function problemSettings(
  { diagnostics }: Context,
  own: Settings,
  matrices: readonly Matrix[],
  problemOnly: boolean,
): Settings {
  const [{ axes, branches }] = matrices;
  const firstCell = branches[0].settings;
  // No count means any number of depots, unless the count is plainly left to the experiments.
  const needsNoCount = own.winner("minimize")?.value === "depots" || own.winner("depots.budget");
  const leavesCount =
    !needsNoCount &&
    matrices.every((matrix) =>
      matrix.branches.every(({ settings }) => settings.strongest(...DEPOT_COUNTS)),
    );
  const lacking = [POINT_SOURCES, ...(leavesCount ? [DEPOT_COUNTS] : [])].find(
    (paths) => !own.strongest(...paths) && firstCell.strongest(...paths),
  );
  if (!lacking) return own;
  const entry = firstCell.strongest(...lacking);
  if (problemOnly && entry?.value !== undefined) {
    const axis = axes.find(
      ({ named, choices }) => named && choices[0].layer.entries.get(entry.path) === entry,
    );
    // What-if cases depart from the top of the file, which is a whole problem without a count.
    if (axis && lacking === DEPOT_COUNTS) return own;
    const [path, value] = axis ? [axis.path, axis.choices[0].value] : [entry.path, entry.value];
    const text = /\s/.test(String(value)) ? `"${value}"` : value;
    const override = typeof value === "object" ? "" : `, or add \`--set ${path}=${text}\``;
    diagnostics.error("missing-setting", {
      message: `\`${entry.path}\` is given only in an experiment, and a single plan needs it outside`,
      range: entry.nameRange(),
      help: `Give it at the top of the file too${override}.`,
    });
  }
  return firstCell;
}

async function buildExperiments(
  context: Context,
  bound: BoundScenario,
  matrices: readonly Matrix[],
  optimizers: DeclaredOptimizers,
  limit: SizeLimit,
): Promise<Experiment[]> {
  const admitted = bound.experiments.map((each, index) =>
    attempt(() => limit.admit(each, matrices[index])),
  );
  const experiments = [];
  for (const [index, { name }] of bound.experiments.entries()) {
    const matrix = admitted[index];
    const experiment =
      matrix && (await buildExperiment(context, name, matrix, optimizers).catch(ifAbandoned));
    if (experiment) experiments.push(experiment);
  }
  return experiments;
}

/** Those that an override replaces are among them: they are still the user's data. */
function namedFiles({ files, source }: Context, entries: readonly Entry[]): string[] {
  return entries
    .filter(({ path, value }) => value !== undefined && lookupSetting(path.split("."))?.isFile)
    .flatMap(({ value }) => value as string | string[])
    .map((path) => files.host.resolve(source.file, path));
}

/** Returns what it took out. */
function dropBlocks(layers: readonly Layer[], names: readonly string[]): Entry[] {
  const isDropped = (path: string): boolean => names.includes(path.split(".")[0]);
  return layers.flatMap(({ entries, blocks, labelled }) => {
    for (const path of blocks.keys()) if (isDropped(path)) blocks.delete(path);
    for (const [key, { path }] of labelled) if (isDropped(path)) labelled.delete(key);
    return [...entries.values()].filter(({ path }) => isDropped(path) && entries.delete(path));
  });
}

/** Leaves out what is no fault in a file that others extend, since they may give or use it. */
export function asBase<Found extends { readonly code?: unknown }>(
  diagnostics: readonly Found[],
): Found[] {
  return diagnostics.filter(({ code }) => code !== "missing-setting" && code !== "unused-setting");
}
