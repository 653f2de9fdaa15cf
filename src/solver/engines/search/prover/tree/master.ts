import type { Highs, Model } from "highs";
import type { Column, Lagrangian } from "../relaxation/lagrangian.ts";
import type { Mixture } from "./mixture.ts";

const PRIMAL_SIMPLEX = 4;
const MOST_PIVOTS = 2000;
/** HiGHS cannot weigh larger costs against the box. */
const LARGEST_COST = 1e12;

export interface MasterSolution {
  /** An estimate: only the Lagrangian's arithmetic makes a bound. */
  readonly cost: number;
  readonly multipliers: Float64Array;
  readonly mixture: Mixture;
  /** Whether the box holds the multipliers back, so that the mixture does not cover each point. */
  readonly boxed: boolean;
  /** A new column at a site helps if it is worth less than this. */
  readonly threshold: (site: number) => number;
}

/**
 * The linear programme that mixes known columns so that each point is served once. Its multipliers
 * are kept in a box, and are solved for as offsets from `origin`, in multiples of `unit`.
 */
export class Master {
  private readonly lp: Model;
  private readonly columns: Column[] = [];
  private readonly known = new Set<string>();
  private readonly siteRows = new Map<number, number>();
  private readonly points: number;
  private rows: number;
  private entries = 0;

  constructor(
    private readonly highs: Highs,
    private readonly lagrangian: Lagrangian,
    private readonly origin: Float64Array,
    private readonly unit: number,
  ) {
    const { regions, fixed } = lagrangian.restrictions;
    const once = [...Array.from(lagrangian.taken, (taken) => 1 - taken), ...fixed.map(() => 1)];
    const fixedIn = regions.map(() => 0);
    for (const { site } of fixed) for (const region of this.regionsOf(site)) fixedIn[region]++;
    this.points = origin.length;
    this.rows = once.length + regions.length;
    const slacks = Array.from({ length: 2 * this.points }, (_, slack) => slack);
    this.lp = highs.createModel({
      numCols: slacks.length,
      numRows: this.rows,
      colCost: slacks.map(() => 0),
      colLower: slacks.map(() => 0),
      colUpper: slacks.map(() => highs.infinity),
      rowLower: [...once, ...regions.map(({ least }, region) => least - fixedIn[region])],
      rowUpper: [...once, ...regions.map(({ most }, region) => most - fixedIn[region])],
      matrix: {
        format: "csc",
        numRows: this.rows,
        numCols: slacks.length,
        starts: [...slacks, slacks.length],
        indices: slacks.map((slack) => slack >> 1),
        values: slacks.map((slack) => (slack % 2 === 0 ? 1 : -1)),
      },
    });
    this.lp.options.set({
      output_flag: false,
      presolve: "off",
      simplex_strategy: PRIMAL_SIMPLEX,
      simplex_iteration_limit: MOST_PIVOTS,
    });
    lagrangian.bench.work.add(500_000);
  }

  /** Keeps each multiplier within its `width` of `centre`. */
  setBox(centre: Float64Array, width: Float64Array): void {
    const costs = Array.from(centre).flatMap((middle, point) => [
      (width[point] + middle - this.origin[point]) / this.unit,
      (width[point] - middle + this.origin[point]) / this.unit,
    ]);
    this.lp.changeColsCost({ kind: "range", from: 0, to: costs.length - 1 }, costs);
  }

  /** Adds the columns that are new, each priced at its multipliers, and says how many those are. */
  add(priced: readonly (readonly [Column, Float64Array])[]): number {
    const cost: number[] = [];
    const starts = [0];
    const indices: number[] = [];
    const values: number[] = [];
    for (const [column, multipliers] of priced) {
      const { points, lastShare, value } = column.cluster;
      const sorted = Int32Array.from(points).sort();
      const key = `${column.site} ${column.fixed} ${lastShare} ${sorted.join()}`;
      this.lagrangian.bench.work.add(1500 + 150 * points.length);
      if (this.known.has(key)) continue;
      this.known.add(key);
      const shares = points.map((_, at) => (at === points.length - 1 ? lastShare : 1));
      const atOrigin = points.reduce(
        (sum, point, at) => sum + shares[at] * (multipliers[point] - this.origin[point]),
        value,
      );
      if (!(Math.abs(atOrigin / this.unit) < LARGEST_COST)) continue;
      this.columns.push(column);
      indices.push(...points);
      values.push(...shares);
      for (const row of this.countingRows(column)) {
        indices.push(row);
        values.push(1);
      }
      cost.push(atOrigin / this.unit);
      starts.push(indices.length);
    }
    if (cost.length === 0) return 0;
    this.entries += indices.length;
    this.lp.addCols({
      cost: Float64Array.from(cost),
      lower: new Float64Array(cost.length),
      upper: new Float64Array(cost.length).fill(this.highs.infinity),
      matrix: {
        format: "csc",
        numRows: this.rows,
        numCols: cost.length,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
    return cost.length;
  }

  /** "paused" after a bounded number of pivots, and "failed" if HiGHS gives up. */
  solve(): MasterSolution | "paused" | "failed" {
    const { lp, unit, origin, points, lagrangian } = this;
    const { modelStatus } = this.highs.constants;
    if (lp.raw.run().status === this.highs.constants.status.error) return "failed";
    const pivots = Number(lp.info.get("simplex_iteration_count"));
    const size = this.entries + 20 * this.rows;
    lagrangian.bench.work.add(400_000 + size * (60 + 5 * Math.max(0, pivots)));
    if (lp.getModelStatus() === modelStatus.iterationLimit) return "paused";
    if (lp.getModelStatus() !== modelStatus.optimal) return "failed";

    const { colValue, rowDual } = lp.getSolution();
    const paid = origin.reduce(
      (sum, value, point) => sum + value * (1 - lagrangian.taken[point]),
      0,
    );
    const siteRows = new Map(this.siteRows);
    return {
      cost: lagrangian.bench.model.constant + paid + unit * lp.getObjectiveValue(),
      multipliers: origin.map((value, point) => value + unit * rowDual[point]),
      mixture: this.columns
        .map((column, at) => ({ column, weight: colValue[2 * points + at] }))
        .filter(({ weight }) => weight > 1e-7),
      boxed: colValue.subarray(0, 2 * points).some((slack) => slack > 1e-7),
      threshold: (site) => {
        const own = siteRows.get(site);
        const rows = this.regionRows(site).concat(own ?? []);
        return unit * rows.reduce((sum, row) => sum + rowDual[row], 0);
      },
    };
  }

  dispose(): void {
    this.lp.dispose();
  }

  private countingRows({ site, fixed }: Column): number[] {
    if (fixed >= 0) return [this.points + fixed];
    if (this.lagrangian.bench.model.copies[site] > 1) return this.regionRows(site);
    if (!this.siteRows.has(site)) {
      this.lp.addRow(-this.highs.infinity, 1, { indices: [], values: [] });
      this.lagrangian.bench.work.add(20_000);
      this.siteRows.set(site, this.rows++);
    }
    return [...this.regionRows(site), this.siteRows.get(site) as number];
  }

  private regionRows(site: number): number[] {
    const first = this.points + this.lagrangian.restrictions.fixed.length;
    return this.regionsOf(site).map((region) => first + region);
  }

  private regionsOf(site: number): number[] {
    const { regions, regionOf } = this.lagrangian.restrictions;
    const chain: number[] = [];
    for (let at = regionOf[site]; at >= 0; at = regions[at].parent) chain.push(at);
    return chain;
  }
}
