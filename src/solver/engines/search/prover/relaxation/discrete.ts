import { lower } from "../../../../../model/cost/index.ts";
import { highestLoad, lowestLoad } from "../../../../../model/tolerance.ts";
import { mayLeaveUnserved, totalDemand, type Problem } from "../../../../../model/problem.ts";
import { commonUnitCost } from "../../../../shared/unit-cost.ts";
import { distanceWork, usableSites, type PricedSite } from "../../../../shared/priced-site.ts";
import { LoadCost } from "./load-cost.ts";

/** A least load makes each site look at every point, so it is relaxed beyond this many pairs. */
const MOST_PAIRS_WITH_MIN_LOAD = 1e6;

/** The problem over a finite list of sites. It never costs more. */
export class Discrete {
  /** The existing depots come first. */
  readonly sites: readonly PricedSite[];
  readonly existing: number;
  readonly demand: Float64Array;
  readonly setup: Float64Array;
  readonly maxLoad: Float64Array;
  readonly minLoad: Float64Array;
  /** How many depots may stand at each site. */
  readonly copies: Float64Array;
  readonly loadCost: LoadCost;
  /** The cost that every plan pays. */
  readonly constant: number;
  /** Whether loads do not matter, so that each point is best served by its nearest depot. */
  readonly separable: boolean;
  readonly distanceWork: number;
  /** The part of the sites' unit costs that is in `constant`. */
  private readonly commonUnit: number;
  /** What a unit of demand costs unserved, beyond its part of `constant`; null if all is served. */
  private readonly dropPrice: number | null;

  constructor(
    readonly problem: Problem,
    candidates: readonly PricedSite[],
    /** The cost of a unit of distance to each point. */
    readonly rate = lower(problem).rate,
    /** Whether a depot may take part of a point, as where each stands for many. */
    readonly divisible = false,
  ) {
    const { points, depots } = problem;
    const total = totalDemand(points);
    const whole = points.demand.every(Number.isInteger) && Number.isSafeInteger(total);
    // The tolerance is applied twice, as the scorer adds the same demands in another order.
    const least = (site: PricedSite): number => lowestLoad(lowestLoad(site.minLoad));
    const most = (site: PricedSite): number =>
      highestLoad(highestLoad(Math.min(total, site.maxLoad)));
    const sites = usableSites(problem, "existing");

    this.existing = sites.length;
    this.demand = points.demand;
    this.loadCost = new LoadCost(lower(problem).load, total);
    this.commonUnit = commonUnitCost(sites.concat(candidates).map((site) => site.unit));
    const everywhere = this.loadCost.rate + this.commonUnit;
    this.constant = everywhere * total;
    this.dropPrice = mayLeaveUnserved(problem) ? lower(problem).unserved - everywhere : null;
    // A corner fits a plane before it gives a distance.
    const fitWork = candidates.some((site) => site.corner !== undefined) ? 35 : 0;
    this.distanceWork = distanceWork(problem) + fitWork;
    const affordable = candidates.length * points.names.length <= MOST_PAIRS_WITH_MIN_LOAD;
    this.separable =
      this.loadCost.isZero &&
      sites
        .concat(candidates)
        .every((site) => site.maxLoad >= total && !(affordable && site.minLoad > 0));
    this.sites = sites.concat(this.separable ? unshared(candidates) : candidates);
    this.setup = Float64Array.from(this.sites, (site) => site.setup);
    this.minLoad = Float64Array.from(this.sites, (site) =>
      !affordable ? 0 : whole ? Math.ceil(least(site)) : least(site),
    );
    this.maxLoad = Float64Array.from(this.sites, (site) =>
      whole ? Math.floor(most(site)) : most(site),
    );
    this.copies = Float64Array.from(this.sites, (site) => (site.shared ? depots.max : 1));
  }

  /** Of serving a point from a site, or of leaving it unserved if that is allowed and cheaper. */
  cost(site: number, point: number): number {
    return this.orUnserved(point, this.serving(site, point));
  }

  serving(site: number, point: number): number {
    const { distanceTo, tripTo, unit } = this.sites[site];
    const distance = distanceTo(point);
    return this.priced(point, tripTo && distance < Infinity ? tripTo(point) : distance, unit);
  }

  priced(point: number, trip: number, unit: number): number {
    if (trip === Infinity) return Infinity;
    const demand = this.demand[point];
    return trip * this.rate[point] + (demand && demand * (unit - this.commonUnit));
  }

  orUnserved(point: number, cost: number): number {
    return this.dropPrice === null ? cost : Math.min(cost, this.dropPrice * this.demand[point]);
  }
}

/** Where loads do not matter, a second depot at a site serves nobody, and may as well be cheap. */
function unshared(sites: readonly PricedSite[]): readonly PricedSite[] {
  const shared = sites.filter((site) => site.shared);
  if (shared.length === 0) return sites;
  const cheapest = shared.reduce((best, site) => (site.setup < best.setup ? site : best));
  const idle = { ...cheapest, distanceTo: () => Infinity };
  return [...sites.map((site) => ({ ...site, shared: false })), idle];
}
