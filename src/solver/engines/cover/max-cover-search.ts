import type { Highs } from "highs";
import type { Random } from "../../../model/random.ts";
import type { Pausable, Work } from "../../shared/work.ts";
import { logUniform } from "../../shared/chance.ts";
import { anneal, neighbourhood } from "./anneal.ts";
import { merged, uncoveredBy, withColumns, type Matrix } from "./matrix.ts";
import { relax, type Relaxed } from "./relaxation.ts";
import { Selection } from "./selection.ts";
import { explore } from "./tree.ts";

/** Moves for each depot in a run of annealing. */
const MOVES = { first: 50, most: 2000 };
/** Up to `together` depots are annealed at once. Neighbourhoods have from `fewest` to `most`. */
const DEPOTS = { fewest: 8, most: 40, together: 150 };
/** The columns that a run may use, for each depot. Now and then it has them all. */
const CORE = { least: 8, most: 30, wholeEvery: 8 };
const POOL = 6;

export interface Client {
  /** How many columns a choice may have. */
  count(): number;
  /** Takes a choice that is the best of its run or ties with it, and the weight that it leaves. */
  offer(columns: () => readonly number[], uncovered: number): void;
}

/** Looks for the columns that cover most weight: runs of annealing, and the best mix of their results. */
export class MaxCoverSearch {
  /** From the proof, once it has begun. */
  help: { readonly guide: Relaxed; readonly highs: Highs } | undefined;
  private readonly pool: (readonly number[])[] = [];

  constructor(
    private readonly matrix: Matrix,
    private readonly weights: Float64Array,
    private readonly client: Client,
    private readonly random: Random,
    private readonly work: Work,
  ) {}

  *run(start: readonly number[]): Pausable {
    const { client, pool, work } = this;
    let leading = start;
    for (let run = 0; ; run++) {
      const count = client.count();
      const best = this.selectionOf(leading, count);
      client.offer(() => best.chosen, best.uncovered);
      if (best.chosen.length === 0) return;
      const before = work.nanoseconds;
      const isFresh = count <= DEPOTS.together && run % 3 > 0;
      const from = isFresh ? this.selectionOf([], count).chosen : best.chosen;
      const found = yield* this.improve(
        from,
        Math.min(MOVES.most, MOVES.first << Math.min(run, 10)),
      );
      if (pool.push(found) > POOL) pool.shift();
      leading = this.selectionOf(found, count).uncovered <= best.uncovered ? found : best.chosen;
      if (isFresh && count === client.count())
        leading = yield* this.mix(leading, (work.nanoseconds - before) / 2);
    }
  }

  /** Anneals all depots, and then a few neighbours at a time so that gains add up. */
  private *improve(start: readonly number[], moves: number): Pausable<number[]> {
    const { client, random, work } = this;
    const count = client.count();
    const core = this.core(start);
    const selection = new Selection(withColumns(this.matrix, core, work), this.weights, work);
    start.forEach((_, column) => selection.add(column));
    const columns = (): number[] => selection.chosen.map((column) => core[column]);
    const visit = (tied: () => number[], uncovered: number): void =>
      client.offer(() => tied().map((column) => core[column]), uncovered);
    for (let moved = 0; moved < 2 * start.length && count === client.count();) {
      const isWhole = moved === 0 && start.length <= DEPOTS.together;
      const movable = neighbourhood(
        selection,
        isWhole ? start.length : Math.round(logUniform(DEPOTS.fewest, DEPOTS.most, random)),
        random,
      );
      yield* anneal(selection, movable, moves * movable.length, random, visit);
      moved += movable.length;
      client.offer(columns, selection.uncovered);
    }
    return columns();
  }

  /** The given columns, and then those that the relaxation likes best: moves among few are quick. */
  private core(chosen: readonly number[]): number[] {
    const { help, random } = this;
    let columns = [...this.matrix.sites.keys()];
    if (help && random.below(CORE.wholeEvery) > 0) {
      const penalties = columns.map(help.guide.penalty);
      const size = chosen.length * logUniform(CORE.least, CORE.most, random);
      columns = [
        ...help.guide.chosen,
        ...columns.sort((a, b) => penalties[a] - penalties[b]).slice(0, size),
      ];
    }
    this.work.add(300 * this.matrix.sites.length);
    return [...new Set([...chosen, ...columns])];
  }

  /** The best choice that the tree finds, in so much work, among the columns of recent results. */
  private *mix(leading: readonly number[], nanoseconds: number): Pausable<readonly number[]> {
    const { help, client, work } = this;
    if (help === undefined) return leading;
    const end = work.nanoseconds + nanoseconds;
    const union = [...new Set([...leading, ...this.pool.flat()])];
    const [matrix, weights] = merged(withColumns(this.matrix, union, work), this.weights, work);
    const programme = { matrix, weights, price: 0, most: leading.length };
    const beyond = uncoveredBy(this.matrix, this.weights, union, work);
    let least = uncoveredBy(this.matrix, this.weights, leading, work);
    const offer = (columns: readonly number[]): void => {
      const choice = columns.map((column) => union[column]);
      const uncovered = uncoveredBy(this.matrix, this.weights, choice, work);
      if (uncovered < least) [leading, least] = [choice, uncovered];
    };
    const cutoff = (): number => least * (1 - 1e-6) - beyond;
    const root = relax(programme, new Float64Array(weights.length), work);
    for (const _ of explore(help.highs, programme, root, { cutoff, offer }, work)) {
      if (work.nanoseconds > end) break;
      yield;
    }
    client.offer(() => leading, least);
    return leading;
  }

  private selectionOf(columns: readonly number[], count: number): Selection {
    const selection = new Selection(this.matrix, this.weights, this.work);
    for (const column of columns) selection.add(column);
    selection.resize(count);
    return selection;
  }
}
