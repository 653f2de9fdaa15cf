// From a relaxed solution to a plan: settle the sites a few at a time, and then the points.
import type { Context } from "../../../formulation/context.ts";
import { FREE, ONE, ZERO, type Fixings } from "../../../formulation/fixings.ts";
import { solveSubMip } from "../../../formulation/sub-mip.ts";
import type { Pausable } from "../../../shared/work.ts";
import { flowsOfParts } from "../layout/parts.ts";
import { PAIR_STEPS, relax, type Relaxed } from "../tree/node.ts";
import { suitsHighs, Tree } from "../tree/tree.ts";
import { anneal } from "./assignment.ts";

/** Each step opens this share of the depots that are still to come. */
const STEP_SHARE = 0.2;
const MOST_SETBACKS = 8;
/** Each later step settles this share of the points that are left, until they are few. */
const POINT_SHARE = 0.15;
const FEW_POINTS = 40;
const MOVES_PER_POINT = 500;
const PLUNGE_NODES = 20;
const ALLOWANCE = 100_000;

export class Diver {
  /** How often each layout of sites and sizes was completed. */
  private readonly tried = new Map<string, number>();

  constructor(private readonly context: Context) {}

  /** `noise` varies the order in which sites are opened. */
  *dive(from: Relaxed, noise: number): Pausable {
    const { context } = this;
    let node = from;
    for (let setbacks = 0; setbacks <= MOST_SETBACKS;) {
      const picks = this.likeliest(node, noise);
      if (picks.length === 0) {
        this.complete(node, true);
        if (!suitsHighs(context.programme)) yield* this.settlePoints(node);
        return;
      }
      const tries = [picks, ...(picks.length > 1 ? [[picks[0]]] : []), []];
      let next: Relaxed | null = null;
      for (const opened of tries) {
        const fixings = node.fixings.copy();
        for (const pick of opened) fixings.fix(pick, ONE);
        if (opened.length === 0) fixings.fix(picks[0], ZERO);
        next = yield* relax(context, fixings, node.multipliers);
        if (next !== null) break;
        setbacks++;
      }
      if (next === null) break;
      node = next;
    }
    if (context.best === null) yield* this.roundUp(node);
  }

  /**
   * Where depots are nearly full, the knapsacks find exact fits that annealing misses. So the surest
   * points are settled a few at a time, while sites that are still free can take what is left over.
   */
  private *settlePoints(from: Relaxed): Pausable {
    let node = from;
    for (;;) {
      const { pairs, unsettled } = surestPairs(node);
      if (unsettled < FEW_POINTS || pairs.length === 0) break;
      let next: Relaxed | null = null;
      for (let count = Math.ceil(POINT_SHARE * unsettled); count > 0 && !next; count >>= 2) {
        const fixings = node.fixings.copy();
        for (const pair of pairs.slice(0, count)) fixings.fix(pair, ONE);
        next = yield* relax(this.context, fixings, node.multipliers, PAIR_STEPS);
      }
      if (next === null) break;
      node = next;
    }
    if (node !== from) this.complete(node, true);
    yield* this.plunge(node);
  }

  /** Settles at once all that is nearly sure, and searches the rest depth first. */
  private *plunge(node: Relaxed): Pausable {
    const { context } = this;
    const { programme, tools } = context;
    const fixings = rounded(node);
    const sure = 0.8 + 0.2 * tools.random.uniform();
    for (const { open, firstPair, end } of programme.blocks) {
      for (let pair = firstPair; pair < end && fixings.state[open] === ONE; pair++) {
        if (node.average[pair] > sure && fixings.state[pair] === FREE) fixings.fix(pair, ONE);
      }
    }
    const rest = yield* relax(context, fixings, node.multipliers);
    if (rest !== null) yield* new Tree(context, rest, () => {}, true).start().explore(PLUNGE_NODES);
  }

