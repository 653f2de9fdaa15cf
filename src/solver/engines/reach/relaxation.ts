// A Lagrangian bound. Let φ(x) be a point's curve once x is added to its reach, and θ ≤ φ(0) a
// multiplier. Each site that opens takes the share w / x of φ(x) − θ, where w ≤ x is its weight, so
//
//     φ(Σ_j w[j] · y[j]) ≥ θ + Σ_j y[j] · w[j] · min over x ≥ w[j] of (φ(x) − θ) / x
//
// At θ = φ(0) that is the submodular cut, and for light weights it is a tangent: the two families
// of Ljubić and Moreno (2018), and all between them. The cheapest sites then open.
import { FREE, ONE, ZERO, type Fixings } from "../../formulation/fixings.ts";
import { COUNT_ROW } from "../../formulation/programme.ts";
import type { Piece } from "../../formulation/pieces.ts";
import { ascend, RelaxedRows, type Dual, type StepRule } from "../../shared/volume.ts";
import type { Pausable, Work } from "../../shared/work.ts";
import { Envelope } from "./envelope.ts";
import { reachOf, type ReachModel } from "./model.ts";

/** What is left of a term under some fixings. */
interface Rest {
  readonly envelope: Envelope;
  /** The free sites, with their weights and φ of those. */
  readonly sites: Int32Array;
  readonly weights: Float64Array;
  readonly heights: Float64Array;
  count: number;
  /** φ(0). */
  start: number;
  corner: number;
}

export interface Relaxed {
  readonly bound: number;
  /** θ for each term, and then a multiplier for each row. */
  readonly multipliers: Float64Array;
  /** How far each site was open, on average. */
  readonly average: Float64Array;
}

export class ReachRelaxation implements Dual {
  readonly rows: RelaxedRows;
  readonly activity: Float64Array;
  private readonly rests: Rest[];
  private readonly reduced: Float64Array;
  private readonly isChosen: Uint8Array;
  private average = new Float64Array(0);
  private free: number[] = [];
  private opened = new Uint8Array(0);
  /** How many of the free sites may open, and how many last did. */
  private wanted = { least: 0, most: 0, chosen: 0 };
  private pairs = 0;

  /** From `cutoff` on, a bound rules out better plans. */
  constructor(
    private readonly model: ReachModel,
    pieces: readonly (readonly Piece[])[],
    private readonly cutoff: () => number,
    private readonly work: Work,
  ) {
    const { terms, rows, price } = model;
    this.rests = terms.map(({ sites, weights }, term) => ({
      envelope: new Envelope(pieces[term]),
      sites: sites.slice(),
      weights: weights.slice(),
      heights: weights.slice(),
      count: 0,
      start: 0,
      corner: 0,
    }));
    this.rows = new RelaxedRows(terms.length + rows.length);
    this.rows.lower.fill(-Infinity);
    this.rows.highest.fill(0);
    rows.forEach(({ values, lower, upper }, index) => {
      const row = terms.length + index;
      [this.rows.lower[row], this.rows.upper[row]] = [lower, upper];
      this.rows.lowest[row] = upper === Infinity ? 0 : -Infinity;
      this.rows.highest[row] = lower === -Infinity ? 0 : Infinity;
      this.rows.size[row] = Array.from(values).reduce((a, b) => Math.max(a, Math.abs(b)), 0) || 1;
    });
    this.activity = new Float64Array(terms.length + rows.length);
    this.reduced = price.slice();
    this.isChosen = new Uint8Array(price.length);
  }

  /** It also fixes the sites whose other choice the bound rules out. */
  *solve(fixings: Fixings, from: Float64Array, rule: StepRule): Pausable<Relaxed> {
    const { rests } = this;
    this.restrict(fixings);
    const start = from.map((value, row) => value - (rests[row]?.start ?? 0));
    const { bound, multipliers } = yield* ascend(this, start, rule, this.work);
    if (!this.suffices(bound)) this.fixByReducedCosts(fixings, yield* this.evaluate(multipliers));
    const absolute = multipliers.map((value, row) => value + (rests[row]?.start ?? 0));
    return { bound, multipliers: absolute, average: this.average };
  }

