import { fingerprint } from "../../model/fingerprint.ts";
import { totalDemand } from "../../model/problem.ts";
import { ENGINE, type Experiment } from "../../model/run-plan.ts";
import { groupBy } from "../axes.ts";
import {
  FORMAT,
  type CellRecord,
  type ExperimentRecord,
  type ProblemRecord,
  type ResultsDocument,
} from "../documents.ts";
import { written } from "../rounding.ts";
import { statisticsOf } from "../statistics/statistics.ts";
import { dataRecord, experimentFingerprint } from "./fingerprints.ts";

/** Takes a record for each cell, in order. A reused one may have stood elsewhere in the matrix. */
export function experimentRecord(
  experiment: Experiment,
  records: readonly CellRecord[],
): ExperimentRecord {
  const cells = experiment.cells.map(({ at }, index) => ({ ...records[index], at }));
  return {
    fingerprint: experimentFingerprint(experiment),
    engine: ENGINE,
    settings: experiment.settings,
    problems: problemRecords(experiment),
    cells,
    statistics: statisticsOf(cells),
  };
}

export function problemRecords({ cells }: Experiment): ProblemRecord[] {
  return groupBy(cells, ({ problem }) => fingerprint(problem)).map(([{ problem }]) => ({
    fingerprint: fingerprint(problem),
    points: problem.points.names.length,
    demand: written(totalDemand(problem.points)),
    data: dataRecord(problem),
  }));
}

export function resultsDocument(
  title: string,
  experiments: Iterable<readonly [name: string, record: ExperimentRecord]>,
): ResultsDocument {
  return {
    format: FORMAT,
    engine: ENGINE,
    scenario: title,
    experiments: Object.fromEntries(experiments),
    complete: true,
  };
}
