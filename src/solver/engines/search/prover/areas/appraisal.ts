import { distancesFrom } from "../../../../../model/distance.ts";
import { longestDistance } from "../../../../../model/tolerance.ts";
import type { Pausable } from "../../../../shared/work.ts";
import type { Lagrangian, Relaxed } from "../relaxation/lagrangian.ts";
import { boundsIfOpened } from "../relaxation/reduced-costs.ts";
import type { Area } from "../../../../shared/geometry/area.ts";

export interface Appraisal {
  readonly area: Area;
  /** No plan with a depot in the area costs less. */
  readonly bound: number;
  /** By how much the area's error exceeds the extra cost of using it. */
  readonly urgency: number;
}

/** Judges each area by its best corner. `counts` says how many of the model's sites each one has. */
export function* appraise(
  lagrangian: Lagrangian,
  best: Relaxed,
  areas: readonly Area[],
  counts: readonly number[],
): Pausable<Appraisal[]> {
  // Later steps have repriced the sites at other multipliers.
  yield* lagrangian.evaluate(best.multipliers);
  const ifOpened = boundsIfOpened(lagrangian.restrictions, best);
  const appraisals: Appraisal[] = [];
  let next = lagrangian.bench.model.existing;
  for (const [at, area] of areas.entries()) {
    let corner = next;
    for (const end = next + counts[at]; next < end; next++) {
      if (ifOpened[next] < ifOpened[corner]) corner = next;
    }
    const bound = ifOpened[corner];
    const error = errorAt(lagrangian, best, area, corner);
    appraisals.push({ area, bound, urgency: error - (bound - best.bound) });
    yield;
  }
  return appraisals;
}

/** How much more a real depot at a corner could pay than its stand-in does. */
function errorAt({ bench }: Lagrangian, best: Relaxed, area: Area, corner: number): number {
  const { model, pricing, work } = bench;
  const { problem } = model;
  const site = model.sites[corner];
  const distanceTo = distancesFrom(problem, site.corner ?? site.location);
  const limit = longestDistance(problem.depots.maxDistance);
  const { points } = pricing.fill(corner, -Infinity);
  work.add(2000 + 3 * points.length * model.distanceWork);
  let error = area.setupSpread;
  for (const point of points) {
    const distance = distanceTo(point);
    const real = model.orUnserved(
      point,
      model.priced(point, distance > limit ? Infinity : distance, area.unit.max),
    );
    error += Math.max(0, Math.min(real, best.multipliers[point]) - model.cost(corner, point));
  }
  return error;
}