  private restrict({ state, least, most }: Fixings): void {
    const { terms, rows, price } = this.model;
    this.opened = Uint8Array.from(price, (_, site) => Number(state[site] === ONE));
    this.free = [...price.keys()].filter((site) => state[site] === FREE);
    const count = this.opened.reduce((sum, open) => sum + open, 0);
    this.wanted = { least: least - count, most: most - count, chosen: 0 };
    this.average = new Float64Array(price.length);
    this.pairs = 0;
    terms.forEach((term, index) => {
      const rest = this.rests[index];
      const { envelope, sites, weights, heights } = rest;
      const base = reachOf(term, this.opened);
      let [size, room] = [0, 0];
      for (let at = 0; at < term.sites.length; at++) {
        if (state[term.sites[at]] !== FREE) continue;
        sites[size] = term.sites[at];
        weights[size++] = term.weights[at];
      }
      for (let at = Math.max(0, size - this.wanted.most); at < size; at++) room += weights[at];
      if (room > 0) envelope.restrict(base, weights[0], room);
      rest.count = room > 0 && envelope.count > 0 ? size : 0;
      envelope.heightsAt(weights, rest.count, heights);
      const start = term.valueAt(base);
      // A reach without a value cannot be the last, so any θ will do.
      rest.start = Number.isFinite(start) ? start : rest.count > 0 ? envelope.y[0] : 0;
      this.pairs += rest.count;
      this.work.add(150 + 5 * term.sites.length + 25 * envelope.count);
    });
    const sideRows = [...rows.keys()].filter((row) => row !== COUNT_ROW);
    this.rows.active = Int32Array.from([
      ...[...terms.keys()].filter((term) => this.rests[term].count > 0),
      ...sideRows.map((row) => terms.length + row),
    ]);
  }

  *evaluate(multipliers: Float64Array): Pausable<number> {
    const { rests, reduced, activity, isChosen, opened, wanted, free } = this;
    const { constant, price, rows } = this.model;
    let bound = constant;
    reduced.set(price);
    for (let term = 0; term < rests.length; term++) {
      const rest = rests[term];
      const { envelope, sites, weights, heights, count } = rest;
      const height = rest.start + multipliers[term];
      bound += height;
      if (count === 0) continue;
      rest.corner = envelope.touchedFrom(height, rest.corner);
      const touch = envelope.x[rest.corner];
      const slope = (envelope.y[rest.corner] - height) / touch;
      let at = 0;
      for (; at < count && weights[at] <= touch; at++) reduced[sites[at]] += slope * weights[at];
      for (; at < count; at++) reduced[sites[at]] += heights[at] - height;
    }
    rows.forEach(({ columns, values, lower, upper }, row) => {
      const multiplier = multipliers[rests.length + row];
      if (multiplier === 0) return;
      bound += multiplier * (multiplier > 0 ? lower : upper);
      for (let at = 0; at < columns.length; at++) reduced[columns[at]] -= multiplier * values[at];
    });

    free.sort((a, b) => reduced[a] - reduced[b] || a - b);
    const gaining = free.filter((site) => reduced[site] < 0).length;
    wanted.chosen = Math.max(wanted.least, Math.min(wanted.most, gaining));
    isChosen.set(opened);
    for (const site of free.slice(0, wanted.chosen)) isChosen[site] = 1;
    activity.fill(0);
    const { inTerms, inRows } = this.model;
    for (let site = 0; site < price.length; site++) {
      if (!isChosen[site]) continue;
      bound += reduced[site];
      for (let at = inRows.start[site]; at < inRows.start[site + 1]; at++)
        activity[rests.length + inRows.row[at]] += inRows.value[at];
      if (opened[site]) continue;
      for (let at = inTerms.start[site]; at < inTerms.start[site + 1]; at++) {
        const { envelope, corner, count } = rests[inTerms.row[at]];
        if (count > 0)
          activity[inTerms.row[at]] += Math.min(1, inTerms.value[at] / envelope.x[corner]);
      }
    }
    const sides = 3 * inRows.row.length + 200 * free.length;
    yield this.work.add(3000 + 4 * this.pairs + 50 * rests.length + sides);
    return bound;
  }

  record(blend: number): void {
    const { average, isChosen } = this;
    for (let site = 0; site < average.length; site++)
      average[site] += blend * (isChosen[site] - average[site]);
  }

  suffices(bound: number): boolean {
    return bound >= this.cutoff();
  }

  headroom(bound: number): number {
    const cutoff = this.cutoff();
    return cutoff < Infinity ? 1.5 * (cutoff - bound) : 0.1 * Math.abs(bound) || 1;
  }

  /** What the last solution would lose by one site's other choice, with the best exchange for it. */
  private fixByReducedCosts(fixings: Fixings, bound: number): void {
    const { free, reduced } = this;
    const { least, most, chosen } = this.wanted;
    const next = chosen < free.length ? reduced[free[chosen]] : Infinity;
    const last = chosen > 0 ? reduced[free[chosen - 1]] : -Infinity;
    const inPlace = chosen > least ? Math.min(0, next) : next;
    const givenUp = chosen < most ? Math.max(0, last) : last;
    free.forEach((site, rank) => {
      const loss = rank < chosen ? inPlace - reduced[site] : reduced[site] - givenUp;
      if (this.suffices(bound + loss)) fixings.fix(site, rank < chosen ? ONE : ZERO);
    });
  }
}
