// Adjacent string removal (Christiaens and Vanden Berghe 2020).
import { neighbourCount, neighbourOf, nodeAt, pointCount, spend } from "./instance";
import { below, uniform } from "./random";
import { List, NO_TOUR, Node, smaller } from "./records";
import { remove, step, tourCount } from "./solution";

/** The paper's values. */
const MEAN_REMOVED: f64 = 10;
const LONGEST_STRING: f64 = 10;
const SPLIT_RATE: f64 = 0.5;
/** The chance that a split string spares no further point. */
const SPLIT_END: f64 = 0.1;
/** The most points that were unserved already and get another chance in one step. */
const MOST_WAITING = 20;

export const removed = changetype<List<Node>>(memory.data(4 * 128, 4));

/** Takes strings out of the tours nearest to a random point. */
export function ruin(): void {
  const longest = smaller(LONGEST_STRING, <f64>pointCount / <f64>max(1, tourCount));
  let strings = <i32>(uniform() * ((4 * MEAN_REMOVED) / (1 + longest) - 1) + 1);
  const seed = nodeAt(below(pointCount));
  removed.length = 0;
  // They are gathered first, as they cannot be told from the points that this step removes.
  if (seed.tour === NO_TOUR || below(8) === 0) gatherUnserved(seed);
  for (let rank = -1; rank < neighbourCount && strings > 0; rank++) {
    const point = rank < 0 ? seed : neighbourOf(seed, rank);
    spend(2);
    if (point.tour === NO_TOUR || point.tour.changedAt === step) continue;
    removeString(point, <i32>(uniform() * smaller(longest, <f64>point.tour.size) + 1));
    strings--;
  }
}

function gatherUnserved(seed: Node): void {
  if (seed.tour === NO_TOUR) removed.push(seed);
  const ranks = min(neighbourCount, 1 + below(2 * MOST_WAITING));
  for (let rank = 0; rank < ranks && removed.length < MOST_WAITING; rank++) {
    const point = neighbourOf(seed, rank);
    if (point.tour === NO_TOUR && point !== seed) removed.push(point);
  }
}

/** Removes so many points around this one. A split string leaves some in its middle. */
function removeString(point: Node, count: i32): void {
  const size = point.tour.size;
  const base = point.tour.base;
  let spared = 0;
  if (count > 1 && count < size && uniform() < SPLIT_RATE) {
    spared = 1;
    while (count + spared < size && uniform() > SPLIT_END) spared++;
  }
  const span = count + spared;
  let first = point;
  let last = point;
  let taken = 1;
  for (let back = below(span); back > 0 && first.previous !== base; back--, taken++)
    first = first.previous;
  for (; taken < span && last.next !== base; taken++) last = last.next;
  for (; taken < span; taken++) first = first.previous;

  const gap = spared > 0 ? 1 + below(count - 1) : count;
  for (let k = 0, node = first; k < span; k++) {
    const next = node.next;
    if (k < gap || k >= gap + spared) {
      remove(node);
      removed.push(node);
    }
    node = next;
  }
  spend(40 + 3 * span + 14 * count);
}
