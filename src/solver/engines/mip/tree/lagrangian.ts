// The rows that serve each point once and the rows that join the sites get multipliers π in place of
// being kept. What is left falls apart into a knapsack for each site, and a choice of sites:
//
//     L(π) = Σ_r π[r] · limit[r] + min over open sites of Σ_j value[j](π)
//
// For any π that is a lower bound, computed here in plain arithmetic with no solver's tolerance.
import { lowestLoad } from "../../../../model/tolerance.ts";
import { FREE, ONE, ZERO, type Fixings } from "../../../formulation/fixings.ts";
import { COUNT_ROW, type Programme } from "../../../formulation/programme.ts";
import { Knapsack } from "../../../shared/knapsack.ts";
import { RelaxedRows } from "../../../shared/volume.ts";
import type { Work } from "../../../shared/work.ts";
import { relaxedRows } from "./rows.ts";
import { reducedCost, SiteRelaxation } from "./site-relaxation.ts";
import { Timelines } from "./timelines.ts";

/** As a share of the terms' sizes: the scorer's allowance at limits, and floating-point error. */
const MARGIN = 2e-12;
/** With more free sites, each one's bound is estimated, not solved for. */
const MOST_SITES_RETRIED = 150;

/** A site is out of the core if its value would have to fall by so many times its last change. */
const FAR = 3;

/** Whether to choose sites so that they hold the demand, and not merely in the right number. */
function choosesByRoom({ blocks, rows, leastServed }: Programme): boolean {
  const rooms = blocks.flatMap(({ options }) => options.map(({ most }) => most));
  return (
    rows[COUNT_ROW].lower < rows[COUNT_ROW].upper &&
    blocks.every(({ options }) => options.every(({ size }) => size === options[0].size)) &&
    rooms.some((room) => room !== rooms[0] && room > 0 && room < leastServed)
  );
}

export class Lagrangian {
  readonly rows: RelaxedRows;
  readonly sites: readonly SiteRelaxation[];
  /** What each row adds up to at the last multipliers. */
  readonly activity: Float64Array;
  private readonly programme: Programme;
  private readonly free: readonly SiteRelaxation[];
  private readonly slacks: readonly number[];
  private readonly byRoom: boolean;
  private readonly timelines: Timelines | undefined;
  private readonly range: [least: number, most: number];
  private readonly items: Knapsack;
  private readonly choice: Knapsack;
  /** The columns that are fixed to 1 and stand outside the sites' choices. */
  private readonly settled: readonly number[];
  private readonly settledActivity: Float64Array;
  private chosen: [SiteRelaxation, number][] = [];
  private raised: number[] = [];
  private bound = 0;
  private choiceValue = 0;
  /** At the last bound: the value for each unit of weight below which a site was chosen. */
  private threshold = 0;

  constructor(
    private readonly fixings: Fixings,
    private readonly work: Work,
  ) {
    const { programme, state } = fixings;
    const { blocks, slacks, demand, leastServed } = programme;
    this.programme = programme;
    this.byRoom = choosesByRoom(programme);
    this.items = new Knapsack(demand.length);
    this.timelines = programme.links && new Timelines(fixings, programme.links, this.items);
    this.sites =
      this.timelines?.sites ??
      blocks
        .filter(({ open }) => state[open] !== ZERO)
        .map((block) => new SiteRelaxation(block, fixings, this.items));
    this.free = this.sites.filter(({ isOpen }) => !isOpen);
    this.choice = new Knapsack(this.free.length);
    const opened = this.sites.filter(({ isOpen }) => isOpen);
    this.range = this.byRoom
      ? [opened.reduce((left, { room }) => left - room, lowestLoad(leastServed)), Infinity]
      : [fixings.least - opened.length, fixings.most - opened.length];

    const columns = slacks.map(({ column }) => column);
    this.slacks = columns.filter((column) => state[column] === FREE);
    this.settled = [
      ...columns.filter((column) => state[column] === ONE),
      ...new Set(opened.flatMap(({ fixed }) => fixed)),
    ];
    this.activity = new Float64Array(demand.length + programme.rows.length);
    for (const column of this.settled) this.count(column, 1);
    this.settledActivity = this.activity.slice();
    this.rows = relaxedRows(fixings, this.settledActivity, this.byRoom || !!this.timelines);
    const columnCount = this.sites.reduce((sum, { block }) => sum + block.end - block.open, 0);
    work.add(
      20_000 + 8 * columnCount + 1500 * this.sites.length + 8 * programme.entries.row.length,
    );
    work.add(60 * (this.activity.length + blocks.length));
  }

