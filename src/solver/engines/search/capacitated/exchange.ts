import type { Allocation } from "./allocation.ts";

/** Between large depots, only this many points on each side of the border are paired up. */
const SHORTLIST = 24;
const NOBODY = -1;

/** Shifts and swaps points between two depots, priced with operating cost and load penalties. */
export class Exchange {
  private readonly largestDemand: number;
  /** Savings below this are noise. */
  private readonly threshold: number;
  /** What each point's trip would cost more from the other depot. */
  private readonly extra: Float64Array;

  constructor(
    private readonly state: Allocation,
    threshold: number,
  ) {
    this.threshold = threshold;
    this.largestDemand = state.instance.demand.reduce((a, b) => Math.max(a, b), 0);
    this.extra = new Float64Array(state.instance.size);
  }

  between(a: number, b: number): void {
    const { state } = this;
    const { instance, facilities, loads } = state;
    const leastFromA = this.priceLeaving(a, b);
    const leastFromB = this.priceLeaving(b, a);
    const violations =
      instance.loadViolation(facilities[a], loads[a]) +
      instance.loadViolation(facilities[b], loads[b]);
    // No exchange saves more on the loads than this, which rules out most pairs at once.
    const relief =
      instance.loadPenalty * Math.min(violations, 2 * this.largestDemand) +
      instance.operatingSlack(loads[a], loads[b], this.largestDemand) -
      this.threshold;
    if (Math.min(leastFromA, leastFromB, leastFromA + leastFromB) >= relief) return;
    const fromA = this.shortlist(a, relief - Math.min(0, leastFromB));
    const fromB = this.shortlist(b, relief - Math.min(0, leastFromA));
    while (this.applyBest(a, b, fromA, fromB, relief));
  }

  private priceLeaving(from: number, to: number): number {
    const { state, extra } = this;
    const here = state.prices(from);
    const there = state.prices(to);
    const members = state.members[from];
    let least = Infinity;
    for (let k = 0; k < members.length; k++) {
      const i = members[k];
      const change = (extra[i] = there[i] - here[i]);
      if (change < least) least = change;
    }
    state.instance.work.steps += 4 + members.length / 2;
    return least;
  }

  private shortlist(depot: number, cutoff: number): number[] {
    const { state, extra } = this;
    const points: number[] = [];
    for (const i of state.members[depot]) if (extra[i] < cutoff) points.push(i);
    state.instance.work.steps += 8 + state.members[depot].length / 2;
    if (points.length <= SHORTLIST) return points;
    state.instance.work.steps += 20 * points.length;
    return points.sort((i, j) => extra[i] - extra[j]).slice(0, SHORTLIST);
  }

  /** Makes the best shift or swap, if one saves, and strikes its points from the lists. */
  private applyBest(
    a: number,
    b: number,
    fromA: number[],
    fromB: number[],
    relief: number,
  ): boolean {
    const { state, extra } = this;
    const { instance, facilities, loads } = state;
    const { demand } = instance;
    const before =
      instance.loadCost(facilities[a], loads[a]) + instance.loadCost(facilities[b], loads[b]);
    let best = -this.threshold - 1e-13 * Math.abs(before);
    let bestOfA = NOBODY;
    let bestOfB = NOBODY;
    for (let k = NOBODY; k < fromA.length; k++) {
      const extraOfA = k === NOBODY ? 0 : extra[fromA[k]];
      const demandOfA = k === NOBODY ? 0 : demand[fromA[k]];
      for (let l = NOBODY; l < fromB.length; l++) {
        const trips = l === NOBODY ? extraOfA : extraOfA + extra[fromB[l]];
        if (trips >= relief) continue;
        const moved = l === NOBODY ? demandOfA : demandOfA - demand[fromB[l]];
        const after =
          instance.loadCost(facilities[a], loads[a] - moved) +
          instance.loadCost(facilities[b], loads[b] + moved);
        const change = trips + (after - before);
        if (change >= best) continue;
        best = change;
        bestOfA = k;
        bestOfB = l;
      }
    }
    instance.work.steps += 8 + (fromA.length + 1) * (fromB.length + 1);
    if (bestOfA !== NOBODY) state.shift(takeOut(fromA, bestOfA), b);
    if (bestOfB !== NOBODY) state.shift(takeOut(fromB, bestOfB), a);
    return bestOfA !== NOBODY || bestOfB !== NOBODY;
  }
}

function takeOut(list: number[], index: number): number {
  const taken = list[index];
  list[index] = list[list.length - 1];
  list.pop();
  return taken;
}
