import { failure, UsageError } from "../diagnostics/errors.ts";
import type { CellRecord, Trace, Traces } from "../results/documents.ts";
import { baseOf, gapsReached, targetsAt, type Base } from "../results/statistics/targets.ts";
import type { Choices, ExperimentView } from "./experiment-view.ts";

/** A cell whose runs kept their improvements, with its problem's targets. */
export interface TracedCell extends CellRecord {
  readonly traces: readonly Trace[];
  readonly base: Base;
  /** The cost at each gap. */
  readonly targets: readonly number[];
}

export interface Traced {
  readonly cells: readonly TracedCell[];
  /** Shares above each problem's base, falling. */
  readonly gaps: readonly number[];
  /** The cells without traces, or on a problem for which no plan was found. */
  readonly leftOut: readonly CellRecord[];
}

export function checkTargets(targets: Choices["targets"], traces: Traces | undefined): void {
  if (targets === undefined) return;
  if (targets.length === 0 || !targets.every((target) => target >= 0 && target < Infinity)) {
    const help = "Give percentages above the best cost, from 0, as in 10,1,0.1,0.";
    throw new UsageError(`--targets cannot be \`${targets.join()}\``, help);
  }
  if (traces?.size) return;
  const help = "Set `trace = true` in the experiment, and run it again.";
  throw failure("no-traces", "--targets needs each run's improvements, and none were kept", help);
}

export function tracedOf(study: ExperimentView, all: Traces | undefined): Traced {
  const leftOut: CellRecord[] = [];
  const cells = study.instances.flatMap(({ members, swarms, solver, reference }) => {
    // A plan file's proof counts as a solver cell's does.
    const proof = {
      status: "optimal",
      bound: solver?.bound,
      summary: { min: reference?.cost, mean: reference?.cost, runs: 1, feasible: 1 },
    };
    const base =
      all &&
      baseOf(reference?.name === "the optimum" ? [...members, proof as CellRecord] : members);
    return swarms.flatMap((cell) => {
      const traces = all?.get(cell.fingerprint);
      if (!traces || !base) leftOut.push(cell);
      return traces && base ? [{ ...cell, traces, base }] : [];
    });
  });
  const gaps = study.targets
    ? [...new Set(study.targets)].sort((a, b) => b - a).map((percent) => percent / 100)
    : gapsReached(cells);
  return {
    cells: cells.map((cell) => ({ ...cell, targets: targetsAt(cell.base, gaps) })),
    gaps,
    leftOut,
  };
}

/** What the targets are measured from. */
export function referenceOfTargets(cells: readonly TracedCell[]): string {
  const proven = cells.filter(({ base }) => base.proven).length;
  if (proven === cells.length) return "the proven optimum";
  return proven > 0
    ? "the proven optimum or, without one, the best plan found"
    : "the best plan found";
}
