// What no goal sees, but any planner would: a depot that serves nobody, a point that goes to a far
// depot while a nearer and no dearer one has room, and demand left unserved for no reason.
import { lower } from "../../model/cost/index.ts";
import { conditionsAt, maxLoadOf } from "../../model/location.ts";
import type { Depot, ScoredDepot, ScoredPlan } from "../../model/plan.ts";
import { operatingCost, type Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import { highestLoad, lowestLoad } from "../../model/tolerance.ts";
import { isNoWorse } from "./order.ts";
import { servableFrom } from "./unit-cost.ts";

const MOST_SWEEPS = 20;

export function polished(problem: Problem, plan: ScoredPlan): ScoredPlan {
  if (problem.subproblems) return plan;
  const attempt = (depots: readonly Depot[]): boolean => {
    const other = scorePlan(problem, { depots });
    if (!other.feasible || !isNoWorse(problem, other, plan)) return false;
    plan = other;
    return true;
  };
  const drafts = plan.depots.map((depot) => new Draft(problem, depot));
  if (serveMore(problem, plan, drafts)) attempt(drafts.map((draft) => draft.depot()));
  const moved = plan.depots.map((depot) => new Draft(problem, depot));
  let sweeps = 0;
  while (sweeps < MOST_SWEEPS && moveNearer(problem, moved)) sweeps++;
  if (sweeps > 0) attempt(moved.map((draft) => draft.depot()));
  for (let at = plan.depots.length - 1; at >= 0 && plan.depots.length > problem.depots.min; at--) {
    const { points, anchor } = plan.depots[at];
    if (points.length === 0 && anchor?.table !== "existing") attempt(plan.depots.toSpliced(at, 1));
  }
  return plan;
}

/** Where supplies or the mean distance are limited, only a programme can tell what more fits. */
function serveMore(problem: Problem, { unserved }: ScoredPlan, drafts: readonly Draft[]): boolean {
  if (problem.minimize !== "uncovered" || problem.costs.unserved !== undefined) return false;
  const isLimited =
    problem.sources?.supply.some(Number.isFinite) || problem.service?.maxMeanDistance;
  let hasServed = false;
  for (const [point, amount] of unserved) {
    const [nearest] = drafts
      .filter((draft) => draft.distanceTo(point) < Infinity && draft.hasRoomFor(amount))
      .sort((a, b) => a.distanceTo(point) - b.distanceTo(point));
    if (nearest === undefined || (isLimited && amount > 0)) continue;
    nearest.change(point, amount, null);
    hasServed = true;
  }
  return hasServed;
}

function moveNearer({ sources, depots }: Problem, drafts: readonly Draft[]): boolean {
  // Under supply limits, a load takes its sources along, so that every source gives the same.
  const keepsSources = sources?.supply.some(Number.isFinite) ?? false;
  let hasMoved = false;
  for (const from of drafts) {
    for (const [point, whole] of from.amounts) {
      const mix = keepsSources ? from.mix() : null;
      const own = from.distanceTo(point);
      const amountFor = (to: Draft): number =>
        depots.split && whole > 0 && !(to.hasRoomFor(whole) && from.canSpare(whole))
          ? Math.min(to.most - to.load, from.load - from.least)
          : whole;
      const [nearest] = drafts
        .filter((to) => {
          if (!(to.distanceTo(point) < own)) return false;
          const amount = amountFor(to);
          if (amount < 1e-9 * whole || !to.hasRoomFor(amount) || !from.canSpare(amount))
            return false;
          return to.costOf(point, amount, mix, 1) <= from.costOf(point, amount, mix, -1);
        })
        .sort((a, b) => a.distanceTo(point) - b.distanceTo(point));
      if (nearest === undefined) continue;
      const amount = amountFor(nearest);
      from.change(point, -amount, mix);
      if (amount === whole) from.amounts.delete(point);
      nearest.change(point, amount, mix);
      hasMoved = true;
    }
  }
  return hasMoved;
}

/** Each source's share of a load; null for the cheapest source. */
type Mix = ReadonlyMap<number, number> | null;

/** A depot whose points can change. */
class Draft {
  readonly amounts: Map<number, number>;
  readonly distanceTo: (point: number) => number;
  readonly least: number;
  readonly most: number;
  load: number;
  private readonly supplies: Map<number, number>;
  private readonly tripTo: (point: number) => number;
  private readonly unit: number;
  private readonly prices: number[];

  constructor(
    private readonly problem: Problem,
    private readonly scored: ScoredDepot,
  ) {
    const model = lower(problem);
    const parts = new Map(scored.amounts);
    const { demand } = problem.points;
    this.amounts = new Map(
      scored.points.map((point) => [point, parts.get(point) ?? demand[point]]),
    );
    this.supplies = new Map(scored.supplies);
    this.distanceTo = servableFrom(problem, scored);
    this.tripTo = model.tripsFrom(scored);
    this.least = conditionsAt(problem, scored).minLoad;
    this.most = maxLoadOf(problem, scored);
    this.load = scored.load;
    this.unit = model.unit(scored) + (model.sizeUnit[scored.size ?? -1] ?? 0);
    const priceFrom = model.suppliesTo(scored);
    this.prices = problem.sources?.names.map((_, source) => priceFrom(source)) ?? [];
  }

  hasRoomFor(amount: number): boolean {
    return this.load + amount <= highestLoad(this.most);
  }

  canSpare(amount: number): boolean {
    return this.least === 0 || this.load - amount >= lowestLoad(this.least);
  }

  mix(): Mix {
    return new Map([...this.supplies].map(([source, amount]) => [source, amount / this.load]));
  }

  /** What an amount of a point costs here, on top of the load or (with −1) as part of it. */
  costOf(point: number, amount: number, mix: Mix, sign: 1 | -1): number {
    const { rate, load: curve } = lower(this.problem);
    const demand = this.problem.points.demand[point];
    const transport = rate[point] * this.tripTo(point) * (demand > 0 ? amount / demand : 1);
    if (amount === 0) return transport;
    const bend = { ...curve, linear: 0 };
    const rise = operatingCost(bend, this.load + sign * amount) - operatingCost(bend, this.load);
    let inbound = mix === null && this.prices.length > 0 ? Math.min(...this.prices) : 0;
    for (const [source, share] of mix ?? []) inbound += share * this.prices[source];
    return transport + amount * (this.unit + inbound) + sign * rise;
  }

  change(point: number, amount: number, mix: Mix): void {
    this.amounts.set(point, (this.amounts.get(point) ?? 0) + amount);
    this.load += amount;
    if (amount === 0) return;
    if (mix === null) this.supplies.clear();
    for (const [source, share] of mix ?? []) {
      this.supplies.set(source, (this.supplies.get(source) ?? 0) + share * amount);
    }
  }

  depot(): Depot {
    const { x, y, anchor, size } = this.scored;
    const { demand } = this.problem.points;
    const amounts = [...this.amounts].filter(
      ([point, amount]) => amount < lowestLoad(demand[point]),
    );
    const load = [...this.amounts.values()].reduce((sum, amount) => sum + amount, 0);
    const supplies = [...this.supplies].filter(([, amount]) => load > 0 && amount > 1e-13 * load);
    const points = [...this.amounts.keys()];
    return { x, y, anchor, size, points, amounts, ...(supplies.length > 0 && { supplies }) };
  }
}
