// Lists networks in the order of their estimates, by a best-first search over opening, closing and
// swapping depots. A network waits with a quick estimate, and gets a full one when it comes first.
import FlatQueue from "flatqueue";
import type { Location } from "../../../../model/plan.ts";
import type { Problem } from "../../../../model/problem.ts";
import type { Work } from "../../../shared/work.ts";
import type { Network } from "../../../../routing/routing.ts";
import { ruleExcess } from "../rules.ts";
import { openingsAt } from "./candidates.ts";
import type { Estimator, Option } from "./estimate.ts";
import { movesFrom, withTies, type Move } from "./moves.ts";

/** Of a network's neighbours, so many wait. */
const MOST_NEIGHBOURS = 80;
/** A descent ends where so many are no better. */
const MOST_TRIED = 20;
/** Breaking a rule outweighs any cost, so such a network is only a way to others. */
const RULE_WEIGHT = 1e6;
/** Room that is lacking is priced at so many times what room costs. */
const SHORTFALL_WEIGHT = 1.5;

interface Node {
  readonly options: readonly Option[];
  prices: Float64Array;
  rank: number;
  /** Undefined until it has its full estimate. */
  isRoutable?: boolean;
}

export class Explorer {
  private readonly queue = new FlatQueue<Node>();
  private readonly nodes = new Map<string, Node>();
  private readonly given = new Set<Node>();
  private readonly expanded = new Set<Node>();
  private candidates: Option[] = [];
  private roomPrice = 0;

  /** `scale` is about the cost of a plan. */
  constructor(
    private readonly problem: Problem,
    private readonly estimator: Estimator,
    private readonly scale: number,
    private readonly work: Work,
  ) {}

  setPlaces(places: readonly Location[]): void {
    const { problem, estimator } = this;
    const openings = places.flatMap((place) => openingsAt(problem, place));
    this.candidates = openings.map((opening) => estimator.optionOf(opening));
    const mean = (of: (option: Option) => number): number =>
      this.candidates.reduce((sum, option) => sum + of(option), 0) / this.candidates.length;
    const price = mean(({ fixed }) => Math.abs(fixed)) / mean(({ room }) => room);
    this.roomPrice = SHORTFALL_WEIGHT * Math.max(price || 0, (0.2 * this.scale) / estimator.needed);
  }

  /** A network from elsewhere, from which the search goes on. False if it was given before. */
  add(network: Network): boolean {
    const node = this.nodeOf(network);
    return !this.given.has(node) && !!this.given.add(node);
  }

  /** Moves to better neighbours for as long as there are any. Null if that ends on a network that breaks a rule. */
  descend(start: Network, nanoseconds: number): Network | null {
    const end = this.work.nanoseconds + nanoseconds;
    let node = this.refined(this.nodeOf(start));
    while (this.work.nanoseconds < end) {
      const { rank, isRoutable } = node;
      const tried = this.expand(node).slice(0, MOST_TRIED);
      // Depots with just enough room are estimated as dearer than those that lack some.
      const better =
        tried.find(
          (other) => this.refined(other).rank < rank && (other.isRoutable || !isRoutable),
        ) ?? tried.find((other) => other.isRoutable && !isRoutable);
      if (better === undefined) break;
      node = better;
    }
    return node.isRoutable ? this.give(node) : null;
  }

  /** Up to so many of the best that were not given yet, within so many nanoseconds. */
  next(count: number, nanoseconds: number): Network[] {
    const { queue, work } = this;
    const end = work.nanoseconds + nanoseconds;
    const found = new FlatQueue<Node>();
    // A network's neighbours may be better than it is, so more are found than are given.
    for (let node; found.length < 3 * count && work.nanoseconds < end && (node = queue.pop());) {
      if (node.isRoutable === undefined) {
        queue.push(this.refined(node), node.rank);
        continue;
      }
      if (node.isRoutable && !this.given.has(node)) found.push(node, node.rank);
      if (!this.expanded.has(node)) this.expand(node);
    }
    const best: Node[] = [];
    for (let node; (node = found.pop());) {
      if (best.length >= count) queue.push(node, node.rank);
      else if (!best.includes(node)) best.push(node);
    }
    return best.map((node) => this.give(node));
  }

