import { convergenceCounts } from "../../model/outcome.ts";
import { revisionOf } from "../../model/revisions.ts";
import type { Cell } from "../../model/run-plan.ts";
import type { CellRecord } from "../documents.ts";
import { cellFingerprint, cellIdentity, storedRevision } from "../records/fingerprints.ts";
import { summarize } from "../statistics/summary.ts";
import { mismatches, SCENARIO_GIVES, type Mismatch } from "./mismatch.ts";
import { proofMismatches, rescore, withService } from "./plan.ts";

/** The stored cell as running `cell` would write it now, if it is current and recomputes. */
export function reusedRecord(cell: Cell, record: CellRecord): CellRecord | undefined {
  const isCurrent = record.fingerprint === cellFingerprint(cell);
  if (!isCurrent || !cellMismatches(cell, record).next().done) return undefined;
  return { ...record, best: withService(cell.problem, record.best) };
}

/** Whether a record is of this cell, whichever revision of its search made it. */
export function isRecordOf(cell: Cell, record: CellRecord): boolean {
  return record.fingerprint === cellFingerprint(cell, storedRevision(record));
}

/** The revision that made a record of this cell, if the search has another one now. */
export function olderRevision(cell: Cell, record: CellRecord): number | undefined {
  const revision = storedRevision(record);
  const isOlder = revision !== revisionOf(cell.search.algorithm) && isRecordOf(cell, record);
  return isOlder ? revision : undefined;
}

/** What does not recompute in a record of this cell. */
export function* cellMismatches(cell: Cell, record: CellRecord): Generator<Mismatch> {
  const identity = cellIdentity(cell, storedRevision(record));
  for (const key of ["problem", "revision", "code"] as const) {
    yield* mismatches(record[key], identity[key], [key], SCENARIO_GIVES);
  }
  if (record.runs.length !== cell.runs) {
    return yield { path: ["runs"], message: `it has ${record.runs.length} of ${cell.runs} runs` };
  }
  yield* runMismatches(cell, record);
  yield* mismatches(record.summary, summarize(record.runs), ["summary"]);
  if (record.best) yield* rescore(cell.problem, record.best, "best").faults;
  yield* bestRunMismatches(record);
  if (cell.search.algorithm === "solver") {
    yield* proofMismatches(record, record.best, cell.problem);
    yield* mismatches(record.convergence, [], ["convergence"], "the solver gives");
  } else {
    yield* mismatches(record.status, undefined, ["status"], "for an optimizer it is");
    yield* convergenceMismatches(cell.search.evaluations, record);
  }
}

function* runMismatches({ search, problem }: Cell, { runs }: CellRecord): Generator<Mismatch> {
  const budget = search.algorithm === "solver" ? 0 : search.evaluations;
  const { min, max, unlimited } = problem.depots;
  for (const [index, { run, cost, depots, feasible, evaluations }] of runs.entries()) {
    // The user's own optimizer may return before its budget is spent.
    const spent = "code" in search ? Math.min(evaluations, budget) : budget;
    if (run !== index + 1 || evaluations !== spent) {
      const expected = { run: index + 1, evaluations: spent };
      yield* mismatches({ run, evaluations }, expected, ["runs", index], SCENARIO_GIVES);
    }
    if (feasible && (cost === null || depots < min || (depots > max && !unlimited))) {
      const message = `run ${run} cannot be feasible with cost ${cost} and ${depots} depots`;
      yield { path: ["runs", index], message };
    }
  }
}

function* bestRunMismatches({
  runs,
  summary,
  best,
  best_run: number,
}: CellRecord): Generator<Mismatch> {
  const run = runs[number - 1];
  if (run === undefined || (summary.feasible > 0 && (!run.feasible || run.cost !== summary.min))) {
    const message = `\`best_run\` is ${number}, which is not the cheapest feasible run`;
    return yield { path: ["best_run"], message };
  }
  const { cost, depots, feasible } = run;
  const expected = {
    cost: best?.cost ?? null,
    depots: best?.depots.length ?? 0,
    feasible: best?.feasible ?? false,
  };
  yield* mismatches({ cost, depots, feasible }, expected, ["runs", number - 1], "its plan has");
}

/** The runs' own curves are not kept, so only the shape and the end of the curve can be checked. */
function* convergenceMismatches(budget: number, record: CellRecord): Generator<Mismatch> {
  const { convergence, summary } = record;
  const counts = convergenceCounts(budget);
  const { feasible, mean, min, max } = summary;
  const expected = counts.map((evaluations, index) => ({
    ...(index === counts.length - 1 ? { feasible, mean, min, max } : convergence[index]),
    evaluations,
  }));
  yield* mismatches(convergence, expected, ["convergence"]);
  for (const [index, sample] of convergence.entries()) {
    const next = convergence[index + 1] ?? sample;
    const [low, middle, high] = [sample.min ?? NaN, sample.mean ?? NaN, sample.max ?? NaN];
    // A mean can rise only where more runs join it.
    const falls = next.feasible > sample.feasible || !isAbove(next.mean, middle);
    const possible =
      sample.feasible === 0
        ? sample.mean === null && sample.min === null && sample.max === null
        : low <= middle && middle <= high && falls && !isAbove(next.min, low);
    if (possible && next.feasible >= sample.feasible) continue;
    const message = `\`convergence[${index}]\` cannot be the best costs so far of these runs`;
    yield { path: ["convergence", index], message };
  }
}

/** Allows for a search's arithmetic, which may differ from the plain scorer's in the last digits. */
export function isAbove(value: number | null, limit: number): boolean {
  return value === null || value - limit > 1e-6 * Math.max(1, Math.abs(limit));
}
