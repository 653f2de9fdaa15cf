import { highestLoad, lowestLoad } from "../../model/tolerance.ts";
import type { Work } from "../shared/work.ts";
import { COUNT_ROW, type Block, type Programme, type Row } from "./programme.ts";

export const FREE = 0;
export const ZERO = 1;
export const ONE = 2;

/** A row counts as broken only beyond this share of its terms, which is far above rounding. */
const ROW_SLACK = 1e-10;

/** The columns that a part of the search has fixed, and its range for the number of depots. */
export class Fixings {
  private isBroken = false;
  private hasChanged = false;

  private constructor(
    readonly programme: Programme,
    readonly state: Uint8Array,
    public least: number,
    public most: number,
  ) {}

  static of(programme: Programme): Fixings {
    const { lower, upper } = programme.rows[COUNT_ROW];
    const fixings = new Fixings(programme, new Uint8Array(programme.cost.length), lower, upper);
    for (const { open, mustOpen } of programme.blocks) if (mustOpen) fixings.fix(open, ONE);
    for (const { kind, column } of programme.slacks)
      if (kind === "constant") fixings.fix(column, ONE);
    return fixings;
  }

  copy(): Fixings {
    const copy = new Fixings(this.programme, this.state.slice(), this.least, this.most);
    copy.isBroken = this.isBroken;
    return copy;
  }

  /** What another thread's fixings of the same programme have come to. */
  static from(
    programme: Programme,
    { state, least, most }: Pick<Fixings, "state" | "least" | "most">,
  ): Fixings {
    return new Fixings(programme, state, least, most);
  }

  /** A value for each column: 1 where it is fixed to that, and else 0. */
  ones(): Float64Array {
    const { state } = this;
    const values = new Float64Array(state.length);
    for (let at = state.indexOf(ONE); at >= 0; at = state.indexOf(ONE, at + 1)) values[at] = 1;
    return values;
  }

  /** Whether only one plan is left. Loads and slack columns follow from the others. */
  isPlan(): boolean {
    const { programme, state } = this;
    return programme.blocks.every(({ open, options, flows, firstPair, end }) => {
      if (state[open] !== ONE) return state[open] !== FREE;
      const isPicked = options.every(({ pick }) => state[pick] !== FREE);
      return isPicked && flows.length === 0 && !state.subarray(firstPair, end).includes(FREE);
    });
  }

  /** A column of a block opens its site, and a closed site clears its block. */
  fix(column: number, value: typeof ZERO | typeof ONE): void {
    const { state, programme } = this;
    if (state[column] !== FREE) {
      this.isBroken ||= state[column] !== value;
      return;
    }
    state[column] = value;
    this.hasChanged = true;
    const site = programme.blockOf[column];
    if (site < 0) return;
    const { open, end } = programme.blocks[site];
    if (value === ONE) this.fix(open, ONE);
    else if (column === open) state.fill(ZERO, open, end);
  }

  /** Domain propagation: fixes what follows from the rows. False if no solution is left. */
  propagate(work: Work): boolean {
    const { blocks, rows, demand, entries } = this.programme;
    do {
      this.hasChanged = false;
      let size = 10 * (blocks.length + rows.length) + 2 * entries.row.length + 2 * demand.length;
      for (const block of blocks) {
        if (this.state[block.open] === ZERO) continue;
        this.fitLoad(block);
        size += 3 * (block.end - block.open);
      }
      this.serveOnce();
      for (let row = COUNT_ROW + 1; row < rows.length; row++) this.keepTo(rows[row]);
      this.countDepots();
      work.add(5000 + 4 * size);
    } while (this.hasChanged && !this.isBroken);
    return !this.isBroken;
  }

  /** The most that a site can carry under the options that are left. */
  roomAt({ options }: Block): number {
    let room = 0;
    for (const { pick, most } of options) if (this.state[pick] !== ZERO && most > room) room = most;
    return highestLoad(room);
  }

