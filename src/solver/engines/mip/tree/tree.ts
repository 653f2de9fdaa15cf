import FlatQueue from "flatqueue";
import { lowestLoad } from "../../../../model/tolerance.ts";
import type { Pausable } from "../../../shared/work.ts";
import type { Programme } from "../../../formulation/programme.ts";
import { chooseFork, NOISE, onOption, onSite, type Branch } from "./branching.ts";
import type { Context } from "../../../formulation/context.ts";
import { FREE, type Fixings } from "../../../formulation/fixings.ts";
import { handOver } from "../../../formulation/sub-mip.ts";
import { PAIR_PACE, relax, type Relaxed } from "./node.ts";
import type { Pace } from "../../../shared/volume.ts";

const QUEUE_BYTES = 150e6;
/** Units of work that HiGHS may spend on a node. */
const LEAF_ALLOWANCE = 300_000;

interface Node {
  /** The parent's, which its other child shares. */
  readonly fixings: Fixings;
  readonly branch: Branch;
  readonly multipliers: Float64Array;
  readonly bound: number;
  readonly pace: Pace | undefined;
}

export function freeColumns({ state }: Fixings): number {
  let count = 0;
  for (let at = 0; at < state.length; at++) count += Number(state[at] === FREE);
  return count;
}

/** Our bound beats a linear programme's only where whole points must fit a depot's limits. */
export function suitsHighs({ split, demand, blocks }: Programme): boolean {
  const total = lowestLoad(demand.reduce((sum, amount) => sum + amount, 0));
  return (
    split ||
    blocks.every(({ options }) => options.every(({ least, most }) => least === 0 && most >= total))
  );
}

/** Branch and bound: lowest bound first, but depth first until there is a solution. */
export class Tree {
  /** The last node that was branched on. */
  latest: Relaxed;
  private readonly waiting = new FlatQueue<Node>();
  private readonly stack: Node[] = [];
  /** The least bound of the nodes that could be neither closed nor divided. */
  private unresolved = Infinity;

  constructor(
    private readonly context: Context,
    root: Relaxed,
    /** Is shown each node whose sites are no longer in doubt. */
    private readonly complete: (node: Relaxed) => void,
    private readonly isDepthFirst = false,
  ) {
    this.latest = root;
    this.divide(root, root.bound);
  }

  get isExplored(): boolean {
    const lowest = this.context.sharpen(this.waiting.peekValue() ?? Infinity);
    return this.stack.length === 0 && !(lowest < this.context.cutoff);
  }

  /** Between steps: no solution that beats the best costs less. */
  get bound(): number {
    const lowest = Math.min(this.unresolved, this.waiting.peekValue() ?? Infinity);
    return this.stack.reduce((least, { bound }) => Math.min(least, bound), lowest);
  }

  /** True if so many nodes were enough to explore it. */
  *explore(nodes: number): Pausable<boolean> {
    for (let count = 0; count < nodes && !this.isExplored; count++) yield* this.step();
    return this.isExplored;
  }

  *step(): Pausable {
    const { context } = this;
    const node = this.stack.pop() ?? this.waiting.pop();
    if (node === undefined || context.sharpen(node.bound) >= context.cutoff) return;
    const fixings = node.fixings.copy();
    node.branch(fixings);
    const relaxed = yield* relax(context, fixings, node.multipliers, node.pace);
    if (relaxed !== null) this.divide(relaxed, Math.max(node.bound, relaxed.bound));
  }

  private divide(node: Relaxed, bound: number): void {
    const { context, waiting, stack } = this;
    const { fixings, multipliers } = node;
    const [site, size] = [onSite(node), onOption(node, false)];
    const fork = chooseFork(node);
    const isLaidOut = site === null && size === null;
    if (fork === null || (isLaidOut && (suitsHighs(context.programme) || fork.doubt <= NOISE))) {
      const verdict = handOver(context, fixings, LEAF_ALLOWANCE);
      bound = Math.max(bound, verdict.bound);
      // Dividing further helps only where HiGHS took a whole point for one that fits.
      if (fork === null) this.unresolved = Math.min(this.unresolved, bound);
    } else if (Math.max(site?.doubt ?? 0, size?.doubt ?? 0) <= 2 * NOISE) this.complete(node);
    if (fork === null || context.sharpen(bound) >= context.cutoff) return;

    this.latest = node;
    const bytes = waiting.length * (500 + 4 * multipliers.length + fixings.state.length / 2);
    const pace = fork.isOnPair ? PAIR_PACE : undefined;
    const isDeep = this.isDepthFirst || context.best === null || bytes > QUEUE_BYTES;
    for (const branch of fork.branches.toReversed())
      stack.push({ fixings, branch, multipliers, bound, pace });
    if (!isDeep) for (const child of stack.splice(0)) waiting.push(child, child.bound);
  }
}
