import { existsSync } from "node:fs";
import { failure, UsageError } from "../diagnostics/errors.ts";
import { counted } from "../diagnostics/wording.ts";
import { fingerprint } from "../model/fingerprint.ts";
import { scorePlan } from "../model/score.ts";
import { csvLines } from "../report/export/csv.ts";
import { iohFiles } from "../report/export/ioh.ts";
import { cellsSheet, runsSheet } from "../report/export/results-sheets.ts";
import {
  cheapestCell,
  chosenExperiments,
  type NamedExperiment,
} from "../report/export/selection.ts";
import { bestPlanTables, resultsTables } from "../report/export/tables.ts";
import { workbook } from "../report/export/xlsx.ts";
import { zipped } from "../report/export/zip.ts";
import { readingOf, scoredView } from "../report/plan/view.ts";
import { checkTargets } from "../report/traced.ts";
import type { ResultsDocument, Traces } from "../results/documents.ts";
import { planOf } from "../results/records/stored-plan.ts";
import { tracePath } from "../results/trace-file.ts";
import { soundTraces } from "./read-document.ts";
import {
  planData,
  typeset,
  wantsTables,
  warn,
  type Exported,
  type ExportOptions,
} from "./export-content.ts";

export async function exportResults(
  file: string,
  document: ResultsDocument,
  options: ExportOptions,
): Promise<Exported> {
  const experiments = chosenExperiments(document, options.experiment);
  if (options.format === "ioh")
    return exportIoh(file, experiments, await soundTraces(file, document), options);
  if (!options.best && !options.at && options.format !== "geojson") {
    if (options.format === "csv") return { content: csvLines(runsSheet(experiments)) };
    if (options.format === "xlsx")
      return { content: workbook([cellsSheet(experiments), runsSheet(experiments)]) };
    const traces = await soundTraces(file, document);
    checkTargets(options.targets, traces);
    return {
      ...typeset(resultsTables(experiments, traces, options), options),
      inputs: [tracePath(file)],
    };
  }
  const chosen = cheapestCell(experiments, options.at ?? {});
  if (wantsTables(options)) return typeset(bestPlanTables(chosen), options);

  const { cell, settings } = chosen;
  const scenarioFile = options.scenario ?? scenarioBeside(file);
  const { loadScenario } = await import("./load-scenario.ts");
  const scenario = await loadScenario(scenarioFile, options);
  const problems = scenario.experiments.flatMap(({ cells }) => cells.map(({ problem }) => problem));
  const problem = problems.find((candidate) => fingerprint(candidate) === cell.problem);
  if (problem === undefined) {
    const message = `\`${file}\` is stale: \`${scenarioFile}\` no longer has this plan's problem`;
    throw failure(
      "stale",
      message,
      "Run the scenario again, or give the --set that it was run with.",
    );
  }
  const view = scoredView(
    readingOf(settings, cell.at),
    problem,
    scorePlan(problem, planOf(problem, cell.best)),
  );
  return {
    ...planData({ ...cell, scenario: document.scenario }, view, options),
    inputs: scenario.inputs,
  };
}

function exportIoh(
  file: string,
  experiments: readonly NamedExperiment[],
  traces: Traces | undefined,
  options: ExportOptions,
): Exported {
  if (options.best || options.at) {
    throw new UsageError(
      "--format ioh writes every run, not one plan",
      "Leave out --best and --at; --experiment narrows it.",
    );
  }
  const { files, runsLeftOut, cellsWithoutTraces } = iohFiles(experiments, traces ?? new Map());
  const help = "Set `trace = true` in the experiment, and run it again.";
  if (files.length === 0 && runsLeftOut > 0)
    throw failure("no-plan", "no run found a feasible plan", "Raise `evaluations`.");
  if (files.length === 0)
    throw failure("no-traces", `\`${tracePath(file)}\` holds no improvements of these runs`, help);
  if (cellsWithoutTraces > 0)
    warn(
      options,
      "no-traces",
      `left out: ${counted(cellsWithoutTraces, "cell")} without traces`,
      help,
    );
  if (runsLeftOut > 0) {
    warn(
      options,
      "runs-left-out",
      `left out: ${counted(runsLeftOut, "run")} without a feasible plan`,
      "The format cannot hold them, so IOHanalyzer's figures flatter those searches.",
    );
  }
  return { content: zipped(files), files, inputs: [tracePath(file)] };
}

function scenarioBeside(file: string): string {
  const scenario = file.replace(/\.results\.yaml$/, ".clap");
  if (scenario !== file && existsSync(scenario)) return scenario;
  throw new UsageError(
    `\`${file}\` holds results, which do not say where the points are`,
    "Name their scenario with --scenario, or export a plan from `clap solve`.",
  );
}
