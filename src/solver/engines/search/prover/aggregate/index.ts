// A bound for more points than the areas can take. Multipliers come from a small stand-in problem,
// in which a group of near points is one point. They need not be right: the bound
//
//     Σ λ[i] + Σ v(existing) + (new depots) · the least v(x) over every place x
//
// holds for any λ, and `sweep` works it out on the real points.
import { lower } from "../../../../../model/cost/index.ts";
import { distancesFrom } from "../../../../../model/distance.ts";
import type { Location, ScoredPlan } from "../../../../../model/plan.ts";
import { NO_SITES, type Problem } from "../../../../../model/problem.ts";
import { hasLoadLimits, withoutLoadLimits } from "../../../../../model/rules/loads.ts";
import { sumOver } from "../../../../../model/summary.ts";
import { areaAround, wholeGround } from "../../../../shared/geometry/area.ts";
import { clamp } from "../../../../shared/geometry/box.ts";
import { groupPoints } from "../../../../shared/geometry/groups.ts";
import {
  distanceWork,
  siteAt,
  usableSites,
  type PricedSite,
} from "../../../../shared/priced-site.ts";
import type { Pausable, Work } from "../../../../shared/work.ts";
import { Discrete } from "../relaxation/discrete.ts";
import { firstMultipliers } from "../relaxation/first-multipliers.ts";
import { Lagrangian } from "../relaxation/lagrangian.ts";
import { Neighbours } from "../relaxation/neighbours.ts";
import { Pricing } from "../relaxation/pricing.ts";
import { unrestricted } from "../relaxation/restrictions.ts";
import { raiseBound } from "../tree/ascent.ts";
import { ROOT_STEPS, type Context } from "../tree/branch-and-bound.ts";
import type { Mixture } from "../tree/mixture.ts";
import { sweep } from "./sweep.ts";

/** Each stage has so many groups for each depot, and its sweep may miss this share of the cost. */
const STAGES = [
  { groups: 32, tolerance: 0.02, isLast: false },
  { groups: 128, tolerance: 0.002, isLast: false },
  { groups: 200, tolerance: 0.001, isLast: true },
];
/** Load limits that add less than this share to the plan's trips are left to the last stage. */
const SLIGHT = 0.02;
const GROUPS = { fewestDepots: 20, fewestEach: 4, most: 12_000 };
const STEPS = { ...ROOT_STEPS, stall: 0.03, gapCap: 0.01 };

/** Some place must be able to take a depot. */
export function* boundByGroups(
  given: Problem,

  { bounds, work }: Context,
): Pausable {
  if (bounds.best === null || GROUPS.fewestEach * bounds.best.depots.length > GROUPS.most) return;
  // With near points next to each other in memory, all that follows is much quicker.
  const order = (yield* groupPoints(given, GROUPS.most, work)).groups.flat();
  const inOrder = (column: Float64Array): Float64Array =>
    Float64Array.from(order, (at) => column[at]);
  const {
    map,
    points: { names, x, y, demand },
  } = given;
  const points = { names, x: inOrder(x), y: inOrder(y), demand: inOrder(demand) };
  const problem = { ...given, points };
  const { placement } = given.depots;
  const sitesIn = (of: Problem): PricedSite[] =>
    placement === "anywhere" ? [] : usableSites(of, placement);
  let multipliers = inOrder(firstMultipliers(new Discrete(given, sitesIn(given)), bounds.best));
  const listed = sitesIn(problem);
  const whole = placement === "anywhere" ? wholeGround(problem, NO_SITES)! : areaAround(listed);
  const { rate } = lower(problem);
  let tempting: Location[] = [];
  for (const stage of STAGES) {
    const plan = bounds.best;
    const wanted = Math.min(
      GROUPS.most,
      stage.groups * Math.max(GROUPS.fewestDepots, plan.depots.length),
    );
    const { groups, centres } = yield* groupPoints(problem, wanted, work);
    const places =
      listed.length > 0
        ? listed
            .filter((_, at) => at % Math.ceil(listed.length / wanted) === 0)
            .map(({ location }) => location)
        : groups.map((_, at) => ({
            x: clamp(centres.x[at], map.x),
            y: clamp(centres.y[at], map.y),
          }));
    const added = plan.depots.filter(({ anchor }) => anchor?.table !== "existing");
    const sitesOf = (of: Problem): PricedSite[] =>
      [...places, ...added, ...tempting].flatMap((place) => siteAt(of, place) ?? []);
    const model = new Discrete(problem, sitesOf(problem));
    const byGroup = (column: Float64Array): Float64Array =>
      Float64Array.from(groups, (group) => sumOver(group, column));

    // Where depots stand on points, only the position of an anchor is read, so any numbering will do.
    const isSlight =
      !stage.isLast && hasLoadLimits(given) && (yield* detourShare(given, plan, work)) < SLIGHT;
    const standIn = { ...(isSlight ? withoutLoadLimits(problem) : problem), points: centres };
    const coarse = new Discrete(standIn, sitesOf(standIn), byGroup(rate), true);
    const bench = {
      model: coarse,
      work,
      pricing: new Pricing(coarse, work),
      neighbours: Neighbours.of(coarse, work),
    };
    const start = byGroup(multipliers);
    const { best, mixture } = yield* raiseBound(
      new Lagrangian(bench, unrestricted(coarse)),
      start,
      bounds,
      STEPS,
    );

    // A group's multiplier pays for its load at its depots' price, and the rest goes by the points' rates.
    const prices = loadPrices(mixture, groups.length);
    const spread = new Float64Array(rate.length);
    groups.forEach((group, at) => {
      const price = prices[at];
      const rest = best.multipliers[at] - price * coarse.demand[at];
      for (const point of group) {
        const share = coarse.rate[at] > 0 ? rate[point] / coarse.rate[at] : 1 / group.length;
        spread[point] = price * points.demand[point] + share * rest;
      }
    });
    multipliers = spread;
    const found = yield* sweep(model, whole, spread, bounds.best, stage.tolerance, work);
    bounds.prove(found.bound);
    tempting = tempting.concat(found.tempting);
  }
}

/** For each point, the mean price of load at the depots that serve it. */
function loadPrices(mixture: Mixture, points: number): Float64Array {
  const [sums, weights] = [new Float64Array(points), new Float64Array(points)];
  for (const { column, weight } of mixture) {
    for (const point of column.cluster.points) {
      sums[point] += weight * Math.max(0, column.cluster.price);
      weights[point] += weight;
    }
  }
  return sums.map((sum, point) => sum / weights[point] || 0);
}

/** How much of the cost of a plan's trips comes from points that pass their nearest depot by. */
function* detourShare(problem: Problem, { depots }: ScoredPlan, work: Work): Pausable<number> {
  const { rate } = lower(problem);
  const rows = depots.map((depot) => distancesFrom(problem, depot));
  let [paid, least, sampled] = [0, 0, 0];
  for (const [depot, { points }] of depots.entries()) {
    for (const point of points) {
      // A few million distances tell well enough.
      if (sampled++ % Math.ceil((rate.length * rows.length) / 2e6) > 0) continue;
      paid += rate[point] * rows[depot](point);
      least += rate[point] * rows.reduce((nearest, row) => Math.min(nearest, row(point)), Infinity);
      work.add(rows.length * distanceWork(problem));
    }
    yield;
  }
  return 1 - least / paid;
}
