// Demand aggregation. Near points are served alike, which gives a small programme with the same
// rows. Its layouts are good ones, and its multipliers are nearly those of the whole programme.
import type { Measure } from "../../../../model/measure.ts";
import { sumOver } from "../../../../model/summary.ts";
import { Context } from "../../../formulation/context.ts";
import { Fixings } from "../../../formulation/fixings.ts";
import { programmeFor, type Task } from "../../../formulation/goals/task.ts";
import { groupedNetwork, networkOf, pairAt, type Network } from "../../../formulation/network.ts";
import type { Objective } from "../../../formulation/objective.ts";
import { Knots } from "../../../formulation/knots.ts";
import type { Programme } from "../../../formulation/programme.ts";
import { groupPoints } from "../../../shared/geometry/groups.ts";
import type { StepRule } from "../../../shared/volume.ts";
import type { Pausable } from "../../../shared/work.ts";
import { firstMultipliers, raiseBound } from "../tree/ascent.ts";
import { Lagrangian } from "../tree/lagrangian.ts";
import type { Relaxed } from "../tree/node.ts";
import { reducedCost } from "../tree/site-relaxation.ts";
import { judgeGroups } from "./judge.ts";

/** A curved cost is followed in so many straight pieces. */
const CURVE_STEPS = 4;
/** Less of a pair than this is the noise of the average. */
const LEAST_SHARE = 0.03;

/** Of 0.4, 0.7 and 1, this gave the best bounds on generated networks. */
const RESTORED = 0.7;

export interface Aggregate {
  readonly network: Network;
  readonly objective: Objective;
  readonly context: Context;
  readonly root: Relaxed;
}

/** Null if so few groups leave no plan. `start` has a multiplier for each real point, and then each row. */
export function* aggregate(
  { problem, candidates, tools }: Task,
  measure: Measure,
  count: number,
  rules: readonly StepRule[],
  start?: Float64Array,
): Pausable<Aggregate | null> {
  const { groups } = yield* groupPoints(problem, count, tools.work);
  const network = groupedNetwork(problem, candidates, groups);
  const objective = { measure, knots: new Knots(CURVE_STEPS), spareCapacity: true };
  const programme = yield* programmeFor(network, objective, tools.work);
  const context = new Context(programme, tools, (values) => judgeGroups(programme, values));
  let multipliers = start
    ? Float64Array.from([
        ...groups.map((group) => sumOver(group, start)),
        ...start.subarray(problem.points.x.length),
      ])
    : firstMultipliers(programme);
  let root: Relaxed | null = null;
  for (const rule of rules) {
    const fixings = Fixings.of(programme);
    if (!fixings.propagate(tools.work)) return null;
    root = {
      fixings,
      ...(yield* raiseBound(context, new Lagrangian(fixings, tools.work), multipliers, rule)),
    };
    if (context.rulesOut(root.bound)) return null;
    multipliers = root.multipliers;
  }
  return { network, objective, context, root: root! };
}

/**
 * Multipliers for the real points, and then the rows. With c the cost of a pair at the rows' prices,
 * a point i of group g gets the least, over the sites j that serve g, of
 *
 *     c[i, j] + (λ[g] − c[g, j]) · demand[i] / demand[g]
 *
 * so that every point of the group is as attractive to j, for its demand, as the group was. Taking
 * the least leaves the sum below λ[g]. Those `low` multipliers suit an ascent, which stalls if it
 * starts too high; with most of the sum `restored`, they give the better bound.
 */
export function* disaggregated(
  whole: Aggregate,
): Pausable<{ low: Float64Array; restored: Float64Array }> {
  const { network, context, root } = whole;
  const { blocks, demand: loads, pointOf } = context.programme;
  const { demand } = network.problem.points;
  const groups = network.groups!;
  const prices = root.multipliers.subarray(groups.length);
  const atRows = new Float64Array(demand.length + prices.length);
  atRows.set(prices, demand.length);
  const shareOf = (point: number, group: number): number =>
    loads[group] > 0 ? demand[point] / loads[group] : 1 / groups[group].length;

  const multipliers = atRows.slice().fill(Infinity, 0, demand.length);
  const used = [...blocks.keys()].filter((site) => root.average[blocks[site].open] > LEAST_SHARE);
  for (const batch of batchesOf(whole, used)) {
    const [part, programme, members] = yield* batch;
    for (const [site, own] of members) {
      for (let pair = blocks[site].firstPair; pair < blocks[site].end; pair++) {
        if (root.average[pair] <= LEAST_SHARE) continue;
        const group = pointOf[pair];
        const gain = -reducedCost(context.programme, root.multipliers, pair);
        for (const point of groups[group]) {
          const at = pairAt(part.sites[own], point);
          if (at < 0) continue;
          const cost = reducedCost(programme, atRows, programme.blocks[own].firstPair + at);
          multipliers[point] = Math.min(multipliers[point], cost + gain * shareOf(point, group));
        }
      }
    }
  }
  const restored = atRows;
  groups.forEach((members, group) => {
    for (const point of members)
      if (multipliers[point] === Infinity)
        multipliers[point] = root.multipliers[group] * shareOf(point, group);
    const lost = root.multipliers[group] - sumOver(members, multipliers);
    for (const point of members)
      restored[point] = multipliers[point] + RESTORED * lost * shareOf(point, group);
  });
  context.tools.work.add(200 * demand.length);
  return { low: multipliers, restored };
}

/** Programmes of about so many pairs keep the memory small. */
const BATCH_PAIRS = 500_000;

/** The whole programme, a few sites at a time, each with its place among all sites and in its batch. */
export function* batchesOf(
  { network, objective, context }: Aggregate,
  sites: readonly number[],
): Generator<Pausable<[Network, Programme, [site: number, own: number][]]>> {
  const { problem, constraints } = network;
  const { work } = context.tools;
  const existing = problem.existing.names.length;
  const added = sites.filter((site) => site >= existing);
  const size = Math.ceil(BATCH_PAIRS / problem.points.x.length);
  function* batch(from: number): Pausable<[Network, Programme, [number, number][]]> {
    const own = added.slice(from, from + size);
    const places = own.map((site) => network.sites[site].location);
    const part = { ...networkOf(problem, places, objective)!, constraints };
    const programme = yield* programmeFor(part, objective, work);
    // Every programme has the existing depots, and the first batch speaks for them.
    const standing = sites
      .filter((site) => from === 0 && site < existing)
      .map((site) => [site, site]);
    return [
      part,
      programme,
      [...standing, ...own.map((site, at) => [site, existing + at])] as [number, number][],
    ];
  }
  for (let from = 0; from === 0 || from < added.length; from += size) yield batch(from);
}
