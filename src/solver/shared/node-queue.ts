import FlatQueue from "flatqueue";

/** Beyond this much memory, a tree is searched depth first, which keeps few nodes open. */
const MOST_BYTES = 150e6;

/** The open nodes of a branch and bound: lowest bound first, but for those of a dive. */
export class NodeQueue<Node extends { readonly bound: number }> {
  private readonly waiting = new FlatQueue<Node>();
  private readonly stack: Node[] = [];

  get length(): number {
    return this.waiting.length + this.stack.length;
  }

  /** The least of their bounds. */
  get bound(): number {
    const lowest = this.waiting.peekValue() ?? Infinity;
    return this.stack.reduce((least, { bound }) => Math.min(least, bound), lowest);
  }

  /** A dive takes the first child next. */
  push(children: readonly Node[], bytesEach: number, dives: boolean): void {
    this.stack.push(...children.toReversed());
    if (dives || this.waiting.length * bytesEach > MOST_BYTES) return;
    for (const node of this.stack.splice(0)) this.waiting.push(node, node.bound);
  }

  pop(): Node | undefined {
    return this.stack.pop() ?? this.waiting.pop();
  }

  /** Takes out every second one of the best nodes, or else the oldest of a dive, for another search. */
  split(most: number): Node[] {
    const count = Math.min(most, this.waiting.length >> 1);
    if (count === 0) return this.stack.splice(0, Math.min(1, this.length >> 1));
    const best = Array.from({ length: 2 * count }, () => this.waiting.pop()!);
    for (const node of best.filter((_, at) => at % 2 === 0)) this.waiting.push(node, node.bound);
    return best.filter((_, at) => at % 2 === 1);
  }
}
