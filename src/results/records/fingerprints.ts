import { fingerprint } from "../../model/fingerprint.ts";
import type { Problem } from "../../model/problem.ts";
import { ENGINE, type Cell, type Experiment, type Scenario } from "../../model/run-plan.ts";
import type { DataRecord } from "../documents.ts";

/** Equal for cells that give the same runs, wherever they stand in a matrix. */
export function cellFingerprint({ problem, search, runs }: Cell, engine = ENGINE): string {
  return fingerprint({ problem, search, runs, engine });
}

export function experimentFingerprint({ cells }: Experiment, engine = ENGINE): string {
  return fingerprint(cells.map((cell) => [cell.at, cellFingerprint(cell, engine)]));
}

/** Of the problem alone: a plan and its bound stay true whatever the solver's settings become. */
export function planFingerprint({ problem }: Scenario): string {
  return fingerprint(problem);
}

export function dataRecord({ map, points, sites, existing, distances }: Problem): DataRecord {
  return {
    points: fingerprint(points),
    grid: fingerprint(map.grid),
    ...(sites.names.length > 0 && { sites: fingerprint(sites) }),
    ...(existing.names.length > 0 && { existing: fingerprint(existing) }),
    ...(distances !== null && { distances: fingerprint(distances) }),
  };
}
