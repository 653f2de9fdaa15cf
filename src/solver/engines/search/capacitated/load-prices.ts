import { centre } from "../locate/centre.ts";
import { membersOf, total, typicalCost, type Solution } from "../solution.ts";
import type { Instance } from "../space/instance.ts";
import type { Facility } from "../space/facility.ts";

/** Between two centrings, a point chooses among this many depots. */
const CHOICES = 4;
const ADJUSTMENTS = { first: 12, between: 6, last: 30 };
/** A price's step grows while it keeps its direction, and shrinks when it turns. */
const STEP = { first: 0.08, growth: 1.25, shrink: 0.5, least: 0.002 };

/**
 * Cooper's alternation under load limits. Each depot charges a price on a unit of demand, which rises
 * while it is too full, and points go where trip and price are least. That moves whole borders at
 * once, where exchanges would move them a point at a time. Loads may end a little off their limits.
 */
export function alternateWithPrices(instance: Instance, start: Solution, steps: number): Solution {
  const end = instance.work.steps + steps;
  const prices = new LoadPrices(instance, start);
  const { facilities } = prices;
  prices.trade(ADJUSTMENTS.first);
  do {
    prices.trade(ADJUSTMENTS.between);
    membersOf(prices).forEach((members, depot) => {
      facilities[depot] = centre(instance, members, facilities, depot, "quick");
    });
    prices.loosen();
  } while (instance.work.steps < end);
  prices.trade(ADJUSTMENTS.last);
  return { facilities, owner: prices.owner };
}

class LoadPrices {
  readonly facilities: Facility[];
  readonly owner: Int32Array;
  private readonly unitCost: number;
  private readonly prices: Float64Array;
  /** Signed: the last change of each price. */
  private readonly changes: Float64Array;
  private readonly width: number;
  private readonly choices: Int32Array;
  private readonly trips: Float64Array;

  constructor(
    private readonly instance: Instance,
    start: Solution,
  ) {
    const count = start.facilities.length;
    this.facilities = [...start.facilities];
    this.owner = start.owner.slice();
    this.unitCost = (typicalCost(instance, start) * count) / (total(instance.demand) || 1);
    this.prices = new Float64Array(count).fill(
      instance.marginalCost(total(instance.demand) / count),
    );
    this.changes = new Float64Array(count).fill(STEP.first * this.unitCost);
    this.width = Math.min(CHOICES, count);
    this.choices = new Int32Array(this.width * instance.size);
    this.trips = new Float64Array(this.width * instance.size);
  }

  trade(adjustments: number): void {
    this.listChoices();
    for (let k = 0; k < adjustments; k++) this.adjust(this.assign());
  }

  /** Lets the prices follow depots that have moved. */
  loosen(): void {
    const least = STEP.least * this.unitCost;
    this.changes.forEach((change, depot) => {
      if (Math.abs(change) < least) this.changes[depot] = change < 0 ? -least : least;
    });
  }

  /** An insertion sort of each point's best offers. */
  private listChoices(): void {
    const { instance, facilities, prices, choices, trips, width } = this;
    const offers = new Float64Array(width);
    for (let i = 0; i < instance.size; i++) {
      const row = i * width;
      for (let depot = 0; depot < facilities.length; depot++) {
        const trip = instance.serve(facilities[depot], i);
        const offer = trip + prices[depot] * instance.demand[i];
        if (depot >= width && offer >= offers[width - 1]) continue;
        let k = Math.min(depot, width - 1);
        for (; k > 0 && offers[k - 1] > offer; k--) {
          offers[k] = offers[k - 1];
          choices[row + k] = choices[row + k - 1];
          trips[row + k] = trips[row + k - 1];
        }
        offers[k] = offer;
        choices[row + k] = depot;
        trips[row + k] = trip;
      }
    }
    instance.count(instance.size * (facilities.length + 2 * width));
  }

  /** Gives the loads. */
  private assign(): Float64Array {
    const { instance, owner, prices, choices, trips, width } = this;
    const loads = new Float64Array(prices.length);
    for (let i = 0; i < instance.size; i++) {
      const demand = instance.demand[i];
      let least = Infinity;
      for (let k = i * width; k < (i + 1) * width; k++) {
        const offer = trips[k] + prices[choices[k]] * demand;
        if (offer >= least) continue;
        least = offer;
        owner[i] = choices[k];
      }
      loads[owner[i]] += demand;
    }
    instance.work.steps += (instance.size * width) / 2;
    return loads;
  }

  /** Within its limits, a depot's price heads for what one more unit would cost it to handle. */
  private adjust(loads: Float64Array): void {
    const { instance, facilities, prices, changes } = this;
    loads.forEach((load, depot) => {
      let wanted = instance.marginalCost(load) - prices[depot];
      if (load > facilities[depot].maxLoad) wanted = Infinity;
      else if (load < facilities[depot].minLoad) wanted = -Infinity;
      if (wanted === 0) return;
      const keepsDirection = wanted > 0 === changes[depot] > 0;
      const size = Math.abs(changes[depot]) * (keepsDirection ? STEP.growth : STEP.shrink);
      changes[depot] = Math.sign(wanted) * Math.min(size, this.unitCost);
      prices[depot] += Math.sign(wanted) * Math.min(Math.abs(changes[depot]), Math.abs(wanted));
    });
  }
}