  /** A first plan, soon and at any price: opens every site that is used at all, or else all that may be. */
  *roundUp(node: Relaxed): Pausable {
    const { context } = this;
    const { average } = node;
    const { work } = context.tools;
    const sites = context.programme.blocks
      .map(({ open }) => open)
      .sort((a, b) => average[b] - average[a]);
    const end = work.units + ALLOWANCE + 50 * average.length;
    for (const least of [0.1, -1]) {
      let fixings = node.fixings;
      let count = sites.filter((site) => fixings.state[site] === ONE).length;
      for (const site of sites) {
        if (fixings.state[site] !== FREE) continue;
        if (work.units > end || (average[site] <= least && count >= fixings.least)) break;
        const opened = fixings.copy();
        opened.fix(site, ONE);
        if (opened.propagate(work)) [fixings, count] = [opened, count + 1];
        yield;
      }
      const laidOut = fixings.copy();
      for (const site of sites) if (laidOut.state[site] === FREE) laidOut.fix(site, ZERO);
      this.complete({ ...node, fixings: laidOut });
      if (context.best !== null) return;
    }
  }

  /** Rounds the sites and sizes, and assigns the points. A layout is tried again only `anew`. */
  complete(node: Relaxed, anew = false): void {
    const { context } = this;
    const { programme } = context;
    const fixings = rounded(node);
    const key = programme.blocks
      .flatMap(({ options }) => options.filter(({ pick }) => fixings.state[pick] !== ZERO))
      .map(({ pick }) => pick)
      .join();
    const tries = this.tried.get(key) ?? 0;
    if (tries > 0 && (!anew || programme.split)) return;
    this.tried.set(key, tries + 1);
    if (!context.propagate(fixings)) return;
    if (
      programme.parts &&
      programme.split &&
      context.offer(flowsOfParts({ ...node, fixings }, context.tools.work))
    )
      return;
    if (!programme.split) {
      const moves = MOVES_PER_POINT * Math.min(4, 1 + tries);
      const columns = anneal(context, { ...node, fixings }, moves);
      if (columns === null && (context.best !== null || tries !== 1)) return;
      for (const column of columns ?? []) fixings.fix(column, ONE);
      if (!context.propagate(fixings)) return;
    }
    solveSubMip(context, fixings, ALLOWANCE);
  }

  /** The free sites, or else sizes, that the relaxation uses most. */
  private likeliest({ fixings, average }: Relaxed, noise: number): number[] {
    const { programme, tools } = this.context;
    const isUsed = (column: number): boolean =>
      fixings.state[column] === FREE && average[column] > 0.05;
    let columns = programme.blocks.map(({ open }) => open).filter(isUsed);
    if (columns.length === 0) {
      columns = programme.blocks
        .filter(({ options }) =>
          options.every(({ size }, at) => at === 0 || size !== options[at - 1].size),
        )
        .flatMap(({ options }) => options.map(({ pick }) => pick).filter(isUsed));
    }
    const ranked = columns
      .map((column) => ({ column, rank: average[column] + noise * tools.random.uniform() }))
      .sort((a, b) => b.rank - a.rank);
    const toCome = columns.reduce((sum, column) => sum + average[column], 0);
    const sure = columns.filter((column) => average[column] > 0.95).length;
    return ranked.slice(0, Math.max(1, sure, STEP_SHARE * toCome)).map(({ column }) => column);
  }
}

/** The free pairs that carry most of their point, surest first, and how many points are unsettled. */
function surestPairs({ fixings, average }: Relaxed): { pairs: number[]; unsettled: number } {
  const pairs: number[] = [];
  let unsettled = 0;
  for (const { firstPair, end } of fixings.programme.blocks) {
    for (let pair = firstPair; pair < end; pair++) {
      if (fixings.state[pair] !== FREE) continue;
      unsettled += average[pair];
      if (average[pair] > 0.5) pairs.push(pair);
    }
  }
  return { pairs: pairs.sort((a, b) => average[b] - average[a]), unsettled };
}

/** Opens the sites that the relaxation mostly uses, each with the size that it uses most. */
export function rounded({ fixings: before, average }: Relaxed): Fixings {
  const fixings = before.copy();
  const { state, programme } = fixings;
  for (const { open, options } of programme.blocks) {
    if (state[open] === FREE) fixings.fix(open, average[open] > 0.5 ? ONE : ZERO);
    const left = options.filter(({ pick }) => state[pick] !== ZERO);
    if (left.length < 2) continue;
    const { size } = left.reduce((a, b) => (average[b.pick] > average[a.pick] ? b : a));
    for (const option of left) if (option.size !== size) fixings.fix(option.pick, ZERO);
  }
  return fixings;
}
