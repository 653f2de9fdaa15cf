import type { Highs } from "highs";
import type { Bounds } from "../bounds.ts";
import type { Pausable } from "../../../../shared/work.ts";
import type { Column, Lagrangian, Relaxed } from "../relaxation/lagrangian.ts";
import { Master, type MasterSolution } from "./master.ts";
import type { Ascent } from "./mixture.ts";

/** The first box, as a share of each multiplier. */
const FIRST_WIDTH = 0.01;
/** The master starts with the columns of this many subgradient steps. */
const SEED_STEPS = 100;
const MOST_ROUNDS = 200;
const COLUMNS_PER_ROUND = 40;

/**
 * Finishes an ascent by column generation, in a box around the best multipliers so far. Unlike
 * subgradient steps it reaches the top exactly, which closes a gap that ties would keep open.
 */
export function* generateColumns(
  highs: Highs,
  lagrangian: Lagrangian,
  ascent: Ascent,
  bounds: Bounds,
): Pausable<Ascent> {
  let { best, mixture } = ascent;
  const size = best.multipliers.reduce((sum, value) => sum + Math.abs(value), 0);
  const mean = (size || bounds.target(best.bound) - best.bound) / best.multipliers.length;
  const unit = FIRST_WIDTH * mean;
  let width = best.multipliers.map((value) => (FIRST_WIDTH * (Math.abs(value) + mean)) / 2);
  const master = new Master(highs, lagrangian, best.multipliers, unit);
  try {
    master.setBox(best.multipliers, width);
    master.add([best, ...ascent.trail.slice(-SEED_STEPS)].flatMap(pricedColumns));
    for (let round = 0; round < MOST_ROUNDS && best.bound < bounds.cutoff; round++) {
      const solution = master.solve();
      yield;
      if (solution === "failed") break;
      if (solution === "paused") continue;
      const trial = yield* lagrangian.evaluate(solution.multipliers);
      if (trial.bound > best.bound) best = trial;
      const extra = helpfulColumns(lagrangian, trial, solution, 1e-7 * unit);
      const added = master.add([...pricedColumns(trial), ...extra]);
      const promise = solution.cost - best.bound;
      const nearlyDone = added === 0 || promise < 0.05 * (bounds.cutoff - solution.cost);
      if (!solution.boxed) {
        mixture = solution.mixture;
        if (nearlyDone) break;
      } else if (nearlyDone || promise < 1e-7 * unit) {
        width = width.map((value) => 2 * value);
        master.setBox(best.multipliers, width);
      }
    }
  } finally {
    master.dispose();
  }
  return { best, mixture, trail: [] };
}

function pricedColumns({ columns, multipliers }: Relaxed): [Column, Float64Array][] {
  return columns.map((column) => [column, multipliers]);
}

/** The columns that the master wants most, at the multipliers that were evaluated last. */
function helpfulColumns(
  { bench, openSites }: Lagrangian,
  { siteValues, multipliers }: Relaxed,
  { threshold }: MasterSolution,
  tolerance: number,
): [Column, Float64Array][] {
  bench.work.add(200 * openSites.length);
  return openSites
    .map((site) => ({ site, limit: threshold(site) - tolerance }))
    .filter(({ site, limit }) => siteValues[site] < limit)
    .map(({ site, limit }) => ({ site, limit, cluster: bench.pricing.fill(site, limit) }))
    .filter(({ cluster, limit }) => cluster.value < limit)
    .sort((a, b) => a.cluster.value - a.limit - (b.cluster.value - b.limit))
    .slice(0, COLUMNS_PER_ROUND)
    .map(({ site, cluster }) => [{ site, fixed: -1, count: 1, cluster }, multipliers]);
}
