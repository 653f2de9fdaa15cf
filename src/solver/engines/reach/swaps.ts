// Local search on which sites are open: first towards keeping the rows, and then towards the goal.
import { FREE, ONE, type Fixings } from "../../formulation/fixings.ts";
import type { Pausable, Work } from "../../shared/work.ts";
import { reachOf, type ReachModel } from "./model.ts";

/** What a move does to the rows' excess, in units of each row's largest term, and to the goal. */
type Change = readonly [excess: number, value: number];

const NOISE = 1e-9;

export class Swaps {
  readonly isOpen: Uint8Array;
  private readonly reach: Float64Array;
  private readonly values: Float64Array;
  private readonly activity: Float64Array;
  private readonly sizes: number[];
  private scale = 0;

  constructor(
    private readonly model: ReachModel,
    private readonly root: Fixings,
    private readonly work: Work,
  ) {
    const { price, terms, rows } = model;
    this.isOpen = new Uint8Array(price.length);
    [this.reach, this.values] = [new Float64Array(terms.length), new Float64Array(terms.length)];
    this.activity = new Float64Array(rows.length);
    this.sizes = rows.map(({ values }) =>
      Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0),
    );
  }

  /** Leaves `isOpen` where no opening, closing or exchange of the two gains. */
  *descend(isWanted: (site: number) => boolean): Pausable {
    const { isOpen, model, root } = this;
    isOpen.forEach((_, site) => {
      isOpen[site] = Number(root.state[site] === FREE ? isWanted(site) : root.state[site] === ONE);
    });
    model.terms.forEach((_, term) => this.renew(term));
    model.rows.forEach(({ columns, values }, row) => {
      const terms = Array.from(columns, (site, at) => isOpen[site] * values[at]);
      this.activity[row] = terms.reduce((sum, value) => sum + value, 0);
    });
    this.scale = [...this.values, ...model.price].reduce((sum, each) => sum + Math.abs(each), 0);
    const free = [...isOpen.keys()].filter((site) => root.state[site] === FREE);
    for (let hasMoved = true; hasMoved;) {
      hasMoved = false;
      for (let site; (site = this.best(free, [0, 0])) >= 0; yield) this.flip(site);
      for (const leaving of free) {
        if (!isOpen[leaving]) continue;
        const change = this.changeBy(leaving);
        const closed = free.filter((site) => !isOpen[site]);
        this.flip(leaving);
        const entering = this.best(closed, change);
        this.flip(entering < 0 ? leaving : entering);
        hasMoved ||= entering >= 0;
        yield;
      }
    }
  }

  /** The site whose change, with one made before, gains most; −1 if none gains. */
  private best(sites: readonly number[], [excessBefore, valueBefore]: Change): number {
    let [best, leastExcess, leastValue] = [-1, -excessBefore, -valueBefore - NOISE * this.scale];
    for (const site of sites) {
      if (this.excessBy(site) > leastExcess + NOISE / 1e3) continue;
      const [excess, value] = this.changeBy(site);
      if (excess < leastExcess - NOISE || value < leastValue)
        [best, leastExcess, leastValue] = [site, excess, value];
    }
    return best;
  }

  private changeBy(site: number): Change {
    const { price, terms, inTerms } = this.model;
    const sign = this.isOpen[site] ? -1 : 1;
    let change = sign * price[site];
    for (let at = inTerms.start[site]; at < inTerms.start[site + 1]; at++) {
      const term = inTerms.row[at];
      const reach = sign > 0 ? this.reach[term] + inTerms.value[at] : this.without(term, site);
      change += finite(terms[term].valueAt(reach)) - this.values[term];
    }
    this.work.add(40 * (inTerms.start[site + 1] - inTerms.start[site]));
    return [this.excessBy(site), change];
  }

  /** Subtracting a weight would lose the much smaller ones beside it. */
  private without(term: number, site: number): number {
    this.isOpen[site] = 0;
    const reach = reachOf(this.model.terms[term], this.isOpen);
    this.isOpen[site] = 1;
    this.work.add(2 * this.model.terms[term].sites.length);
    return reach;
  }

  private excessBy(site: number): number {
    const { rows, inRows } = this.model;
    const sign = this.isOpen[site] ? -1 : 1;
    let change = 0;
    for (let at = inRows.start[site]; at < inRows.start[site + 1]; at++) {
      const row = inRows.row[at];
      const { lower, upper } = rows[row];
      const before = this.activity[row];
      const after = before + sign * inRows.value[at];
      const now = Math.max(0, lower - after, after - upper);
      change += (now - Math.max(0, lower - before, before - upper)) / this.sizes[row];
    }
    this.work.add(30 + 10 * (inRows.start[site + 1] - inRows.start[site]));
    return change;
  }

  private flip(site: number): void {
    const { inTerms, inRows } = this.model;
    const sign = this.isOpen[site] ? -1 : 1;
    this.isOpen[site] += sign;
    for (let at = inRows.start[site]; at < inRows.start[site + 1]; at++)
      this.activity[inRows.row[at]] += sign * inRows.value[at];
    for (let at = inTerms.start[site]; at < inTerms.start[site + 1]; at++)
      this.renew(inTerms.row[at]);
  }

  private renew(index: number): void {
    const term = this.model.terms[index];
    this.reach[index] = reachOf(term, this.isOpen);
    this.values[index] = finite(term.valueAt(this.reach[index]));
    this.work.add(40 + 2 * term.sites.length);
  }
}

/** On the way to a plan, a reach may have no value. */
function finite(value: number): number {
  return Number.isFinite(value) ? value : 0;
}
