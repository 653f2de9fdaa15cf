import type { Location } from "../plan.ts";
import type { Problem } from "../problem.ts";
import type { Lookup } from "./evaluate.ts";
import type { Cell, Decision } from "./formula.ts";

/** The rows and the decisions that one term of a formula's sum is about. */
export interface Scope extends Readonly<Partial<Record<Decision | "distance", number>>> {
  readonly depot?: Location;
  readonly size?: number;
  readonly point?: number;
  readonly source?: number;
}

/** NaN where the cell is empty, or there is no such row. */
export function cellIn(problem: Problem, { row, column }: Cell, scope: Scope): number {
  const { columns = {}, points, sources } = problem;
  const anchor = scope.depot?.anchor;
  if (row === "depot") return (anchor && columns[anchor.table]?.[column]?.[anchor.index]) ?? NaN;
  if (row !== "lane") return columns[`${row}s`]?.[column]?.[scope[row] ?? -1] ?? NaN;
  const isInbound = scope.source !== undefined;
  const table = (isInbound ? columns.inboundLanes : columns.lanes)?.[column];
  if (!table || !anchor) return NaN;
  const cells = anchor.table === "existing" ? table.fromExisting : table.fromCandidates;
  const [ends, end] = isInbound ? [sources!, scope.source] : [points, scope.point!];
  return cells[anchor.index * ends.names.length + end] ?? NaN;
}

export function lookupIn(problem: Problem, scope: Scope): Lookup {
  return (leaf) => {
    if ("row" in leaf) return cellIn(problem, leaf, scope);
    return leaf.name === "demand" ? problem.points.demand[scope.point!] : scope[leaf.name]!;
  };
}
