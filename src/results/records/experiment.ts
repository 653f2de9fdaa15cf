import { fingerprint } from "../../model/fingerprint.ts";
import { totalDemand } from "../../model/problem.ts";
import type { Experiment } from "../../model/run-plan.ts";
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
import { studyOf } from "./axis-kinds.ts";
import {
  cellIdentity,
  dataRecord,
  experimentFingerprint,
  storedRevision,
  type CellIdentity,
} from "./fingerprints.ts";

/** Takes a record for each cell, in order. A reused one may have stood elsewhere in the matrix. */
export function experimentRecord(
  experiment: Experiment,
  records: readonly CellRecord[],
): ExperimentRecord {
  const cells = experiment.cells.map((cell, index) => {
    const { algorithm: _, ...record } = records[index];
    return { ...record, ...cellIdentity(cell) };
  });
  const study = { ...experimentHead(experiment, cells), cells };
  return { ...study, statistics: statisticsOf(study) };
}

/** What stands before the cells. */
export function experimentHead(
  experiment: Experiment,
  cells: readonly CellIdentity[],
): Omit<ExperimentRecord, "cells" | "statistics"> {
  return {
    fingerprint: experimentFingerprint(cells),
    engine: highest(cells.map(storedRevision)),
    settings: experiment.settings,
    ...studyOf(experiment),
    problems: problemRecords(experiment),
  };
}

function problemRecords({ cells }: Experiment): ProblemRecord[] {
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
  const records = Object.fromEntries(experiments);
  return {
    format: FORMAT,
    engine: highest(Object.values(records).map(({ engine }) => engine)),
    scenario: title,
    experiments: records,
    complete: true,
  };
}

function highest(revisions: readonly number[]): number {
  return revisions.reduce((a, b) => Math.max(a, b), 1);
}
