// The kernel's records. Each is a view of memory, and the first 32 bytes of a node, a depot or a
// fleet, and the first 64 of a tour, are what a step may change: see journal.ts.

/** A point, or the depot's place in a tour. A tour is a ring of nodes. */
@unmanaged
export class Node {
  previous: Node;
  next: Node;
  /** `NO_TOUR` while a point is not served. */
  tour: Tour;
  /** Its row and column of the matrix: the points come first, then the depots. */
  index: i32;
  /** The length of the leg that ends here. */
  leg: f64;
  demand: f64;
}

@unmanaged
export class Tour {
  load: f64;
  length: f64;
  vehicle: Vehicle;
  depot: Depot;
  size: i32;
  /** The depot's node. */
  base: Node;
  /** Time warp, and duration beyond the limit. */
  lateness: f64;
  /** The step in which it was last changed, and the insertion that last looked at it. */
  changedAt: i32;
  seenAt: i32;
  /** Its place in the list of tours. */
  slot: i32;
  /** Whether its nodes' segments are those of its present order. */
  isScheduled: bool;
  /** The time at its points. It is read only without windows, where no point's depends on the vehicle. */
  stops: f64;
}

/** The host writes these, in this order. */
@unmanaged
export class Vehicle {
  maxLoad: f64;
  setup: f64;
  perDistance: f64;
  pace: f64;
  stop: f64;
  maxDuration: f64;
  earliest: f64;
  latest: f64;
}

/** The host writes `load`, which is that of tours outside the task, and the last four. */
@unmanaged
export class Depot {
  load: f64;
  /** Of its load, without the penalty. */
  cost: f64;
  /** What the point that is being inserted would add. */
  marginal: f64;
  changedAt: i32;
  seenAt: i32;
  unit: f64;
  minLoad: f64;
  maxLoad: f64;
  isCurved: f64;
}

/** The vehicles of one kind at one depot. */
@unmanaged
export class Fleet {
  spare: f64;
}

/** What never changes about a point. The host writes the first five. */
@unmanaged
export class Visit {
  demand: f64;
  /** Of leaving it unserved; Infinity if it must be served. */
  price: f64;
  /** Negative where the vehicle's counts. */
  stop: f64;
  earliest: f64;
  latest: f64;
  /** To the nearest depot and back. */
  remoteness: f64;
  /** The three nearest depots that may serve it; repeated if there are fewer. */
  firstDepot: Depot;
  secondDepot: Depot;
  thirdDepot: Depot;
}

/** Sizes in bytes, as powers of two. */
export const SMALL = 5;
export const LARGE = 6;

export const NO_TOUR = changetype<Tour>(memory.data(64, 16));
export const NO_NODE = changetype<Node>(0);

/** A list of addresses or whole numbers, with room that was set aside for it. */
@unmanaged
export class List<Item> {
  length: i32;

  static withRoom<Item>(room: i32): List<Item> {
    const list = changetype<List<Item>>(heap.alloc(4 + 4 * room));
    list.length = 0;
    return list;
  }

  @inline at(index: i32): Item {
    return changetype<Item>(load<u32>(changetype<usize>(this) + (index << 2), 4));
  }

  @inline put(index: i32, item: Item): void {
    store<u32>(changetype<usize>(this) + (index << 2), changetype<u32>(item), 4);
  }

  @inline push(item: Item): void {
    this.put(this.length++, item);
  }
}

/** The scalar instructions also order NaN and the two zeros, which makes them several times slower. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}
