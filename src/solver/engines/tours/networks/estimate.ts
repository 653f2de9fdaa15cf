// What a network costs, without routing it. The part of a tour's length that depends on the depot
// is the way out and back, which its points share (Daganzo 1984). Load limits are priced in by
// Lagrangian relaxation.
import { legLengths, legTimes } from "../../../../model/legs.ts";
import { totalDemand, type Problem } from "../../../../model/problem.ts";
import { sumOver } from "../../../../model/summary.ts";
import { hasTimeLimits, type Vehicle } from "../../../../model/tours.ts";
import { timeFault } from "../../../explain/quick/tours.ts";
import type { Work } from "../../../shared/work.ts";
import { type Opening } from "../../../../routing/routing.ts";
import { barsAt, termsOf, unservedCost, type OpeningTerms, openingKey } from "../terms.ts";

/** Of more points than this, an even sample stands for all. */
const MOST_POINTS = 2500;
const ASCENT = { steps: 14, first: 0.6, decay: 0.8 };

/** An opening, with the estimated cost of serving each point from it. */
export interface Option extends OpeningTerms {
  readonly opening: Opening;
  readonly key: string;
  readonly costs: Float64Array;
  /** The most that it and its vehicles can carry. */
  readonly room: number;
}

export interface Estimate {
  readonly cost: number;
  /** For each depot, the multiplier of its load limits. */
  readonly prices: Float64Array;
}

export class Estimator {
  /** By point of the sample, which is scaled to the whole. */
  readonly demand: Float64Array;
  /** What each point costs if no depot serves it. It is finite, to keep sums comparable. */
  readonly ceilings: Float64Array;
  /** The least demand that must be served. */
  readonly needed: number;
  private readonly sample: number[];
  private readonly rates: Float64Array;
  private readonly weight: number;
  private readonly options = new Map<string, Option>();

  /** `driven` has the vehicle of each tour of some plan. `cost` is about a plan's. */
  constructor(
    private readonly problem: Problem,
    driven: readonly Vehicle[],
    cost: number,
    private readonly work: Work,
  ) {
    const { demand } = problem.points;
    const size = Math.min(demand.length, MOST_POINTS);
    this.sample = Array.from({ length: size }, (_, at) => Math.floor((at * demand.length) / size));
    this.weight = demand.length / size;
    const total = totalDemand(problem.points);
    const scale = total / sumOver(this.sample, demand) || 0;
    this.demand = Float64Array.from(this.sample, (point) => demand[point] * Math.min(scale, 1e9));
    this.needed = problem.costs.unserved === undefined ? total : 0;
    this.ceilings = Float64Array.from(this.sample, (point) =>
      Math.min(this.weight * unservedCost(problem, point), 10 * Math.abs(cost) + 1),
    );

    const rate = driven.reduce((sum, { perDistance }) => sum + perDistance, 0);
    // Where the vehicles are full, a point's share of a tour follows its demand.
    const fill = Math.min(1, total / driven.reduce((sum, { maxLoad }) => sum + maxLoad, 0)) || 0;
    this.rates = this.demand.map(
      (own) => rate * ((fill && (fill * own) / total) + (1 - fill) / size),
    );
  }

  optionOf(opening: Opening): Option {
    const key = openingKey(opening);
    if (!this.options.has(key)) this.options.set(key, this.describe(opening, key));
    return this.options.get(key)!;
  }

  /** By subgradient ascent from these prices. Where the depots lack room, it is the first step's. */
  estimate(options: readonly Option[], start: Float64Array): Estimate {
    const { demand } = this;
    const prices = start.slice();
    const loads = new Float64Array(options.length);
    const hasRoom = options.reduce((sum, { room }) => sum + room, 0) >= this.needed;
    const total = demand.reduce((a, b) => a + b, 0);
    let best: Estimate = { cost: -Infinity, prices: start };
    let curves = 0;
    for (let step = 0, length = ASCENT.first; step < ASCENT.steps; step++, length *= ASCENT.decay) {
      const serving = this.assign(options, prices, loads);
      const cost = options.reduce((sum, option, at) => sum + termOf(option, prices[at]), serving);
      if (cost > best.cost) {
        best = { cost, prices: prices.slice() };
        curves = options.reduce((sum, { curve }, at) => sum + (curve?.(loads[at]) ?? 0), 0);
      }
      let hasMoved = false;
      options.forEach(({ room, minLoad }, at) => {
        const [load, price] = [loads[at], prices[at]];
        const limit = price > 0 || (price === 0 && load > room) ? room : minLoad;
        if (price === 0 && load <= room && load >= minLoad) return;
        const excess = Math.max(-1, Math.min(1, (3 * (load - limit) * options.length) / total));
        const moved = price + (length * excess * this.radialCost) / total;
        prices[at] = moved * price < 0 ? 0 : moved;
        hasMoved = true;
      });
      if (!hasMoved || !hasRoom) break;
    }
    return { cost: best.cost + curves, prices: best.prices };
  }

  /** Of the last assignment, without the prices. It sets the length of a step. */
  private radialCost = 0;

  private assign(options: readonly Option[], prices: Float64Array, loads: Float64Array): number {
    const { demand, ceilings } = this;
    const least = ceilings.slice();
    const server = new Int32Array(demand.length).fill(-1);
    options.forEach(({ costs }, at) => {
      const price = prices[at];
      for (let point = 0; point < demand.length; point++) {
        const cost = costs[point] + price * demand[point];
        if (cost >= least[point]) continue;
        least[point] = cost;
        server[point] = at;
      }
    });
    loads.fill(0);
    let [sum, radial] = [0, 0];
    for (let point = 0; point < demand.length; point++) {
      const at = server[point];
      sum += least[point];
      if (at < 0) continue;
      loads[at] += demand[point];
      radial += options[at].costs[point] - options[at].unit * demand[point];
    }
    this.radialCost = radial;
    this.work.add(1500 + demand.length * (5 + 2 * options.length));
    return sum;
  }

  private describe(opening: Opening, key: string): Option {
    const { problem, sample, rates, demand, ceilings } = this;
    const terms = termsOf(problem, opening);
    const lengths = legLengths(problem);
    const [outward, homeward] = [lengths.outward(opening), lengths.homeward(opening)];
    const isBarred = barsAt(problem, opening);
    const isInTime = inTimeFrom(problem, opening);
    const costs = Float64Array.from(sample, (point, at) => {
      if (isBarred?.(point)) return Infinity;
      const trip = outward(point) + homeward(point);
      // By way of other points it may yet be reached.
      if (trip === Infinity || !isInTime(point)) return ceilings[at] / sample.length;
      return rates[at] * trip + terms.unit * demand[at];
    });
    const carried = problem.tours!.vehicles.reduce(
      (sum, { count, maxLoad }) => sum + (count && maxLoad && count * maxLoad),
      0,
    );
    this.work.add(5000 + 80 * sample.length);
    return { ...terms, opening, key, costs, room: Math.min(terms.maxLoad, carried) };
  }
}

/** A depot's own part of the relaxation. */
export function termOf({ fixed, room, minLoad }: Option, price: number): number {
  return fixed - (price > 0 ? price * room : price * minLoad);
}

/** Whether some vehicle can go straight to a point and back. */
function inTimeFrom(problem: Problem, opening: Opening): (point: number) => boolean {
  if (!hasTimeLimits(problem)) return () => true;
  const times = legTimes(problem);
  const [outward, homeward] = [times.outward(opening), times.homeward(opening)];
  return (point) =>
    problem.tours!.vehicles.some(
      (vehicle) => timeFault(problem, vehicle, point, outward(point), homeward(point)) === null,
    );
}
