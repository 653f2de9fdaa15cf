// The problem as the search sees it: where depots may stand (SiteSpace), a depot's place with its
// terms (Facility), and a set of points with the cost of serving each (Instance).
import {
  costSpread,
  isLinearInDistance,
  lower,
  type CostModel,
} from "../../../../model/cost/index.ts";
import { planeScale } from "../../../../model/distance.ts";
import { cellCostAt } from "../../../../model/grid.ts";
import { conditionsAt, locationOf } from "../../../../model/location.ts";
import type { Anchor, Location } from "../../../../model/plan.ts";
import { FORBIDDEN, type Problem } from "../../../../model/problem.ts";
import { largestFinite } from "../../../../model/summary.ts";
import { highestLoad, longestDistance, lowestLoad } from "../../../../model/tolerance.ts";
import { CellPyramid } from "../../../shared/geometry/cell-pyramid.ts";
import { embed, type Positions } from "../../../shared/geometry/embedding.ts";
import { beforeRounding } from "../../../shared/geometry/rounding.ts";
import { vectorAt } from "../../../shared/geometry/sphere.ts";
import { NO_SITE, type Facility } from "./facility.ts";
import { loadsMatter } from "../../../shared/unit-cost.ts";
import { PairCosts } from "./pair-costs.ts";
import { SiteIndex } from "./site-index.ts";

/** Where a problem's depots may stand, and on what terms. It is built once on each thread. */
export class SiteSpace {
  readonly costs: CostModel;
  readonly scale: { readonly x: number; readonly y: number };
  readonly onSphere: boolean;
  readonly existingCount: number;
  readonly cells: CellPyramid;
  /** Null where depots may stand anywhere. */
  readonly sites: SiteIndex | null;
  /** Whether loads can make a depot other than the nearest the best for a point. */
  readonly loadsMatter: boolean;
  readonly hasSiteLimits: boolean;
  /** Stands for a pair that a distance table lacks. It is beyond `longest`. */
  readonly noRoute: number;
  /** The longest distance allowed, after rounding and with the model's tolerance. */
  readonly longest: number;
  /** The longest distance to aim for, before rounding. */
  readonly reach: number;
  /** More than any saving. */
  readonly deterrent: number;
  /** Null where a trip's cost is its rate times its distance. */
  readonly pairs: PairCosts | null;
  /** Null unless the problem gives no positions. */
  readonly embedding: { readonly points: Positions; readonly sites: Positions } | null;
  private readonly built: (Facility | undefined)[];

  /** `exempt` marks the points that `depots.max_distance` does not hold for. */
  constructor(
    readonly problem: Problem,
    readonly exempt?: Uint8Array,
  ) {
    const { map, depots, existing, distances } = problem;
    this.costs = lower(problem);
    this.scale = planeScale(map);
    this.onSphere = map.distance === "great_circle" && problem.distances === null;
    this.existingCount = existing.names.length;
    this.cells = new CellPyramid(this.costs.openMap());
    this.sites = depots.placement === "anywhere" ? null : new SiteIndex(problem, depots.placement);
    this.built = Array.from({ length: this.existingCount + (this.sites?.rows ?? 0) });
    this.embedding = problem.positionless ? embed(problem) : null;
    const anchored = (): Location[] =>
      this.built.map((_, site) => locationOf(problem, this.anchorOf(site)));
    this.pairs = isLinearInDistance(problem) ? null : new PairCosts(problem, anchored(), exempt);
    this.loadsMatter = loadsMatter(problem);
    this.hasSiteLimits = depots.placement === "sites" && !problem.sites.maxLoad.every(Number.isNaN);
    const longestRoute = distances
      ? largestFinite([distances.fromExisting, distances.fromCandidates]) + 1
      : Infinity;
    const limit = Math.min(depots.maxDistance, longestRoute);
    this.noRoute = 2 * longestRoute + 2;
    this.longest = this.pairs?.ceiling ?? longestDistance(limit);
    const roundsDownFrom = beforeRounding(map.rounding, this.longest);
    this.reach =
      this.pairs?.ceiling ?? (map.rounding === "none" ? limit : roundsDownFrom * (1 - 1e-9));
    this.deterrent = 20 * (costSpread(problem) + 1);
  }

  isExisting({ site }: Facility): boolean {
    return site !== NO_SITE && site < this.existingCount;
  }

  existing(): Facility[] {
    return Array.from({ length: this.existingCount }, (_, site) => this.atSite(site));
  }

  /** A place for a depot that may stand anywhere. */
  facilityAt(x: number, y: number): Facility {
    const { level, cheapest } = this.cells.root;
    const cell = level === 0 ? cheapest : (cellCostAt(this.costs.openMap(), x, y) ?? FORBIDDEN);
    return this.facility(x, y, NO_SITE, cell, this.problem.depots);
  }

  atSite(site: number): Facility {
    let facility = this.built[site];
    if (facility === undefined) {
      const location = locationOf(this.problem, this.anchorOf(site));
      const conditions = conditionsAt(this.problem, location);
      const price = conditions.ground === "allowed" ? this.costs.open(location) : FORBIDDEN;
      const { x, y } = this.embedding?.sites ?? {};
      facility = this.facility(
        x?.[site] ?? location.x,
        y?.[site] ?? location.y,
        site,
        price,
        conditions,
      );
      this.built[site] = facility;
    }
    return facility;
  }

  facilityOf({ x, y, anchor }: Location): Facility {
    if (anchor === undefined) return this.facilityAt(x, y);
    return this.atSite(anchor.index + (anchor.table === "existing" ? 0 : this.existingCount));
  }

  locationOf({ x, y, site }: Facility): Location {
    return site === NO_SITE ? { x, y } : { x, y, anchor: this.anchorOf(site) };
  }

  private anchorOf(site: number): Anchor {
    if (site < this.existingCount) return { table: "existing", index: site };
    const table = this.problem.depots.placement === "sites" ? "sites" : "points";
    return { table, index: site - this.existingCount };
  }

  private facility(
    x: number,
    y: number,
    site: number,
    setup: number,
    { minLoad, maxLoad }: Pick<Facility, "minLoad" | "maxLoad">,
  ): Facility {
    const vector = this.onSphere ? vectorAt(x, y) : null;
    return {
      x,
      y,
      vector,
      site,
      setup,
      minLoad: lowestLoad(minLoad),
      maxLoad: highestLoad(maxLoad),
    };
  }
}
