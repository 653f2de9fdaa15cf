import { Tree, type OpenNode } from "./tree.ts";

/** How many nodes go to the other thread at once. A few of the best keep both on the lowest bounds. */
const MOST_GIVEN = 4;

/** What a thread says of its part of a tree. */
export interface TreeReport {
  /** No better solution lies under its nodes, those in `given` aside. */
  readonly bound: number;
  /** How many nodes it has; Infinity while the root is still to be divided. */
  readonly size: number;
  readonly given: readonly OpenNode[];
}

/** One thread's part of a tree that two threads search. Only the owner starts with a node. */
export class SharedTree {
  /** The bound of all parts together, as last heard. */
  proven = -Infinity;
  /** Whether no part has a node left. */
  isExplored = false;
  /** Whether this part is the whole tree. */
  isWhole: boolean;
  private tree: Tree | null = null;
  private readonly waiting: OpenNode[] = [];

  constructor(readonly isOwner: boolean) {
    this.isWhole = isOwner;
  }

  attach(tree: Tree): void {
    this.tree = this.isOwner ? tree.start() : tree;
    this.take([]);
  }

  take(nodes: readonly OpenNode[]): void {
    this.waiting.push(...nodes);
    this.tree?.take(this.waiting.splice(0));
  }

  report(gives: boolean): TreeReport {
    const { tree } = this;
    if (tree === null)
      return { bound: this.isOwner ? -Infinity : Infinity, size: Infinity, given: [] };
    const given = gives && tree.size > 1 ? tree.give(MOST_GIVEN) : [];
    this.isWhole &&= given.length === 0;
    return { bound: tree.bound, size: tree.size, given };
  }
}
