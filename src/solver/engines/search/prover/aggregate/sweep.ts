import FlatQueue from "flatqueue";
import { costFloor } from "../../../../../model/cost/index.ts";
import { mapMeasure } from "../../../../../model/distance.ts";
import type { Location, ScoredPlan } from "../../../../../model/plan.ts";
import { totalDemand } from "../../../../../model/problem.ts";
import { highestLoad } from "../../../../../model/tolerance.ts";
import { middle } from "../../../../shared/geometry/box.ts";
import type { Area } from "../../../../shared/geometry/area.ts";
import { planesOver } from "../areas/corners.ts";
import { tangentsOf, type Tangent } from "../areas/tangents.ts";
import type { Discrete } from "../relaxation/discrete.ts";
import { siteAt, type PricedSite } from "../../../../shared/priced-site.ts";
import type { Pausable, Work } from "../../../../shared/work.ts";

const MOST_TEMPTING = 300;
/** Real places are tried in areas up to this many times as wide as the finest. */
const NEAR_LEAF = 3;
const BISECTIONS = 10;
/** Far more than the floating-point error of sums over a few million points. */
const MARGIN = 1e-8;

/**
 * The bound that these multipliers give, and the places that hold it down most. An area is divided
 * until its corners are worth nearly as much as the best real place, and hands its parts only the
 * points that could pay there.
 */
export function* sweep(
  model: Discrete,
  whole: Area,
  multipliers: Float64Array,
  plan: ScoredPlan,
  tolerance: number,
  work: Work,
): Pausable<{ bound: number; tempting: Location[] }> {
  const { problem, existing } = model;
  const tangents = tangentsOf(problem);
  const measure = mapMeasure({ ...problem.map, rounding: "none" });
  const valuer = new Valuer(model, multipliers, work);
  const everyPoint = Int32Array.from(multipliers.keys());
  const slack = (tolerance * Math.abs(plan.cost)) / plan.depots.length;
  // A corner's error is about the square of the area's diagonal over a trip's length.
  const finest = Math.sqrt(tolerance) * (plan.service.meanDistance || plan.service.longestDistance);
  const tempting = new FlatQueue<Location>();
  let attained = Infinity;
  let least = Infinity;

  const waiting: [Area, Int32Array][] = [[whole, everyPoint]];
  for (let next; (next = waiting.pop());) {
    const [area, candidates] = next;
    const { value, payers } = area.sites
      ? valuer.ofSites(area.sites, candidates, attained - slack)
      : valuer.ofArea(area, planesOver(problem, tangents, area), candidates, attained - slack);
    const { x, y } = area;
    const diagonal = measure(x.min, y.min, x.max, y.max);
    const real =
      value < attained - slack &&
      diagonal < NEAR_LEAF * finest &&
      siteAt(problem, area.sample ?? area.sites?.[0].location ?? { x: middle(x), y: middle(y) });
    if (real) {
      const there = valuer.ofSites([real], payers, attained).value;
      attained = Math.min(attained, there);
      tempting.push(real.location, -there);
      if (tempting.length > MOST_TEMPTING) tempting.pop();
    }
    const parts = finest > 0 && diagonal > finest && value < attained - slack ? area.split() : null;
    if (parts === null) least = Math.min(least, value);
    for (const part of parts ?? []) waiting.push([part, payers]);
    yield;
  }

  let sum = model.constant + multipliers.reduce((a, b) => a + b, 0);
  let size = Math.abs(model.constant) + multipliers.reduce((a, b) => a + Math.abs(b), 0);
  for (const site of model.sites.slice(0, existing)) {
    const { value } = valuer.ofSites([site], everyPoint, Infinity);
    sum += value;
    size += Math.abs(value);
    yield;
  }
  // A better plan cannot afford more depots than its cost would set up.
  const affordable =
    whole.setup > 0 && costFloor(problem) === 0
      ? Math.floor(plan.cost / whole.setup) + 1
      : Infinity;
  const count =
    least < 0 ? Math.min(problem.depots.max - existing, affordable) : problem.depots.min - existing;
  const ofNew = count > 0 ? count * least : 0;
  const bound = sum + ofNew - MARGIN * (size + Math.abs(ofNew));
  return {
    bound: Number.isFinite(bound) ? bound : -Infinity,
    tempting: tempting.ids.slice(0, tempting.length),
  };
}

