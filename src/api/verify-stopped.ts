// A cell that a time limit cut short is replayed with the effort at which it stopped.
import type { Experiment } from "../model/run-plan.ts";
import { axesKey, byAxes } from "../results/axes.ts";
import type { ExperimentRecord, ResultsDocument } from "../results/documents.ts";

export function asItWasStopped(experiment: Experiment, results: ResultsDocument): Experiment {
  const stored = byAxes(results.experiments[experiment.name].cells);
  const cells = experiment.cells.map((cell) => {
    const { stopped, effort = 1 } = stored.get(axesKey(cell.at)) ?? {};
    const { search } = cell;
    if (!stopped || search.algorithm !== "solver") return cell;
    return { ...cell, search: { ...search, settings: { ...search.settings, effort } } };
  });
  return { ...experiment, cells };
}

/** That effort is part of the replayed cell's fingerprint, and so the stored one is put back. */
export function withStops(
  replayed: ExperimentRecord,
  recorded: ExperimentRecord,
): ExperimentRecord {
  const stored = byAxes(recorded.cells);
  const cells = replayed.cells.map((cell) => {
    const { stopped, fingerprint } = stored.get(axesKey(cell.at))!;
    return stopped ? { ...cell, stopped, fingerprint } : cell;
  });
  return { ...replayed, cells };
}
