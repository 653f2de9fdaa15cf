import Flatbush from "flatbush";
import { planeScale } from "../../../../model/distance.ts";
import { cellCostAt } from "../../../../model/grid.ts";
import { FORBIDDEN, type Places, type Problem } from "../../../../model/problem.ts";
import type { Facility } from "./facility.ts";

const NEIGHBOURS = 14;

/** The candidates on allowed ground, by `Facility.site`, with short lists of near ones made on demand. */
export class SiteIndex {
  readonly all: readonly number[];
  /** The number of candidates, allowed or not. */
  readonly rows: number;
  private readonly firstSite: number;
  private readonly scale: { readonly x: number; readonly y: number };
  private readonly tree: Flatbush | null = null;
  private readonly nearPoints: (readonly number[] | undefined)[];
  private readonly nearSites: (readonly number[] | undefined)[];

  constructor(
    private readonly problem: Problem,
    table: "points" | "sites",
  ) {
    const { x, y, names }: Places = problem[table];
    this.firstSite = problem.existing.names.length;
    this.rows = names.length;
    this.nearPoints = Array.from({ length: problem.points.names.length });
    this.nearSites = Array.from({ length: this.rows });
    this.scale = planeScale(problem.map);
    const allowed = [...names.keys()].filter(
      (row) => (cellCostAt(problem.map, x[row], y[row]) ?? FORBIDDEN) !== FORBIDDEN,
    );
    this.all = allowed.map((row) => this.firstSite + row);
    if (problem.distances !== null || allowed.length === 0) return;
    this.tree = new Flatbush(allowed.length);
    for (const row of allowed) this.tree.add(x[row] * this.scale.x, y[row] * this.scale.y);
    this.tree.finish();
  }

  /** Nearest first. */
  nearPoint(point: number): readonly number[] {
    let sites = this.nearPoints[point];
    if (sites === undefined) {
      const { x, y } = this.problem.points;
      sites = this.tree ? this.nearPosition(x[point], y[point]) : this.nearestInTable(point);
      this.nearPoints[point] = sites;
    }
    return sites;
  }

  /** The neighbours of a candidate. A table has no distances between sites, so it goes by a point. */
  around({ site, x, y }: Facility): readonly number[] {
    let sites = this.nearSites[site - this.firstSite];
    if (sites === undefined) {
      sites = this.tree ? this.nearPosition(x, y) : this.nearPoint(this.closestPoint(site));
      this.nearSites[site - this.firstSite] = sites;
    }
    return sites;
  }

  private nearPosition(x: number, y: number): number[] {
    const found = this.tree?.neighbors(x * this.scale.x, y * this.scale.y, NEIGHBOURS) ?? [];
    return found.map((index) => this.all[index]);
  }

  private nearestInTable(point: number): number[] {
    const distance = (site: number): number => Math.min(this.row(site)[point], Number.MAX_VALUE);
    const ranked = this.all.map((site) => ({ site, distance: distance(site) }));
    ranked.sort((a, b) => a.distance - b.distance);
    return ranked.slice(0, NEIGHBOURS).map(({ site }) => site);
  }

  private closestPoint(site: number): number {
    const row = this.row(site);
    return row.reduce((best, distance, point) => (distance < row[best] ? point : best), 0);
  }

  private row(site: number): Float64Array {
    const width = this.problem.points.names.length;
    const start = (site - this.firstSite) * width;
    return (this.problem.pairCosts ?? this.problem.distances!).fromCandidates.subarray(
      start,
      start + width,
    );
  }
}