  /** The best neighbours that were not given yet. The estimate errs by the number of depots, so each has its share. */
  around(network: Network, count: number): Network[] {
    const neighbours = this.expand(this.refined(this.nodeOf(network)));
    return [0, -1, 1].flatMap((change) => {
      const wanted = Math.ceil(count * (change === 0 ? 0.6 : 0.2));
      const best: Node[] = [];
      for (const node of neighbours) {
        if (node.options.length !== network.length + change || this.given.has(node)) continue;
        if (this.refined(node).isRoutable && best.push(node) >= 3 * wanted) break;
      }
      return best
        .sort((a, b) => a.rank - b.rank)
        .slice(0, wanted)
        .map((node) => this.give(node));
    });
  }

  /** What a unit of load costs at each depot, with the price of its limits. */
  unitCosts(network: Network): number[] {
    const { options, prices } = this.refined(this.nodeOf(network));
    return network.map((opening) => {
      const option = this.estimator.optionOf(opening);
      return option.unit + prices[options.indexOf(option)];
    });
  }

  private give(node: Node): Network {
    this.given.add(node);
    return node.options.map(({ opening }) => opening);
  }

  private nodeOf(network: Network): Node {
    const options = network.map((opening) => this.estimator.optionOf(opening));
    return this.enter(options, new Float64Array(options.length), -Infinity);
  }

  private enter(options: readonly Option[], prices: Float64Array, rank: number): Node {
    const key = options
      .map((option) => option.key)
      .sort()
      .join();
    this.work.add(600 + 250 * options.length);
    let node = this.nodes.get(key);
    if (node === undefined) {
      this.nodes.set(key, (node = { options, prices, rank }));
      this.queue.push(node, rank);
    }
    return node;
  }

  private refined(node: Node): Node {
    if (node.isRoutable !== undefined) return node;
    const { options } = node;
    const { cost, prices } = this.estimator.estimate(options, node.prices);
    const excess = ruleExcess(
      this.problem,
      options.map(({ opening }) => opening),
    );
    const shortfall = this.shortfall(options.reduce((sum, { room }) => sum + room, 0));
    this.work.add(5000 + 500 * options.length);
    node.prices = prices;
    node.rank = cost + shortfall + RULE_WEIGHT * this.scale * excess;
    node.isRoutable = excess === 0 && shortfall === 0;
    return node;
  }

  private shortfall(room: number): number {
    const lacking = this.estimator.needed * (1 - 1e-12) - room;
    return lacking > 0 ? this.roomPrice * lacking : 0;
  }

  /** Its neighbours, the most promising first. */
  private expand(node: Node): Node[] {
    const { problem, estimator, candidates, work } = this;
    this.expanded.add(node);
    const moves = movesFrom(problem, estimator, node, candidates, work);
    const rankOf = ({ cost, room }: Move): number => cost + this.shortfall(room);
    const ranked = moves
      .map((move) => ({ move, rank: rankOf(move) }))
      .sort((a, b) => a.rank - b.rank);
    work.add(250 * moves.length);
    // Where rules bind, the cheapest neighbours may all break them.
    const most = node.isRoutable ? MOST_NEIGHBOURS : 5 * MOST_NEIGHBOURS;
    return ranked
      .filter(({ move }, at) => at < most || move.added === undefined)
      .map(({ move, rank }) => {
        const options = withTies(problem, estimator, node.options, move);
        const prices = Float64Array.from(
          options,
          (at) => node.prices[node.options.indexOf(at)] ?? 0,
        );
        return this.enter(options, prices, rank);
      });
  }
}
