import type { Highs } from "highs";
import { NodeQueue } from "../../shared/node-queue.ts";
import type { Pausable, Work } from "../../shared/work.ts";
import { LinearRelaxation } from "./linear.ts";
import { withColumns } from "./matrix.ts";
import { CLOSED, FREE, OPEN, relax, type Programme, type Relaxed } from "./relaxation.ts";

/** How a search of the tree talks to the goal that it serves. */
export interface TreeClient {
  /** Choices that cost more than this are of no interest. It only falls. */
  cutoff(): number;
  /** Takes the columns, of the matrix given, of a choice that may be good. */
  offer(columns: readonly number[]): void;
  /** No choice of interest costs less than this. With it, the lowest node goes first. */
  prove?(bound: number): void;
}

interface Node {
  readonly states: Uint8Array;
  readonly bound: number;
  /** The column that its parent branched on, and how far that was from where it is now. */
  readonly column: number;
  readonly distance: number;
}

const WHOLE = 1e-6;

/** Branch and bound on the columns. When it ends, every choice within the cutoff has been offered or beaten. */
export function* explore(
  highs: Highs,
  whole: Programme,
  root: Relaxed,
  client: TreeClient,
  work: Work,
): Pausable {
  const isChosen = new Set(root.chosen);
  const kept = [...whole.matrix.sites.keys()].filter(
    (column) => isChosen.has(column) || root.bound + root.penalty(column) <= client.cutoff(),
  );
  if (kept.length === 0) return client.offer([]);
  const programme = { ...whole, matrix: withColumns(whole.matrix, kept, work) };
  const lp = new LinearRelaxation(highs, programme, work);
  const gains = new PseudoCosts(kept.length);
  const nodes = new NodeQueue<Node>();
  nodes.push(
    [{ states: new Uint8Array(kept.length), bound: root.bound, column: -1, distance: 0 }],
    0,
    true,
  );
  try {
    for (let node; (node = nodes.pop());) {
      client.prove?.(Math.min(node.bound, nodes.bound));
      if (node.bound > client.cutoff()) continue;
      const { states } = node;
      const solved = yield* lp.solve(states, client.cutoff());
      const relaxed = relax(programme, solved?.multipliers ?? root.multipliers, work, states);
      const bound = Math.max(node.bound, relaxed.bound);
      if (node.column >= 0)
        gains.record(
          node.column,
          states[node.column],
          (Math.min(bound, client.cutoff()) - node.bound) / node.distance,
        );
      if (bound > client.cutoff()) continue;

      const shares = solved?.shares ?? new Float64Array(kept.length).fill(0.5);
      const used = [...shares.keys()].filter(
        (column) => states[column] === OPEN || (states[column] === FREE && shares[column] > WHOLE),
      );
      const rank = (column: number): number => (states[column] === OPEN ? 2 : shares[column]);
      client.offer(
        used
          .sort((a, b) => rank(b) - rank(a))
          .slice(0, whole.most)
          .map((column) => kept[column]),
      );
      const inChoice = new Set(relaxed.chosen);
      const free: number[] = [];
      let opened = 0;
      for (let column = 0; column < states.length; column++) {
        if (states[column] === FREE && relaxed.bound + relaxed.penalty(column) > client.cutoff()) {
          states[column] = inChoice.has(column) ? OPEN : CLOSED;
        }
        if (states[column] === FREE) free.push(column);
        if (states[column] === OPEN) opened++;
      }
      work.add(150 * states.length);
      if (free.length === 0 || opened >= whole.most) {
        client.offer(kept.filter((_, column) => states[column] === OPEN));
        continue;
      }
      if (bound > client.cutoff()) continue;
      const column = gains.best(free, shares);
      const children = [OPEN, CLOSED].map((state) => ({
        states: states.with(column, state),
        bound,
        column,
        distance: Math.max(WHOLE, state === OPEN ? 1 - shares[column] : shares[column]),
      }));
      nodes.push(children, kept.length + 300, !client.prove);
    }
  } finally {
    lp.dispose();
  }
}

/** How much the bound has risen, for each unit of change, when a column was opened or closed. */
class PseudoCosts {
  /** Two slots for each column, and last two for all of them together. */
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;

  constructor(private readonly columns: number) {
    this.sums = new Float64Array(2 * columns + 2);
    this.counts = new Float64Array(2 * columns + 2);
  }

  record(column: number, state: number, gain: number): void {
    for (const slot of [column, this.columns]) {
      this.sums[2 * slot + state - OPEN] += Math.max(0, gain);
      this.counts[2 * slot + state - OPEN]++;
    }
  }

  /** The column whose two children promise the largest product of gains. */
  best(free: readonly number[], shares: Float64Array): number {
    const { sums, counts, columns } = this;
    const mean = (column: number, side: number): number => {
      const overall = sums[2 * columns + side] / counts[2 * columns + side] || 1;
      return (sums[2 * column + side] + 0.3 * overall) / (counts[2 * column + side] + 0.3);
    };
    const promise = (column: number): number =>
      (1 + WHOLE - shares[column]) * mean(column, 0) * shares[column] * mean(column, 1);
    return free.reduce((a, b) => (promise(b) > promise(a) ? b : a));
  }
}