  /**
   * L(π). With `onCore` it is an estimate and no bound: as in the core problem of Caprara, Fischetti
   * and Toth (1999), only the pairs and sites that were near to being chosen at the last bound are priced.
   */
  evaluate(multipliers: Float64Array, onCore = false): number {
    const { programme, rows, activity, settledActivity } = this;
    let [bound, size] = [0, 0];
    const add = (term: number): void => {
      bound += term;
      size += Math.abs(term);
    };
    for (const row of rows.active) {
      const price = multipliers[row];
      if (price === 0) continue;
      add(price * (price > 0 ? rows.lower[row] : rows.upper[row]));
      add(-price * settledActivity[row]);
      size += Math.abs(price) * rows.size[row];
    }
    for (const column of this.settled) add(programme.cost[column]);
    this.raised = this.slacks.filter((column) => {
      const cost = reducedCost(programme, multipliers, column);
      if (cost < 0) add(cost);
      return cost < 0;
    });

    this.chosen = [];
    for (const site of this.sites) {
      const { value, change } = site.priced;
      const isFar =
        onCore &&
        !site.isOpen &&
        !this.timelines &&
        value - this.threshold * this.weightOf(site) > FAR * change;
      if (isFar) site.isFinal = false;
      else site.solve(multipliers, site.isLikely && !programme.split, onCore);
      if (!onCore) site.priced = { value: site.value, change: Math.abs(site.value - value) };
      if (site.isOpen) this.chosen.push([site, 1]);
    }
    if (this.timelines) this.chooseCourses(this.timelines);
    else this.chooseSites(multipliers, onCore);
    if (!onCore) this.threshold = this.choice.threshold;
    activity.set(settledActivity);
    for (const [{ value, block }, share] of this.chosen) {
      add(share * value);
      size += Math.abs(programme.cost[block.open]);
    }
    this.report(this.count);

    const steps = this.items.steps + this.choice.steps;
    this.items.steps = this.choice.steps = 0;
    this.work.add(
      4000 + 6 * steps + 300 * this.sites.length + 40 * (rows.active.length + this.slacks.length),
    );
    if (programme.demand.length === 0) this.work.add(programme.entries.row.length);
    const isImpossible = bound === Infinity || this.choiceValue === Infinity;
    return (this.bound = isImpossible ? Infinity : bound - MARGIN * size);
  }

  /** Tells the columns of the last relaxed solution, but for those that `settledValues` has. */
  report(use: (column: number, value: number) => void): void {
    for (const column of this.raised) use(column, 1);
    for (const [site, share] of this.chosen) site.report(share, use);
  }

  settledValues(): Float64Array {
    const values = new Float64Array(this.programme.cost.length);
    for (const column of this.settled) values[column] = 1;
    this.work.add(values.length);
    return values;
  }

