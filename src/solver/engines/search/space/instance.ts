import { EARTH_RADIUS_KM } from "../../../../model/distance.ts";
import { mayLeaveUnserved } from "../../../../model/problem.ts";
import { asin } from "../../../../model/portable-math.ts";
import type { Customers } from "./customers.ts";
import type { Facility } from "./facility.ts";
import type { SiteSpace } from "./site-space.ts";

/** Counted work, in steps of about the time that one distance on the plane takes. */
export interface StepCount {
  steps: number;
}

/** What the rest of a plan leaves to a subproblem. */
export interface Allowance {
  readonly minDepots: number;
  readonly maxDepots: number;
  /** Sites that depots outside the subproblem stand on. */
  readonly taken: { has(site: number): boolean };
}

const MANHATTAN = 0;
const EUCLIDEAN = 1;
const SPHERE = 2;
const TABLE = 3;
const KEPT_PAIRS = 4;
const PAIRS = 5;
const STEPS_PER_DISTANCE = [1, 1, 2.5, 1.3, 1.3, 4];

/** A problem, or a part of one, in the form that the searches price moves on. Costs are weighted. */
export class Instance implements Customers {
  readonly size: number;
  readonly point: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly vectors: Float64Array;
  readonly rate: Float64Array;
  readonly demand: Float64Array;
  /** Whether a point goes unserved where that is cheaper. It still has an owner. */
  readonly mayDrop: boolean;
  /** The price of a point far out of reach, and of a unit of load beyond a limit. */
  reachPenalty: number;
  loadPenalty = 0;
  private readonly buffer: Float64Array;
  private readonly metric: number;
  private readonly scaleX: number;
  private readonly scaleY: number;
  private readonly detour: number;
  private readonly rounds: boolean;
  private readonly roundsUp: boolean;
  private readonly roundingShift: number;
  private readonly longest: number;
  private readonly cubic: number;
  private readonly quadratic: number;
  private readonly linear: number;
  /** What a unit of demand costs more unserved than at a depot next door. */
  private readonly dropPrice: number;

  constructor(
    readonly space: SiteSpace,
    customers: Customers,
    readonly allowance: Allowance,
    readonly work: StepCount,
  ) {
    const { map, distances } = space.problem;
    this.size = customers.point.length;
    this.point = customers.point;
    this.x = customers.x;
    this.y = customers.y;
    this.vectors = customers.vectors;
    this.rate = customers.rate;
    this.demand = customers.demand;
    this.buffer = new Float64Array(this.size);
    this.reachPenalty = space.deterrent;
    const metrics = { manhattan: MANHATTAN, euclidean: EUCLIDEAN, great_circle: SPHERE };
    this.metric = distances === null ? metrics[map.distance] : TABLE;
    if (space.pairs) this.metric = space.pairs.areKept ? KEPT_PAIRS : PAIRS;
    this.scaleX = space.scale.x;
    this.scaleY = space.scale.y;
    this.detour = map.detour;
    this.rounds = map.rounding !== "none" && !space.pairs;
    this.roundsUp = map.rounding === "ceil";
    this.roundingShift = map.rounding === "nearest" ? 0.5 : 0;
    this.longest = space.longest;
    this.cubic = space.costs.load.cubic;
    this.quadratic = space.costs.load.quadratic;
    this.linear = space.costs.load.linear + (space.pairs?.common ?? 0);
    this.mayDrop = mayLeaveUnserved(space.problem);
    this.dropPrice = space.costs.unserved - this.linear;
  }

  /** Counts the work of so many distances. */
  count(distances: number): void {
    this.work.steps += distances * STEPS_PER_DISTANCE[this.metric];
  }

  /** Before rounding. */
  distance(facility: Facility, i: number): number {
    if (this.metric <= EUCLIDEAN)
      return this.planeLength(this.x[i] - facility.x, this.y[i] - facility.y);
    if (this.metric > TABLE) return this.space.pairs!.at(facility.site, this.point[i]);
    return this.metric === SPHERE
      ? this.arc(facility, this.vectors, 3 * i)
      : this.route(facility, i);
  }

  /** The distance to each of `members`, in a buffer that the next call overwrites. */
  distances(facility: Facility, members: readonly number[]): Float64Array {
    const { buffer, x, y, scaleX, scaleY, detour } = this;
    const { length } = members;
    const { x: fromX, y: fromY } = facility;
    // Most of a search's time goes here, so the commonest case has a loop without a branch.
    if (this.metric === EUCLIDEAN) {
      for (let k = 0; k < length; k++) {
        const east = (x[members[k]] - fromX) * scaleX;
        const north = (y[members[k]] - fromY) * scaleY;
        buffer[k] = Math.sqrt(east * east + north * north) * detour;
      }
    } else for (let k = 0; k < length; k++) buffer[k] = this.distance(facility, members[k]);
    return buffer;
  }

