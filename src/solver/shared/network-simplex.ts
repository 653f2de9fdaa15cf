// The cheapest flow from a root, through a few hubs, to many points: the primal network simplex
// method. Only costs change between solves, so each starts from the last one's tree. Most points are
// leaves of that tree, so only the hubs keep a potential.

export const ROOT = 0;

/** The arcs between hubs get a turn after so many pivots that move hubs. */
const HUB_TURN = 12;

/** Arcs between hubs come first. Point i's follow from `firstArc[i]`, cheapest first, and are unlimited. */
export interface Graph {
  readonly hubs: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly capacity: Float64Array;
  readonly firstArc: Int32Array;
  readonly demand: Float64Array;
  /** An unlimited arc into each node but the root, which together form a tree. Points follow hubs. */
  readonly firstTree: Int32Array;
}

export class Flow {
  readonly cost: Float64Array;
  readonly amount: Float64Array;
  /** Each point's arcs in the order in which they are tried. */
  readonly order: Int32Array;
  /** Whether a hub may send more to points. */
  readonly isUsable: Uint8Array;
  /** The loops' steps so far. */
  steps = 0;
  private readonly parent: Int32Array;
  private readonly parentArc: Int32Array;
  private readonly children: Int32Array;
  private readonly potential: Float64Array;
  /** It rises when hubs move in the tree. A potential holds for the shape that it was found in. */
  private shape = 1;
  private readonly foundIn: Float64Array;
  private readonly seen: Float64Array;
  private readonly used: Int32Array;
  private stamp = 0;
  private readonly savedTree: Int32Array[];
  /** Arcs with their amounts, from before the pivots since `save`. */
  private readonly journal: number[] = [];

  constructor(private readonly graph: Graph) {
    const { hubs, from, demand, firstTree } = graph;
    this.cost = new Float64Array(from.length);
    this.amount = new Float64Array(from.length);
    this.order = Int32Array.from(from.keys());
    this.isUsable = new Uint8Array(hubs).fill(1);
    this.parentArc = firstTree.slice();
    this.parent = firstTree.map((arc, node) => (node === ROOT ? -1 : from[arc]));
    this.children = new Int32Array(firstTree.length);
    for (const node of this.parent) if (node >= 0) this.children[node]++;
    this.potential = new Float64Array(hubs);
    this.foundIn = new Float64Array(hubs);
    this.seen = new Float64Array(firstTree.length);
    this.used = new Int32Array(graph.firstArc[0] + firstTree.length);
    this.savedTree = this.tree.map((list) => list.slice());
    demand.forEach((amount, point) => {
      for (let node = hubs + point; node !== ROOT; node = this.parent[node])
        this.amount[this.parentArc[node]] += amount;
    });
  }

  private get tree(): Int32Array[] {
    return [this.parent, this.parentArc, this.children];
  }

  /** After the costs of the points' arcs have changed. */
  sortArcs(): void {
    const { cost, order } = this;
    const { firstArc } = this.graph;
    for (let point = 0; point + 1 < firstArc.length; point++) {
      // An insertion sort, as the lists are short and nearly in order.
      for (let end = firstArc[point] + 1; end < firstArc[point + 1]; end++) {
        const arc = order[end];
        let at = end;
        for (; at > firstArc[point] && cost[order[at - 1]] > cost[arc]; at--)
          order[at] = order[at - 1];
        order[at] = arc;
      }
    }
    this.steps += 3 * order.length;
  }

  save(): void {
    this.tree.forEach((list, at) => this.savedTree[at].set(list));
    this.journal.length = 0;
  }

  restore(): void {
    const { journal, amount } = this;
    this.tree.forEach((list, at) => list.set(this.savedTree[at]));
    for (let at = journal.length - 2; at >= 0; at -= 2) amount[journal[at]] = journal[at + 1];
    journal.length = 0;
  }

  /** What a unit costs at each node, after a sweep. */
  prices(): Float64Array {
    const { potential, parent, parentArc, cost } = this;
    const prices = new Float64Array(parent.length);
    for (let hub = 0; hub < potential.length; hub++) prices[hub] = this.potentialOf(hub);
    for (let node = potential.length; node < parent.length; node++) {
      prices[node] = prices[parent[node]] + cost[parentArc[node]];
    }
    this.steps += 2 * parent.length;
    return prices;
  }

  /** Every arc that may carry something. The next call overwrites the list. */
  usedArcs(): Int32Array {
    const { amount, parentArc, used } = this;
    const between = this.graph.firstArc[0];
    let count = 0;
    for (let arc = 0; arc < between; arc++) if (amount[arc] > 0) used[count++] = arc;
    for (let node = 1; node < parentArc.length; node++)
      if (parentArc[node] >= between) used[count++] = parentArc[node];
    this.steps += between + 3 * parentArc.length;
    return used.subarray(0, count);
  }

