import { lowestLoad } from "../../../../model/tolerance.ts";
import type { Context } from "../../../formulation/context.ts";
import { FREE, Fixings } from "../../../formulation/fixings.ts";
import type { Programme } from "../../../formulation/programme.ts";
import { solveSubMip } from "../../../formulation/sub-mip.ts";
import { NodeQueue } from "../../../shared/node-queue.ts";
import type { Pausable } from "../../../shared/work.ts";
import { chooseBranching, NOISE, onOption, onSite, type Branch } from "./branching.ts";
import { PAIR_STEPS, relax, type Relaxed } from "./node.ts";

/** Units of work that HiGHS may spend on a node. */
const LEAF_ALLOWANCE = 300_000;

/** An open node as plain data, which can go to another thread that has the same programme. */
export interface OpenNode extends Pick<Fixings, "state" | "least" | "most"> {
  readonly multipliers: Float64Array;
  readonly bound: number;
  readonly isOnPair: boolean;
}

interface Node extends Pick<OpenNode, "multipliers" | "bound" | "isOnPair"> {
  /** The parent's, which its other child shares. */
  readonly fixings: Fixings;
  readonly branch: Branch;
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
  private readonly open = new NodeQueue<Node>();
  /** The bound of the node that is being solved. */
  private current = Infinity;
  /** The least bound of the nodes that could be neither closed nor divided. */
  private unresolved = Infinity;

  constructor(
    private readonly context: Context,
    root: Relaxed,
    /** Is shown each node whose sites are no longer fractional. */
    private readonly complete: (node: Relaxed) => void,
    private readonly isDepthFirst = false,
  ) {
    this.latest = root;
  }

  get size(): number {
    return this.isExplored ? 0 : this.open.length + Number(this.current < Infinity);
  }

  get isExplored(): boolean {
    return this.context.rulesOut(Math.min(this.current, this.open.bound));
  }

  /** No solution under this tree's nodes that beats the best costs less. */
  get bound(): number {
    const lowest = Math.min(this.unresolved, this.current, this.open.bound);
    return this.context.rulesOut(lowest) ? Infinity : this.context.sharpen(lowest);
  }

  /** Branches at the root. */
  start(): this {
    this.current = this.latest.bound;
    this.divide(this.latest, this.current);
    this.current = Infinity;
    return this;
  }

  give(most: number): OpenNode[] {
    return this.open.split(most).flatMap(({ fixings, branch, ...rest }) => {
      const own = fixings.copy();
      branch(own);
      if (!own.propagate(this.context.tools.work)) return [];
      return [{ ...rest, state: own.state, least: own.least, most: own.most }];
    });
  }

  take(nodes: readonly OpenNode[]): void {
    const { programme } = this.context;
    const own = nodes.map((node) => ({
      ...node,
      fixings: Fixings.from(programme, node),
      branch() {},
    }));
    this.open.push(own, 0, this.context.best === null);
  }

  /** True if so many nodes were enough to explore it. */
  *explore(nodes: number): Pausable<boolean> {
    for (let count = 0; count < nodes && !this.isExplored; count++) yield* this.step();
    return this.isExplored;
  }

  *step(): Pausable {
    const { context } = this;
    const node = this.open.pop();
    if (node === undefined || context.rulesOut(node.bound)) return;
    this.current = node.bound;
    const fixings = node.fixings.copy();
    node.branch(fixings);
    const relaxed = yield* relax(
      context,
      fixings,
      node.multipliers,
      node.isOnPair ? PAIR_STEPS : undefined,
    );
    if (relaxed !== null) this.divide(relaxed, Math.max(node.bound, relaxed.bound));
    this.current = Infinity;
  }

  private divide(node: Relaxed, bound: number): void {
    const { context } = this;
    const { fixings, multipliers } = node;
    const [site, size] = [onSite(node), onOption(node, false)];
    const branching = chooseBranching(node);
    const isLaidOut = site === null && size === null;
    if (
      branching === null ||
      (isLaidOut && (suitsHighs(context.programme) || branching.fractionality <= NOISE))
    ) {
      const verdict = solveSubMip(context, fixings, LEAF_ALLOWANCE);
      bound = Math.max(bound, verdict.bound);
      // Dividing further helps only where HiGHS took a whole point for one that fits.
      if (branching === null) this.unresolved = Math.min(this.unresolved, bound);
    } else if (Math.max(site?.fractionality ?? 0, size?.fractionality ?? 0) <= 2 * NOISE)
      this.complete(node);
    if (branching === null || context.rulesOut(bound)) return;

    this.latest = node;
    const { branches, isOnPair = false } = branching;
    this.open.push(
      branches.map((branch) => ({ fixings, branch, multipliers, bound, isOnPair })),
      500 + 4 * multipliers.length + fixings.state.length / 2,
      this.isDepthFirst || context.best === null,
    );
  }
}
