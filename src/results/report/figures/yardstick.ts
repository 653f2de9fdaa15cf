import type { CellRecord } from "../../documents.ts";
import { isSolverCell, leaderOf } from "../../statistics/statistics.ts";

/** What the solver found for a problem. */
export interface Yardstick {
  readonly cost: number | null;
  readonly bound: number | null;
}

export function yardstickOf(cells: readonly CellRecord[]): Yardstick | undefined {
  const solvers = cells.filter(isSolverCell);
  if (solvers.length === 0) return undefined;
  const bounds = solvers.flatMap(({ bound }) => bound ?? []);
  return {
    cost: leaderOf(solvers).summary.min,
    bound: bounds.length > 0 ? bounds.reduce((a, b) => Math.max(a, b)) : null,
  };
}
