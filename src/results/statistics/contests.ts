// Which cells may be compared. Searches are rivals only on one problem, with one seed and one budget.
import { axesKey, axesOfKind, groupBy } from "../axes.ts";
import type { Axes, CellRecord, ExperimentRecord } from "../documents.ts";
import { byMean, byStanding } from "./summary.ts";

/** All that statistics need of an experiment. */
export type Study = Pick<ExperimentRecord, "cells" | "axes" | "control"> & {
  /** The rule of formats 1 and 2, by which their files are verified. */
  readonly dropsInfeasible?: true;
};

export function orderOf({ dropsInfeasible }: Study): typeof byStanding {
  return dropsInfeasible ? byMean : byStanding;
}

export interface Contest {
  /** The axes of the problem, the seed and the budget. */
  readonly at: Axes;
  readonly optimizers: readonly CellRecord[];
  /** They have no such seed or budget, so each stands in every contest on its problem. */
  readonly solvers: readonly CellRecord[];
}

export function isSolverCell(cell: CellRecord): boolean {
  return cell.status !== undefined;
}

function problemsOf(study: Study): CellRecord[][] {
  const keyOf = ({ problem, at }: CellRecord): string =>
    problem + axesKey(axesOfKind(study, at, "problem"));
  return groupBy(study.cells, keyOf);
}

/** A problem that only the solver took makes a contest without optimizers. */
export function contestsOf(study: Study): Contest[] {
  const atOf = ({ at }: CellRecord): Axes => axesOfKind(study, at, "problem", "seed", "budget");
  return problemsOf(study).flatMap((cells) => {
    const solvers = cells.filter(isSolverCell);
    const others = cells.filter((cell) => !isSolverCell(cell));
    if (others.length === 0) {
      return [{ at: axesOfKind(study, cells[0].at, "problem"), optimizers: [], solvers }];
    }
    return groupBy(others, (cell) => axesKey(atOf(cell))).map((optimizers) => ({
      at: atOf(optimizers[0]),
      optimizers,
      solvers,
    }));
  });
}

/** The first of those with the lowest mean, among those with the largest share of feasible runs. */
export function leaderOf<Cell extends Pick<CellRecord, "summary">>(
  cells: readonly Cell[],
  order = byStanding,
): Cell {
  return cells.reduce((leader, cell) => (order(cell.summary, leader.summary) < 0 ? cell : leader));
}

/** What the solver found for a problem. */
export interface Yardstick {
  readonly cost: number | null;
  readonly bound: number | null;
}

/** The best plan and bound of a problem's solver cells; undefined if it has none. */
export function yardstickOf(cells: readonly CellRecord[]): Yardstick | undefined {
  const solvers = cells.filter(isSolverCell);
  if (solvers.length === 0) return undefined;
  const bounds = solvers.flatMap(({ bound }) => bound ?? []);
  return {
    cost: leaderOf(solvers).summary.mean,
    bound: bounds.length > 0 ? bounds.reduce((a, b) => Math.max(a, b)) : null,
  };
}
