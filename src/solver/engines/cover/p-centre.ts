import type { Location } from "../../../model/plan.ts";
import { limitsInConflict } from "../../explain/quick/index.ts";
import type { Pausable } from "../../shared/work.ts";
import { CoverProof } from "./cover-proof.ts";
import { CoverSearch } from "./cover-search.ts";
import type { Coverage } from "./coverage.ts";
import { CROSSING_MARGIN } from "./crossings.ts";
import type { Goal, Setting } from "./goal.ts";
import { PointIndex } from "./point-index.ts";

/** The search tries for a radius this share below the best, and halves the step when that fails. */
const STEP = { first: 0.15, least: 5e-4 };
/** The work for such a try, in nanoseconds, beyond a share of all the work before it. */
const TRY = { work: 2e6, share: 0.2 };
/** The proof takes longer strides while the gap is wide, and the last one from a narrow gap. */
const GAP = { wide: 0.05, narrow: 0.003 };
const MOST_START_WORK = 1e9;

/** The least longest distance: a search on the radius, where each radius asks for a set cover. */
export function pCentre({ coverage, best, random, costSearch }: Setting): Goal {
  const { problem, most, work } = coverage;
  const widest = coverage.limitFor(problem.depots.maxDistance);
  const search = new CoverSearch(coverage, random);
  const below = (share: number): number =>
    best.plan
      ? Math.max(
          best.level * (1 - Math.max(share, CROSSING_MARGIN)),
          Math.min(best.bound, best.level * (1 - CROSSING_MARGIN)),
        )
      : widest;
  const centred = costSearch.centring(problem, work);
  const offer = (depots: readonly Location[], limit: number): void => {
    best.offerDepots(depots, limit);
    if (centred && best.plan) best.offerDepots(centred(best.plan), limit);
  };
  return {
    *search() {
      const spread = yield* farthestFirst(coverage, search);
      if (spread.length > 0) offer(spread, Infinity);
      for (let step = STEP.first; ;) {
        const limit = below(step);
        const end =
          best.plan && step > 0 ? (1 + TRY.share) * work.nanoseconds + TRY.work : Infinity;
        const isOpen = (): boolean => limit < best.level && limit >= best.bound;
        const found = yield* search.find(limit, most, () => isOpen() && work.nanoseconds < end);
        if (found) offer(found, limit);
        else if (step === 0 && isOpen()) return;
        else step = step / 2 < STEP.least ? 0 : step / 2;
        yield;
      }
    },
    *prove(highs) {
      const proof = new CoverProof(coverage, highs);
      for (;;) {
        const gap = 1 - best.bound / best.level;
        const limit = below(
          gap === 1 ? 0.5 : gap > GAP.wide ? gap / 4 : gap > GAP.narrow ? gap / 2 : 0,
        );
        proof.sample.add(search.sample.points);
        const verdict = yield* proof.decide(limit, most, most, () => limit < best.level);
        if (verdict === null && limit < best.level) return;
        if (typeof verdict !== "number") {
          if (verdict) offer(verdict, limit);
        } else if (limit === widest) best.reasons = [limitsInConflict(problem)];
        else best.prove(nextRadius(coverage, proof.sample.points, limit, best.level));
        yield;
      }
    },
  };
}

/** A start: each new depot goes to the point that is farthest from the others (Gonzalez 1985). */
function* farthestFirst(coverage: Coverage, search: CoverSearch): Pausable<readonly Location[]> {
  const { sites, most, work } = coverage;
  const nearest = coverage.fromExisting.slice();
  const depots = new Set<Location>();
  const affordable = MOST_START_WORK / (3 * nearest.length + 100 * sites.length);
  for (let count = 0; count < Math.min(most, affordable); count++) {
    let point = 0;
    for (let other = 1; other < nearest.length; other++)
      if (nearest[other] > nearest[point]) point = other;
    const place = coverage.placeFor(point);
    if (place === undefined || depots.has(place) || nearest[point] === 0) break;
    search.sample.add([point]);
    depots.add(place);
    coverage.nearest([place], nearest[point], nearest);
    yield work.add(3 * nearest.length);
  }
  return (search.depots = [...depots]);
}

/** The least radius, up to `most`, at which these points may have a cover that they lack at `limit`. */
function nextRadius(
  { problem, sites, fromExisting, work }: Coverage,
  points: readonly number[],
  limit: number,
  most: number,
): number {
  if (problem.depots.placement === "anywhere") {
    return problem.map.rounding === "none" ? limit * (1 - CROSSING_MARGIN) : Math.floor(limit) + 1;
  }
  let next = most;
  const consider = (_: number, distance: number): void => {
    if (distance > limit && distance < next) next = distance;
  };
  for (const point of points) consider(point, fromExisting[point]);
  const index = new PointIndex(problem, points, work);
  for (const site of sites) index.within(site, next, consider);
  return next;
}