  /** No point's distances to the two places add up to less. A table promises nothing. */
  gap(a: Facility, b: Facility): number {
    if (this.metric <= EUCLIDEAN) return this.planeLength(a.x - b.x, a.y - b.y);
    return this.metric === SPHERE ? this.arc(a, b.vector!, 0) : 0;
  }

  /** In the scorer's order of operations, so that both round alike. */
  planeLength(dx: number, dy: number): number {
    const east = dx * this.scaleX;
    const north = dy * this.scaleY;
    if (this.metric === MANHATTAN) return (Math.abs(east) + Math.abs(north)) * this.detour;
    return Math.sqrt(east * east + north * north) * this.detour;
  }

  rounded(distance: number): number {
    if (!this.rounds) return distance;
    return this.roundsUp ? Math.ceil(distance) : Math.floor(distance + this.roundingShift);
  }

  /** 0 within reach; beyond it a step, then a slope that leads back. */
  reachViolation(i: number, distance: number): number {
    const isBeyond = this.rounded(distance) > this.longest;
    if (!isBeyond || this.mayDrop || this.space.exempt?.[this.point[i]]) return 0;
    return 1.1 - this.space.reach / distance;
  }

  drops(i: number, distance: number): boolean {
    if (!this.mayDrop) return false;
    const rounded = this.rounded(distance);
    return rounded > this.longest || this.rate[i] * rounded > this.dropPrice * this.demand[i];
  }

  tripCost(i: number, distance: number): number {
    return this.drops(i, distance)
      ? this.dropPrice * this.demand[i]
      : this.rate[i] * this.rounded(distance);
  }

  /** The cost of a trip, with the penalty if it is too long. It never falls as distance grows. */
  price(i: number, distance: number): number {
    if (this.mayDrop) return this.tripCost(i, distance);
    const rounded = this.rounded(distance);
    const cost = this.rate[i] * rounded;
    return rounded > this.longest
      ? cost + this.reachPenalty * this.reachViolation(i, distance)
      : cost;
  }

  serve(facility: Facility, i: number): number {
    return this.price(i, this.distance(facility, i));
  }

  /** The cost of serving all of `members`, or some value from `cutoff` up. */
  serveAll(facility: Facility, members: readonly number[], cutoff = Infinity): number {
    let cost = 0;
    let k = 0;
    while (k < members.length && cost < cutoff) cost += this.serve(facility, members[k++]);
    this.count(k + 2);
    return cost;
  }

  operating(load: number): number {
    return ((this.cubic * load + this.quadratic) * load + this.linear) * load;
  }

  marginalCost(load: number): number {
    return (3 * this.cubic * load + 2 * this.quadratic) * load + this.linear;
  }

  /** The most that moving up to `amount` between two depots can save in operating cost. */
  operatingSlack(a: number, b: number, amount: number): number {
    const bend = 3 * this.cubic * (a + b) + 2 * this.quadratic;
    return (Math.abs(bend * (a - b)) + Math.max(0, -bend) * amount) * amount;
  }

  loadViolation(facility: Facility, load: number): number {
    return (
      (load > facility.maxLoad ? load - facility.maxLoad : 0) +
      (load < facility.minLoad && facility.minLoad > 0 ? facility.minLoad - load : 0)
    );
  }

  loadCost(facility: Facility, load: number): number {
    return this.operating(load) + this.loadPenalty * this.loadViolation(facility, load);
  }

  private arc(facility: Facility, vectors: ArrayLike<number>, at: number): number {
    const from = facility.vector!;
    const a = vectors[at] - from[0];
    const b = vectors[at + 1] - from[1];
    const c = vectors[at + 2] - from[2];
    const halfChord = Math.sqrt(a * a + b * b + c * c) / 2;
    return 2 * EARTH_RADIUS_KM * asin(Math.min(1, halfChord)) * this.detour;
  }

  private route({ site }: Facility, i: number): number {
    const { problem, existingCount, noRoute } = this.space;
    const { fromExisting, fromCandidates } = problem.distances!;
    const width = problem.points.x.length;
    const given =
      site < existingCount
        ? fromExisting[site * width + this.point[i]]
        : fromCandidates[(site - existingCount) * width + this.point[i]];
    return given < noRoute ? given : noRoute;
  }
}