  /** Reduced-cost fixing, after a bound: fixes every column whose other value would lift the bound to the cutoff. */
  fixByReducedCost(multipliers: Float64Array, cutoff: number): void {
    if (this.timelines) return;
    const { fixings, free, choice, programme } = this;
    const gap = cutoff - this.bound;
    const [least, most] = this.range;
    const relaxed = this.fillChoice(-1, least, most) - this.choiceValue;
    const { threshold } = choice;
    const rises = free.map((site, at) => {
      const weight = this.weightOf(site);
      const regret = site.value - threshold * weight;
      const isIn = this.chosen.some(([other, share]) => other === site && share === 1);
      const estimate = [relaxed + Math.max(0, regret), relaxed + Math.max(0, -regret)];
      const side = Number(isIn);
      if (estimate[side] >= gap || free.length > MOST_SITES_RETRIED) return estimate;
      const other = isIn
        ? this.solveChoice(at, least, most)
        : site.value + this.solveChoice(at, least - weight, most - weight);
      return estimate.with(side, other - this.choiceValue);
    });
    for (const site of this.sites) {
      if (site.isOpen) site.fixByReducedCost(multipliers, site.value + gap, fixings);
    }
    free.forEach((site, at) => {
      const [ifOpen, ifClosed] = rises[at];
      if (ifOpen >= gap) fixings.fix(site.block.open, ZERO);
      else site.fixByReducedCost(multipliers, site.value + gap - ifOpen, fixings);
      if (ifClosed >= gap) fixings.fix(site.block.open, ONE);
    });
    for (const column of this.slacks) {
      const cost = reducedCost(programme, multipliers, column);
      if (programme.integer[column] === 0 || Math.abs(cost) < gap) continue;
      fixings.fix(column, cost > 0 ? ZERO : ONE);
    }
    this.work.add(15 * this.items.steps + 6 * choice.steps + 2 * free.length * this.chosen.length);
    this.items.steps = choice.steps = 0;
  }

  private readonly count = (column: number, amount: number): void => {
    const { entries, pointOf, demand } = this.programme;
    const { activity } = this;
    if (pointOf[column] >= 0) activity[pointOf[column]] += amount;
    for (let at = entries.start[column]; at < entries.start[column + 1]; at++) {
      activity[demand.length + entries.row[at]] += amount * entries.value[at];
    }
  };

  private chooseCourses(timelines: Timelines): void {
    const chosen = timelines.choose();
    this.choiceValue = chosen === null ? Infinity : 0;
    this.chosen = (chosen ?? []).map((site) => [site, 1]);
    for (const site of chosen ?? []) site.isLikely = true;
    this.work.add(500 * this.sites.length);
  }

  /** A site's value is first taken with one point split, and made exact only if it is chosen. */
  private chooseSites(multipliers: Float64Array, onCore: boolean): void {
    const { free, choice } = this;
    for (;;) {
      this.choiceValue = this.solveChoice(-1, ...this.range);
      const picked = Array.from(
        choice.order.subarray(0, choice.taken),
        (at) => free[choice.ids[at]],
      );
      const rough = picked.filter(({ isFinal }) => !isFinal);
      for (const site of rough) {
        site.isLikely = true;
        site.solve(multipliers, !this.programme.split, onCore);
      }
      if (rough.length > 0) continue;
      picked.forEach((site, at) => {
        this.chosen.push([site, at === picked.length - 1 ? choice.lastShare : 1]);
      });
      return;
    }
  }

  private weightOf({ room }: SiteRelaxation): number {
    // A site without room still has a value, and a knapsack takes no weight of 0.
    return this.byRoom ? room || 1e-15 * this.programme.leastServed : 1;
  }

  private fillChoice(without: number, least: number, most: number): number {
    const { free, choice } = this;
    choice.clear();
    for (let at = 0; at < free.length; at++) {
      const site = free[at];
      if (at !== without && site.value < Infinity) choice.add(at, site.value, this.weightOf(site));
    }
    choice.steps += 2 * free.length;
    return choice.fill(0, least, most);
  }

  private solveChoice(without: number, least: number, most: number): number {
    const relaxed = this.fillChoice(without, least, most);
    return relaxed === Infinity ? relaxed : this.choice.makeWhole(relaxed, 0, least, most);
  }
}
