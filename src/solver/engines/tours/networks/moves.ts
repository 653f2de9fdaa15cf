// Every way to open, close or swap one depot, each with a quick estimate. All swaps for one new
// depot take a single pass over the points (Whitaker 1983).
import { locationOf } from "../../../../model/location.ts";
import { isSameAnchor, type Anchor, type Problem } from "../../../../model/problem.ts";
import type { Work } from "../../../shared/work.ts";
import { mustStay, openingsAt } from "./candidates.ts";
import { termOf, type Estimator, type Option } from "./estimate.ts";

export interface Move {
  readonly dropped?: Option;
  readonly added?: Option;
  /** The relaxation's value at the prices of the network that it starts from. */
  readonly cost: number;
  readonly room: number;
}

export function movesFrom(
  problem: Problem,
  { demand, ceilings }: Estimator,
  { options, prices }: { readonly options: readonly Option[]; readonly prices: Float64Array },
  candidates: readonly Option[],
  work: Work,
): Move[] {
  const size = demand.length;
  const [first, second] = [ceilings.slice(), ceilings.slice()];
  const server = new Int32Array(size).fill(options.length);
  options.forEach(({ costs }, at) => {
    for (let point = 0; point < size; point++) {
      const cost = costs[point] + prices[at] * demand[point];
      second[point] = Math.min(second[point], Math.max(cost, first[point]));
      if (cost < first[point]) [first[point], server[point]] = [cost, at];
    }
  });
  const terms = options.map((option, at) => termOf(option, prices[at]));
  const present = [...terms, ...first].reduce((a, b) => a + b, 0);
  const roomOf = (some: readonly Option[]): number => some.reduce((sum, { room }) => sum + room, 0);
  const rooms = options.map((_, at) => roomOf(options.toSpliced(at, 1)));
  const { min, max } = problem.depots;

  const moves: Move[] = [];
  const losses = new Float64Array(options.length + 1);
  for (const added of [undefined, ...candidates]) {
    if (added && options.includes(added)) continue;
    let cost = present + (added?.fixed ?? 0);
    losses.fill(0);
    for (let point = 0; point < size; point++) {
      const own = added ? added.costs[point] : Infinity;
      if (own < first[point]) cost += own - first[point];
      else losses[server[point]] += (own < second[point] ? own : second[point]) - first[point];
    }
    // Another size of an open depot can only take its place.
    const anchor = added?.opening.anchor;
    const twin = options.find(({ opening }) => isSameAnchor(opening.anchor, anchor));
    const room = added?.room ?? 0;
    if (added && !twin && options.length < max)
      moves.push({ added, cost, room: roomOf(options) + room });
    options.forEach((dropped, at) => {
      if (twin ? dropped !== twin : mustStay(problem, dropped.opening)) return;
      if (!added && options.length <= min) return;
      moves.push({ added, dropped, cost: cost - terms[at] + losses[at], room: rooms[at] + room });
    });
  }
  work.add((3 * size + 60 * options.length) * (candidates.length + 2 * options.length));
  return moves;
}

/** The network after a move, and after the openings and closings that ties then ask for. */
export function withTies(
  problem: Problem,
  estimator: Estimator,
  before: readonly Option[],
  { added, dropped }: Move,
): Option[] {
  let options = [...before.filter((option) => option !== dropped), ...(added ? [added] : [])];
  const isAt = (option: Option | undefined, anchors: readonly Anchor[]): boolean =>
    anchors.some((anchor) => isSameAnchor(anchor, option?.opening.anchor));
  if (isSameAnchor(added?.opening.anchor, dropped?.opening.anchor)) return options;
  for (const { ifAny, thenAll } of problem.ties ?? []) {
    if (isAt(dropped, thenAll))
      options = options.filter((at) => !isAt(at, ifAny) || mustStay(problem, at.opening));
    if (!isAt(added, ifAny)) continue;
    for (const anchor of thenAll) {
      if (options.some((option) => isAt(option, [anchor]))) continue;
      options.push(estimator.optionOf(openingsAt(problem, locationOf(problem, anchor))[0]));
    }
  }
  return options;
}
