import type { Work } from "../../../shared/work.ts";
import { FREE, ONE, ZERO } from "../../../formulation/fixings.ts";
import { Lagrangian } from "../tree/lagrangian.ts";
import type { Relaxed } from "../tree/node.ts";
import { reducedCost } from "../tree/site-relaxation.ts";

/** A point keeps this many of its choices, those with the least regret. */
const MOST_CHOICES = 8;

interface Choice {
  readonly column: number;
  readonly depot: number;
  readonly cost: number;
  readonly regret: number;
}

/** The points that a node with settled sites leaves free, each with a few depots, as flat lists. */
export class Choices {
  /** With the last, which stands for leaving a point unserved. */
  readonly depots: number;
  /** By point: where its choices start, its demand, and the choice that the relaxation favours. */
  readonly first: Int32Array;
  readonly weightOf: Float64Array;
  readonly current: Int32Array;
  readonly columnOf: Int32Array;
  readonly depotOf: Int32Array;
  readonly costOf: Float64Array;
  /** For each row that counts pairs, every choice's term. */
  readonly sides: readonly Float64Array[];
  /** By depot, and then by such row. */
  readonly given: number[] = [];
  readonly least: number[] = [];
  readonly most: number[] = [];
  readonly prices: number[] = [];
  /** About what it costs to give a point its second choice. */
  readonly typicalRegret: number;

  constructor({ fixings, multipliers, average }: Relaxed, work: Work) {
    const { programme, state } = fixings;
    const { cost, demand, pointOf, entries } = programme;
    const lists = Array.from(demand, (): Choice[] => []);
    const add = (column: number, depot: number, unit: number, margin: number): void => {
      const weight = demand[pointOf[column]];
      const regret = reducedCost(programme, multipliers, column) - margin * weight;
      lists[pointOf[column]].push({ column, depot, cost: cost[column] + unit * weight, regret });
    };
    const lagrangian = new Lagrangian(fixings, work);
    lagrangian.evaluate(multipliers);
    lagrangian.sites.forEach((site, depot) => {
      const options = site.block.options.filter(({ pick }) => state[pick] !== ZERO);
      const likeliest = options.reduce((a, b) => (average[b.pick] > average[a.pick] ? b : a));
      const flows = site.block.flows.map(({ column }) =>
        reducedCost(programme, multipliers, column),
      );
      const unit = (cost[likeliest.load] ?? 0) + (flows.length > 0 ? Math.min(...flows) : 0);
      const margin = site.marginAt(multipliers);
      for (const pair of site.pairs) add(pair, depot, unit, margin);
      const given = site.fixed.reduce((sum, pair) => sum + demand[pointOf[pair]], 0);
      const least = Math.min(...options.map((option) => option.least));
      this.limit(given, least, Math.max(...options.map(({ most }) => most)), margin + unit);
    });
    for (const { column, kind } of programme.slacks) {
      if (kind === "unserved" && state[column] === FREE) add(column, this.given.length, 0, 0);
    }
    this.depots = this.limit(0, 0, Infinity, 0);

    const kept = lists
      .filter((list) => list.length > 0)
      .map((list) => list.sort((a, b) => a.regret - b.regret).slice(0, MOST_CHOICES));
    const all = kept.flat();
    this.first = new Int32Array(kept.length + 1);
    kept.forEach(({ length }, point) => (this.first[point + 1] = this.first[point] + length));
    this.weightOf = Float64Array.from(kept, ([{ column }]) => demand[pointOf[column]]);
    this.current = Int32Array.from(kept, (list, point) => {
      const shares = list.map(({ column }) => average[column]);
      return this.first[point] + shares.indexOf(Math.max(...shares));
    });
    this.columnOf = Int32Array.from(all, ({ column }) => column);
    this.depotOf = Int32Array.from(all, ({ depot }) => depot);
    this.costOf = Float64Array.from(all, (choice) => choice.cost);

    const regrets = kept.map(
      (list) => list.at(Math.min(1, list.length - 1))!.regret - list[0].regret,
    );
    const positive = Float64Array.from(regrets.filter((regret) => regret > 0)).sort();
    this.typicalRegret = positive[positive.length >> 2] ?? 1;
    const meanWeight = this.weightOf.reduce((sum, weight) => sum + weight, 0) / kept.length || 1;
    this.prices.forEach(
      (price, depot) => (this.prices[depot] = price + this.typicalRegret / meanWeight),
    );

    const sides = new Map<number, Float64Array>();
    all.forEach(({ column }, choice) => {
      for (let at = entries.start[column]; at < entries.start[column + 1]; at++) {
        const row = entries.row[at];
        if (!sides.has(row)) sides.set(row, new Float64Array(all.length));
        sides.get(row)![choice] = entries.value[at];
      }
    });
    for (const [index, terms] of sides) {
      const { columns, values, lower, upper } = programme.rows[index];
      let given = 0;
      for (let k = 0; k < columns.length; k++) if (state[columns[k]] === ONE) given += values[k];
      const largest = terms.reduce((most, term) => Math.max(most, Math.abs(term)), 0);
      const price = Math.abs(multipliers[demand.length + index]) + this.typicalRegret / largest;
      this.limit(given, lower, upper + 1e-13 * largest, price);
    }
    this.sides = [...sides.values()];
    work.add(300 * lists.reduce((sum, list) => sum + list.length, 0));
  }

  /** A point's choice of this depot; −1 if it has none. */
  find(point: number, depot: number): number {
    for (let at = this.first[point]; at < this.first[point + 1]; at++) {
      if (this.depotOf[at] === depot) return at;
    }
    return -1;
  }

  private limit(given: number, least: number, most: number, price: number): number {
    this.least.push(least);
    this.most.push(most);
    this.prices.push(Math.abs(price));
    return this.given.push(given);
  }
}
