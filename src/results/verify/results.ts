import { counted, quoted } from "../../diagnostics/wording.ts";
import { revisionOf } from "../../model/revisions.ts";
import type { Experiment } from "../../model/run-plan.ts";
import { axesKey, axesLabel, byAxes, groupBy } from "../axes.ts";
import { causePhrases } from "../causes/causes.ts";
import { experimentCauses } from "../causes/experiments.ts";
import type { Axes, CellRecord, ExperimentRecord, ResultsDocument } from "../documents.ts";
import { experimentNamed } from "../documents.ts";
import { experimentHead, resultsDocument } from "../records/experiment.ts";
import { cellIdentity, storedAlgorithm, storedRevision } from "../records/fingerprints.ts";
import { formatOneStatistics, statisticsOf } from "../statistics/statistics.ts";
import { some, type Audit } from "./audit.ts";
import { cellMismatches, isRecordOf, olderRevision } from "./cell.ts";
import { isSame, mismatches, SCENARIO_GIVES, type Mismatch } from "./mismatch.ts";
import { PROVEN_GAP } from "../records/proof.ts";

/** Checks that the file holds these experiments, current and sound. */
export function verifyExperiments(
  experiments: readonly Experiment[],
  document: ResultsDocument,
  audit: Audit,
): void {
  for (const experiment of experiments) {
    const record = experimentNamed(document, experiment.name);
    const missing = `experiment ${quoted(experiment.name)} has no results in the file`;
    if (record === undefined) audit.incomplete(["experiments"], missing);
    else verifyExperiment(experiment, record, document.format, audit);
  }
  if (!audit.ok) return;
  const { engine } = resultsDocument("", Object.entries(document.experiments));
  audit.wrong([], "the file", mismatches(document.engine, engine, ["engine"], "it was run by"));
}

export function refuseLeftovers(
  experiments: readonly Experiment[],
  document: ResultsDocument,
  audit: Audit,
): void {
  const names = new Set(experiments.map(({ name }) => name));
  for (const name of Object.keys(document.experiments).filter((key) => !names.has(key))) {
    audit.stale(["experiments", name], `the scenario no longer has experiment ${quoted(name)}`);
  }
}

function verifyExperiment(
  experiment: Experiment,
  record: ExperimentRecord,
  format: number,
  audit: Audit,
): void {
  const base = ["experiments", experiment.name];
  const subject = `experiment ${quoted(experiment.name)}`;
  const cellAt = byAxes(experiment.cells);
  const outdated: CellRecord[] = [];
  record.cells.forEach((stored, index) => {
    const cell = cellAt.get(axesKey(stored.at));
    if (cell === undefined || !isRecordOf(cell, stored)) outdated.push(stored);
    else
      audit.wrong(
        [...base, "cells", index],
        cellName(experiment.name, cell.at),
        cellMismatches(cell, stored),
      );
  });
  const storedAt = byAxes(record.cells);
  const missing = experiment.cells.filter(({ at }) => !storedAt.has(axesKey(at)));

  const inOrder = (cells: readonly { at: Axes }[]): string =>
    cells.map(({ at }) => axesKey(at)).join();
  const cells = experiment.cells.map((cell) => cellIdentity(cell));
  const causes = experimentCauses(record, { ...experimentHead(experiment, cells), cells });
  const phrases = causePhrases({ ...causes, engine: null });
  const why = phrases.length > 0 ? ` (${some(phrases)})` : "";
  if (outdated.length > 0) {
    const share = `${outdated.length} of ${counted(record.cells.length, "cell")}`;
    audit.stale(base, `${subject} is stale${why} in ${share}: ${labels(outdated)}`);
  } else if (missing.length > 0) {
    const share = `${missing.length} of ${counted(experiment.cells.length, "cell")}`;
    audit.incomplete(base, `${subject} is incomplete${why}: it lacks ${share}: ${labels(missing)}`);
  } else if (inOrder(record.cells) !== inOrder(experiment.cells)) {
    audit.stale(base, `${subject} is stale${why}: its cells are repeated or out of order`);
  } else {
    verifyCurrent(experiment, record, format, audit);
  }
}

/** What stands around the cells, once those are known to be the scenario's. */
function verifyCurrent(
  experiment: Experiment,
  record: ExperimentRecord,
  format: number,
  audit: Audit,
): void {
  const base = ["experiments", experiment.name];
  const subject = `experiment ${quoted(experiment.name)}`;
  const cells = experiment.cells.map((cell, i) =>
    cellIdentity(cell, storedRevision(record.cells[i])),
  );
  const head = experimentHead(experiment, cells);
  const expected = { ...record, ...head, settings: record.settings, control: record.control };
  audit.wrong(base, subject, mismatches(record, expected, [], SCENARIO_GIVES));
  cells.forEach(({ algorithm }, i) => {
    const path = ["cells", i, "algorithm"];
    audit.wrong(
      base,
      subject,
      mismatches(record.cells[i].algorithm, algorithm, path, SCENARIO_GIVES),
    );
  });
  if (!isSame(record.control, head.control)) {
    const [old, now] = [record, head].map(({ control }) =>
      control ? axesLabel(control) : "not set",
    );
    audit.stale(base, `${subject} is stale (control: ${old} → ${now}) in its statistics`);
  }
  // One edited run or summary would otherwise be reported again by each statistic that uses it.
  if (audit.ok) audit.wrong(base, subject, statisticsMismatches(record, format));
  if (audit.ok) audit.wrong(base, subject, brokenBounds(record));

  const algorithms = new Set(cells.map(storedAlgorithm));
  const unused = (path: string): boolean =>
    path === "control" ||
    (/^(pso|de|abc|ldes|solver)\./.test(path) && !algorithms.has(path.split(".")[0]));
  audit.compareSettings(base, subject, [record.settings, experiment.settings], unused);
  const older = record.cells.filter((stored, i) => olderRevision(experiment.cells[i], stored));
  for (const own of groupBy(older, storedAlgorithm)) {
    const search = storedAlgorithm(own[0]);
    const where = `${counted(own.length, "cell")} of ${subject}`;
    audit.otherRevision(where, quoted(search), storedRevision(own[0]), revisionOf(search));
  }
}

/** An experiment of format 1 may stand in a file of format 2, where `--experiment` left it alone. */
function statisticsMismatches(record: ExperimentRecord, format: number): Iterable<Mismatch> {
  const { statistics, cells } = record;
  if (format > 2) return mismatches(statistics, statisticsOf(record), ["statistics"]);
  const isFormatOne = !record.axes && !record.control && cells.every(({ best }) => !best?.service);
  if (isFormatOne && isSame(statistics, formatOneStatistics(cells))) return [];
  return mismatches(statistics, statisticsOf({ ...record, dropsInfeasible: true }), ["statistics"]);
}

/** A feasible plan below a solver's bound disproves the bound. */
function* brokenBounds({ statistics }: ExperimentRecord): Generator<Mismatch> {
  for (const [problem, { at, gaps = [] }] of statistics.within.entries()) {
    for (const [index, gap] of gaps.entries()) {
      if ((gap.best_to_bound ?? 0) >= -PROVEN_GAP) continue;
      const message = `cell ${axesLabel({ ...at, ...gap.at })} has a plan below the solver's bound`;
      yield { path: ["statistics", "within", problem, "gaps", index], message };
    }
  }
}

export function cellName(experiment: string, at: Axes): string {
  return `experiment ${quoted(experiment)}, cell ${axesLabel(at)}`;
}

export function labels(cells: readonly { at: Axes }[]): string {
  return some(cells.map(({ at }) => axesLabel(at)));
}