/** Lower bounds on what a depot is worth, with a price on load in place of the knapsack. */
class Valuer {
  private readonly reduced: Float64Array[];
  private readonly payers: Int32Array;
  private readonly total: number;
  private price = 0;

  constructor(
    private readonly model: Discrete,
    private readonly multipliers: Float64Array,
    private readonly work: Work,
  ) {
    this.reduced = Array.from({ length: 4 }, () => new Float64Array(multipliers.length));
    this.payers = new Int32Array(multipliers.length);
    this.total = totalDemand(model.problem.points);
  }

  /** The least over up to four sites, and the points that pay at any. From `enough` up it may be loose. */
  ofSites(
    sites: readonly PricedSite[],
    points: Int32Array,
    enough: number,
  ): { value: number; payers: Int32Array } {
    const { model, multipliers, reduced, payers } = this;
    let count = 0;
    for (let at = 0; at < points.length; at++) {
      const point = points[at];
      let pays = false;
      for (let k = 0; k < sites.length; k++) {
        const cost = model.orUnserved(
          point,
          model.priced(point, sites[k].distanceTo(point), sites[k].unit),
        );
        reduced[k][count] = cost - multipliers[point];
        pays ||= cost < multipliers[point];
      }
      if (pays) payers[count++] = point;
    }
    this.work.add(5000 + points.length * (model.distanceWork + 15 + 12 * sites.length));
    const values = sites.map(
      (site, k) => site.setup + this.earnings(reduced[k], count, site.maxLoad, enough - site.setup),
    );
    return { value: Math.min(...values), payers: payers.slice(0, count) };
  }

  /** The same for the four corners of an area. */
  ofArea(
    area: Area,
    fit: (point: number) => Tangent,
    points: Int32Array,
    enough: number,
  ): { value: number; payers: Int32Array } {
    const { model, multipliers, payers } = this;
    const [a, b, c, d] = this.reduced;
    let count = 0;
    for (let at = 0; at < points.length; at++) {
      const point = points[at];
      const { centre, east, north } = fit(point);
      const rate = model.rate[point];
      const multiplier = multipliers[point];
      const middle = model.priced(point, centre, area.unit.min) - multiplier;
      const most = model.orUnserved(point, Infinity) - multiplier;
      const rising = rate * (east + north);
      const falling = rate * (east - north);
      if (most >= 0 && middle >= Math.abs(rising) && middle >= Math.abs(falling)) continue;
      a[count] = Math.min(most, middle + rising);
      b[count] = Math.min(most, middle - rising);
      c[count] = Math.min(most, middle + falling);
      d[count] = Math.min(most, middle - falling);
      payers[count++] = point;
    }
    this.work.add(5000 + points.length * (model.distanceWork + 25));
    const values = this.reduced.map((reduced) =>
      this.earnings(reduced, count, area.maxLoad, enough - area.setup),
    );
    return { value: area.setup + Math.min(...values), payers: payers.slice(0, count) };
  }

  /** For any price π ≥ 0: Σ min(0, reduced + π · demand) + the least of load(q) − π · q. */
  private earnings(reduced: Float64Array, count: number, maxLoad: number, enough: number): number {
    const { demand, loadCost } = this.model;
    const { payers } = this;
    const room = highestLoad(highestLoad(Math.min(maxLoad, this.total)));
    let [low, high, best] = [0, Infinity, -Infinity];
    for (let step = 0, price = this.price; step < BISECTIONS; step++) {
      let sum = 0;
      let load = 0;
      for (let at = 0; at < count; at++) {
        const value = reduced[at] + price * demand[payers[at]];
        if (value >= 0) continue;
        sum += value;
        load += demand[payers[at]];
      }
      this.work.add(100 + 4 * count);
      const wanted = loadCost.bestLoad(-price, 0, room);
      const value = sum + loadCost.at(wanted) - price * wanted;
      if (value > best) [best, this.price] = [value, price];
      const isFree = price === 0 && loadCost.isZero && load <= room;
      if (best >= enough || isFree) break;
      if (load > wanted) low = price;
      else high = price;
      price =
        high === Infinity ? 2 * price - sum / load : low === 0 && step === 0 ? 0 : (low + high) / 2;
    }
    return best;
  }
}
