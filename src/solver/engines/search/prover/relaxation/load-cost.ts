import { localMinimum } from "../../../../../model/cost/curve.ts";
import { operatingCost, type OperatingCost } from "../../../../../model/problem.ts";

/**
 * The least weighted operating cost of a depot with a given load, over every capacity from that
 * load up to the total demand, less `rate` for each unit of load. It never falls as the load grows.
 */
export class LoadCost {
  /** What every unit of demand costs at least, whichever depot serves it. */
  readonly rate: number;
  readonly isZero: boolean;
  private readonly curve: OperatingCost;
  /** The capacity at the curve's local minimum, or 0. */
  private readonly dip: number;
  private readonly costAtDip: number;
  private readonly costAtTotal: number;

  constructor({ cubic, quadratic, linear }: OperatingCost, total: number) {
    const slopeAt = (load: number): number => (3 * cubic * load + 2 * quadratic) * load + linear;
    const inflection = cubic > 0 ? Math.min(total, Math.max(0, -quadratic / (3 * cubic))) : 0;

    this.rate = Math.max(0, Math.min(slopeAt(0), slopeAt(inflection), slopeAt(total)));
    this.curve = { cubic, quadratic, linear: linear - this.rate };
    this.isZero = cubic === 0 && quadratic === 0 && linear === this.rate;
    const dip = localMinimum(this.curve);
    this.dip = dip > 0 && dip < total ? dip : 0;
    this.costAtDip = operatingCost(this.curve, this.dip);
    this.costAtTotal = operatingCost(this.curve, total);
  }

  at(load: number): number {
    const cost = Math.min(operatingCost(this.curve, load), this.costAtTotal);
    return load < this.dip ? Math.min(cost, this.costAtDip) : cost;
  }

  /** The load from `low` to `high` at which `at(load) + slope · load` is least. */
  bestLoad(slope: number, low: number, high: number): number {
    if (this.isZero) return slope < 0 ? high : low;
    let best = this.cheaper(slope, low, high);
    const turn = localMinimum(this.curve, slope);
    if (turn > low && turn < high) best = this.cheaper(slope, best, turn);
    if (this.dip > low && this.dip < high) best = this.cheaper(slope, best, this.dip);
    return best;
  }

  private cheaper(slope: number, one: number, other: number): number {
    return this.at(one) + slope * one <= this.at(other) + slope * other ? one : other;
  }
}
