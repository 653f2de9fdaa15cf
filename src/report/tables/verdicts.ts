import { axesKey, axesOfKind, byAxes } from "../../results/axes.ts";
import type { Axes, CellRecord, Comparison, ExperimentRecord } from "../../results/documents.ts";
import { contestsOf, isSolverCell } from "../../results/statistics/contests.ts";
import { SIGNIFICANCE } from "../../results/statistics/holm.ts";
import { areLevel } from "../../results/statistics/summary.ts";
import { some } from "../../results/verify/audit.ts";
import { nameOf } from "../grouping.ts";

/** A stored test with its two cells. */
export interface Verdict {
  /** The problem, seed and budget. */
  readonly at: Axes;
  readonly test: Comparison;
  readonly a: CellRecord;
  readonly b: CellRecord;
  /** The one that is shown to be cheaper, if either is. */
  readonly cheaper?: CellRecord;
}

export function verdictsOf(record: ExperimentRecord): Verdict[] {
  const tested = byAxes(record.statistics.within);
  return contestsOf(record).flatMap(({ at, optimizers, solvers }) => {
    const cellAt = new Map(
      [...optimizers, ...solvers].map((cell) => [
        axesKey(axesOfKind(record, cell.at, "search")),
        cell,
      ]),
    );
    return (tested.get(axesKey(at))?.comparisons ?? []).flatMap((test) => {
      const [a, b] = [test.a, test.b].map((search) => cellAt.get(axesKey(search)));
      if (!a || !b) return [];
      const differ = test.p_holm < SIGNIFICANCE && !areLevel(a.summary, b.summary);
      return [{ at, test, a, b, ...(differ && { cheaper: test.a12 < 0.5 ? a : b }) }];
    });
  });
}

export function hasInfeasibleRuns({ cells }: ExperimentRecord): boolean {
  return cells.some((cell) => !isSolverCell(cell) && cell.summary.feasible < cell.summary.runs);
}

/** A search that ends a little early has only not started another generation. */
const WELL_SHORT = 0.9;

/** The share of its budget that a cell's runs used, where that is well short of all. */
export function shortShare({ runs, convergence }: CellRecord): number | undefined {
  const budget = runs.length * (convergence.at(-1)?.evaluations ?? 0);
  const used = runs.reduce((sum, { evaluations }) => sum + evaluations, 0);
  return used < WELL_SHORT * budget ? used / budget : undefined;
}

/** What a reader of a table of tests or ranks must know. */
export function caveats(record: ExperimentRecord): string {
  const short = record.cells.filter((cell) => shortShare(cell) !== undefined);
  const names = new Set(short.map(({ at }) => nameOf(axesOfKind(record, at, "search"))));
  return (
    (hasInfeasibleRuns(record) ? " Infeasible runs rank last." : "") +
    (names.size > 0 ? ` Stopped well short of the budget: ${some([...names])}.` : "")
  );
}