  /** Gives each arc one turn, and returns what that saved: 0 once the flow is the cheapest. */
  sweep(tolerance: number): number {
    const { cost, order, parent, parentArc, potential, isUsable } = this;
    const { hubs, from, firstArc } = this.graph;
    const usable: number[] = [];
    for (let hub = 0; hub < hubs; hub++) if (isUsable[hub] === 1) usable.push(hub);
    this.shape++;
    let saved = this.settleHubs(tolerance);
    let lowest = this.lowestPotential(usable);
    let steps = 0;
    for (let point = 0, changes = 0; point + 1 < firstArc.length; point++) {
      const own = this.potentialOf(parent[hubs + point]) + cost[parentArc[hubs + point]];
      let best = -1;
      let bestPrice = own - tolerance;
      for (let at = firstArc[point], end = firstArc[point + 1]; at < end; at++, steps++) {
        const arc = order[at];
        if (cost[arc] + lowest >= bestPrice) break;
        const price = potential[from[arc]] + cost[arc];
        if (price >= bestPrice || isUsable[from[arc]] === 0) continue;
        best = arc;
        bestPrice = price;
      }
      if (best < 0) continue;
      const { shape } = this;
      saved += (own - bestPrice) * this.pivot(best, true) + Number.MIN_VALUE;
      if (this.shape === shape) continue;
      if (++changes % HUB_TURN === 0) saved += this.settleHubs(tolerance);
      lowest = this.lowestPotential(usable);
    }
    this.steps += steps + 2 * firstArc.length;
    return saved;
  }

  /** It also brings these hubs' potentials up to date. */
  private lowestPotential(hubs: readonly number[]): number {
    let lowest = Infinity;
    for (const hub of hubs) lowest = Math.min(lowest, this.potentialOf(hub));
    this.steps += 8 * hubs.length;
    return lowest;
  }

  private settleHubs(tolerance: number): number {
    const { cost, amount } = this;
    const { from, to, capacity, firstArc } = this.graph;
    let saved = 0;
    for (let arc = 0; arc < firstArc[0]; arc++) {
      const reduced = cost[arc] + this.potentialOf(from[arc]) - this.potentialOf(to[arc]);
      const canMove = reduced < 0 ? amount[arc] < capacity[arc] : amount[arc] > 0;
      if (!canMove || Math.abs(reduced) <= tolerance) continue;
      saved += Math.abs(reduced) * this.pivot(arc, reduced < 0) + Number.MIN_VALUE;
    }
    this.steps += 2 * firstArc[0];
    return saved;
  }

  /** Sends as much as fits round the cycle that an arc closes, and returns that amount. */
  private pivot(entering: number, isUp: boolean): number {
    const { parent, parentArc, amount, seen } = this;
    const { from, to, capacity } = this.graph;
    const tail = isUp ? from[entering] : to[entering];
    const head = isUp ? to[entering] : from[entering];
    const stamp = ++this.stamp;
    for (let node = tail; node >= 0; node = parent[node]) seen[node] = stamp;
    let apex = head;
    while (seen[apex] !== stamp) apex = parent[apex];

    // Of arcs that block alike, the last after the apex leaves, which rules out cycling (Cunningham).
    let room = isUp ? capacity[entering] - amount[entering] : amount[entering];
    let leaving = -1;
    for (let node = tail; node !== apex; node = parent[node]) {
      const arc = parentArc[node];
      const own = to[arc] === node ? capacity[arc] - amount[arc] : amount[arc];
      if (own >= room) continue;
      room = own;
      leaving = node;
    }
    for (let node = head; node !== apex; node = parent[node]) {
      const arc = parentArc[node];
      const own = to[arc] === node ? amount[arc] : capacity[arc] - amount[arc];
      if (own > room) continue;
      room = own;
      leaving = node;
    }
    this.send(entering, isUp, room);
    for (let node = tail; node !== apex; node = parent[node])
      this.send(parentArc[node], to[parentArc[node]] === node, room);
    for (let node = head; node !== apex; node = parent[node])
      this.send(parentArc[node], to[parentArc[node]] !== node, room);
    if (leaving < 0) return room;
    if (seen[leaving] === stamp) this.rehang(tail, head, entering, leaving);
    else this.rehang(head, tail, entering, leaving);
    return room;
  }

  private send(arc: number, isMore: boolean, change: number): void {
    const { amount } = this;
    const most = this.graph.capacity[arc];
    this.journal.push(arc, amount[arc]);
    if (!isMore) amount[arc] -= change;
    else amount[arc] = most - amount[arc] <= change ? most : amount[arc] + change;
    this.steps += 12;
  }

  /** Hangs a node under another, and turns round the path from it up to `last`. */
  private rehang(node: number, above: number, arc: number, last: number): void {
    const { parent, parentArc, children } = this;
    if (node !== last || node < this.graph.hubs || children[node] > 0) this.shape++;
    while (above !== last) {
      const next = parent[node];
      const nextArc = parentArc[node];
      children[next]--;
      children[above]++;
      parent[node] = above;
      parentArc[node] = arc;
      above = node;
      arc = nextArc;
      node = next;
    }
  }

  private potentialOf(hub: number): number {
    return this.foundIn[hub] === this.shape || hub === ROOT
      ? this.potential[hub]
      : this.findPotential(hub);
  }

  private findPotential(hub: number): number {
    const { parent, parentArc, cost } = this;
    const { hubs, to } = this.graph;
    let above = parent[hub];
    let value = to[parentArc[hub]] === hub ? cost[parentArc[hub]] : -cost[parentArc[hub]];
    if (above >= hubs) {
      value += cost[parentArc[above]];
      above = parent[above];
    }
    this.foundIn[hub] = this.shape;
    this.steps += 3;
    return (this.potential[hub] = value + this.potentialOf(above));
  }
}