  private fitLoad(block: Block): void {
    const { state } = this;
    const { demand, pointOf, split } = this.programme;
    const { open, options, firstPair, end } = block;
    let [given, offered] = [0, 0];
    for (let pair = firstPair; pair < end; pair++) {
      if (state[pair] === ONE) given += demand[pointOf[pair]];
      if (state[pair] !== ZERO) offered += demand[pointOf[pair]];
    }
    const isPicked = options.some(({ pick }) => state[pick] === ONE);
    const left = options.filter(({ pick, load, least, most }) => {
      const fits = given <= highestLoad(most) && offered >= lowestLoad(least);
      if (!fits || (isPicked && state[pick] !== ONE)) this.fix(pick, ZERO);
      if (state[pick] === ZERO && load >= 0) state[load] = ZERO;
      return state[pick] !== ZERO;
    });
    if (left.length === 0) this.fix(open, ZERO);
    else if (isPicked && left.length > 1) this.isBroken = true;
    else if (state[open] === ONE && left.length === 1) this.fix(left[0].pick, ONE);

    const room = this.roomAt(block);
    if (split || offered <= room) return;
    for (let pair = firstPair; pair < end; pair++) {
      if (state[pair] === FREE && given + demand[pointOf[pair]] > room) this.fix(pair, ZERO);
    }
  }

  private serveOnce(): void {
    const { state } = this;
    const { blocks, slacks, pointOf, demand } = this.programme;
    if (demand.length === 0) return;
    const count = new Int32Array(demand.length);
    const chosen = new Int32Array(demand.length).fill(-1);
    let hasRivals = false;
    const note = (column: number): void => {
      const point = pointOf[column];
      const other = chosen[point];
      if (other >= 0 && state[other] === ONE) return this.fix(column, ZERO);
      hasRivals ||= other >= 0 && state[column] === ONE;
      chosen[point] = column;
      count[point]++;
    };
    const visit = (action: (column: number) => void): void => {
      for (const { open, firstPair, end } of blocks) {
        if (state[open] === ZERO) continue;
        for (let pair = firstPair; pair < end; pair++) if (state[pair] !== ZERO) action(pair);
      }
      for (const { column } of slacks) {
        if (pointOf[column] >= 0 && state[column] !== ZERO) action(column);
      }
    };
    visit(note);
    count.forEach((choices, point) => {
      if (choices === 0) this.isBroken = true;
      else if (choices === 1) this.fix(chosen[point], ONE);
    });
    if (!hasRivals) return;
    visit((column) => {
      const taken = chosen[pointOf[column]];
      if (taken !== column && state[taken] === ONE) this.fix(column, ZERO);
    });
  }

  /** The least and most that a row can add up to, the error to allow in them, and its largest free term. */
  rangeOf({ columns, values }: Row): { low: number; high: number; slack: number; largest: number } {
    const { state } = this;
    const { upper } = this.programme;
    let [low, high, size, largest] = [0, 0, 0, 0];
    for (let k = 0; k < columns.length; k++) {
      const fixed = state[columns[k]];
      if (fixed === ZERO) continue;
      const term = values[k] * upper[columns[k]];
      if (fixed === ONE || term < 0) low += term;
      if (fixed === ONE || term > 0) high += term;
      size += Math.abs(term);
      if (fixed === FREE) largest = Math.max(largest, Math.abs(term));
    }
    return { low, high, slack: ROW_SLACK * size, largest };
  }

  private keepTo(row: Row): void {
    const { columns, values } = row;
    const { low, high, slack } = this.rangeOf(row);
    const [rise, fall] = [row.upper - low + slack, high - row.lower + slack];
    if (rise < 0 || fall < 0) this.isBroken = true;
    if (this.isBroken || high - low <= Math.min(rise, fall)) return;
    for (let k = 0; k < columns.length; k++) {
      const column = columns[k];
      if (this.state[column] !== FREE || this.programme.integer[column] === 0) continue;
      if (Math.abs(values[k]) > rise) this.fix(column, values[k] > 0 ? ZERO : ONE);
      else if (Math.abs(values[k]) > fall) this.fix(column, values[k] > 0 ? ONE : ZERO);
    }
  }

  /** There are at least as many depots as it takes of the largest to hold the demand. */
  private countDepots(): void {
    const { blocks, leastServed } = this.programme;
    const free = blocks.filter(({ open }) => this.state[open] === FREE);
    const opened = blocks.filter(({ open }) => this.state[open] === ONE);
    let short = opened.reduce((left, block) => left - this.roomAt(block), lowestLoad(leastServed));
    let needed = opened.length;
    if (short > 0) {
      const rooms = Float64Array.from(free, (block) => this.roomAt(block)).sort();
      for (let at = rooms.length - 1; at >= 0 && short > 0; at--, needed++) short -= rooms[at];
    }
    this.least = Math.max(this.least, needed);
    this.most = Math.min(this.most, opened.length + free.length);
    if (short > 0 || this.least > this.most) this.isBroken = true;
    else if (this.most === opened.length) for (const { open } of free) this.fix(open, ZERO);
    else if (this.least === opened.length + free.length) {
      for (const { open } of free) this.fix(open, ONE);
    }
  }
}
