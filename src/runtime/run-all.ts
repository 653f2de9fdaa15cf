import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { warning } from "../diagnostics/errors.ts";
import { counted } from "../diagnostics/wording.ts";
import { revisionOf } from "../model/revisions.ts";
import type { Experiment } from "../model/run-plan.ts";
import type { ResultsDocument, Traces } from "../results/documents.ts";
import { CellRecords, chooseExperiments, type NamedRecord, type Reuse } from "./cell-records.ts";
import { execute, type ExecutionOptions } from "./execute.ts";
import {
  runResumably,
  type Destination,
  type LoadedScenario,
  type ResumableOptions,
  type RunCounts,
} from "./resumable-run.ts";
import { ResultsFile } from "./store/results-file.ts";
import { TraceFile } from "./store/trace-file.ts";
import { Worklist } from "./work/worklist.ts";

/** Makes the runs that the results file lacks, and writes it anew. */
export async function runAll(
  scenario: LoadedScenario,
  names: readonly string[] | null,
  destination: Destination,
  options: ResumableOptions,
): Promise<RunCounts & { results: ResultsDocument }> {
  const { fresh, onWarning } = options;
  const records = new CellRecords(chooseExperiments(scenario.experiments, names));
  const file = await ResultsFile.open(destination, { partial: names !== null, fresh, onWarning });
  const traces = await TraceFile.open(destination, scenario.inputs, records.isTraced, onWarning);
  const reuse = records.reuse(fresh ? null : file.earlier, traces?.earlier);
  for (const reason of whyAgain(reuse, destination.path)) onWarning?.(reason);

  const worklist = new Worklist(records.tasks(options.timeLimit), (result) =>
    records.finish(result),
  );
  const { resumed, retireJournal } = await runResumably(
    scenario,
    worklist,
    destination.output,
    options,
  );
  const results = await file.write(scenario, records, traces);
  const written = Object.values(results.experiments).flatMap(({ cells }) => cells);
  retireJournal(new Set(written.map(({ fingerprint }) => fingerprint)));
  return { results, runs: reuse.runs + worklist.runs, reused: reuse.runs, resumed };
}

function* whyAgain({ unsound, revised }: Reuse, path: string): Generator<Diagnostic> {
  if (unsound > 0) {
    const message = `running ${counted(unsound, "cell")} again whose figures in \`${path}\` do not recompute`;
    yield warning("unsound-results", message);
  }
  for (const { algorithm, cells, stored } of revised.values()) {
    const search = algorithm === "own" ? "own optimizers" : `\`${algorithm}\``;
    yield warning(
      "new-revision",
      `running ${counted(cells, "cell")} of ${search} again: \`${path}\` has revision ${stored} of that search, and this clap has revision ${revisionOf(algorithm)}`,
      "Another revision may find other plans. The cells of the other searches are kept.",
    );
  }
}

/** Runs experiments afresh on local threads, and touches no file. */
export async function runExperiments(
  experiments: readonly Experiment[],
  options: ExecutionOptions = {},
): Promise<{ records: NamedRecord[]; traces: Traces }> {
  const records = new CellRecords(experiments);
  await execute(new Worklist(records.tasks(), (result) => records.finish(result)), options);
  return { records: records.experimentRecords(), traces: records.traces };
}
