import { fingerprint } from "../../model/fingerprint.ts";
import type { Problem } from "../../model/problem.ts";
import { revisionOf } from "../../model/revisions.ts";
import { algorithmOf, type Cell, type Scenario } from "../../model/run-plan.ts";
import type { CellRecord, DataRecord } from "../documents.ts";

/** Equal for cells that give the same runs, wherever they stand in a matrix. */
export function cellFingerprint(
  { problem, search, runs }: Cell,
  revision = revisionOf(search.algorithm),
): string {
  return fingerprint({ problem, search, runs, engine: revision });
}

export function experimentFingerprint(cells: readonly CellIdentity[]): string {
  return fingerprint(cells.map((cell) => [cell.at, cell.fingerprint]));
}

export type CellIdentity = Pick<
  CellRecord,
  "at" | "algorithm" | "revision" | "code" | "fingerprint" | "problem"
>;

/** What a record says of the cell that it belongs to. */
export function cellIdentity(
  cell: Cell,
  revision = revisionOf(cell.search.algorithm),
): CellIdentity {
  const { at, search, problem } = cell;
  return {
    at,
    ...(at.algorithm === undefined && { algorithm: algorithmOf(cell) }),
    ...(revision > 1 && { revision }),
    ...("code" in search && { code: `${search.code}` }),
    fingerprint: cellFingerprint(cell, revision),
    problem: fingerprint(problem),
  };
}

export function storedAlgorithm({ at, algorithm }: CellIdentity): string {
  return algorithm ?? `${at.algorithm}`;
}

export function storedRevision({ revision }: CellIdentity): number {
  return revision ?? 1;
}

/** Of the problem alone: a plan and its bound stay true whatever the solver's settings become. */
export function planFingerprint({ problem }: Scenario): string {
  return fingerprint(problem);
}

export function dataRecord(problem: Problem): DataRecord {
  const { map, points, sites, existing, distances, pairCosts, sizes, sources } = problem;
  return {
    points: fingerprint(points),
    grid: fingerprint(map.grid),
    ...(sites.names.length > 0 && { sites: fingerprint(sites) }),
    ...(existing.names.length > 0 && { existing: fingerprint(existing) }),
    ...(distances !== null && { distances: fingerprint(distances) }),
    ...(pairCosts && { pair_costs: fingerprint(pairCosts) }),
    ...(sizes && { sizes: fingerprint(sizes) }),
    ...(sources && { sources: fingerprint(sources) }),
    ...(problem.tours && { vehicles: fingerprint(problem.tours.vehicles) }),
    ...(problem.tours?.lengths && { legs: fingerprint({ ...problem.tours, vehicles: undefined }) }),
    ...(problem.columns && { columns: fingerprint(problem.columns) }),
  };
}
