import { lower } from "../../../../model/cost/index.ts";
import { distancesFrom, farthest, type Row } from "../../../../model/distance.ts";
import type { Location } from "../../../../model/plan.ts";
import type { Problem } from "../../../../model/problem.ts";
import { longestDistance } from "../../../../model/tolerance.ts";
import { commonUnitCost, unitCostAt } from "../../../shared/unit-cost.ts";

/** Up to this many pairs, a site's costs are kept once they are worked out. */
const MOST_KEPT = 1.2e7;

/**
 * Where the nearest depot need not be the cheapest, the search takes a pair's cost for its distance:
 * (rate · trip + demand · unit) / weight. A pair that cannot be used lies beyond `ceiling`.
 */
export class PairCosts {
  readonly weight: Float64Array;
  /** What a unit of load costs at every depot. The pairs leave it out. */
  readonly common: number;
  readonly ceiling: number;
  readonly areKept: boolean;
  private readonly units: number[];
  private readonly kept: (Float64Array | undefined)[];
  private readonly rows: (Row | undefined)[];

  constructor(
    private readonly problem: Problem,
    private readonly sites: readonly Location[],
    private readonly exempt: Uint8Array | undefined,
  ) {
    const { map, points, pairCosts, distances } = problem;
    const { demand } = points;
    this.weight = lower(problem).rate.map((rate, point) => rate || demand[point] || 1);
    const units = sites.map((site) => unitCostAt(problem, site));
    this.common = commonUnitCost(units);
    this.units = units.map((unit) => unit - this.common);
    const dearest = this.units.reduce(
      (most, unit) => (unit > most && unit < Infinity ? unit : most),
      0,
    );
    const heaviest = demand.reduce((most, load, i) => Math.max(most, load / this.weight[i]), 0);
    // A site off the map may be farther, but it takes no depot.
    this.ceiling = 1.01 * (farthest(map, points, pairCosts ?? distances) + heaviest * dearest) || 1;
    this.areKept = sites.length * demand.length <= MOST_KEPT;
    this.kept = sites.map(() => undefined);
    this.rows = sites.map(() => undefined);
  }

  at(site: number, point: number): number {
    if (!this.areKept) return (this.rows[site] ??= this.rowOf(site))(point);
    return (this.kept[site] ?? this.keep(site))[point];
  }

  private keep(site: number): Float64Array {
    const row = this.rowOf(site);
    return (this.kept[site] = this.weight.map((_, point) => row(point)));
  }

  private rowOf(site: number): Row {
    const { problem, weight, ceiling, exempt } = this;
    const { rate, tripsFrom } = lower(problem);
    const { demand } = problem.points;
    const distanceTo = distancesFrom(problem, this.sites[site]);
    const tripTo = problem.pairCosts && tripsFrom(this.sites[site]);
    const limit = longestDistance(problem.depots.maxDistance);
    const unit = this.units[site];
    return (point) => {
      const distance = distanceTo(point);
      const handling = demand[point] && demand[point] * unit;
      if (distance + handling === Infinity) return 3 * ceiling;
      if (distance > limit && !exempt?.[point]) return (3 - limit / distance) * ceiling;
      return (rate[point] * (tripTo ? tripTo(point) : distance) + handling) / weight[point];
    };
  }
}
