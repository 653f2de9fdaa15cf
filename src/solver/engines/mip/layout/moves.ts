import type { Random } from "../../../../model/random.ts";
import { CLOSED, type Layout } from "./layout.ts";

export type Change = readonly [site: number, way: number];

/** The chances of a swap, of an opening and of a closing. The other moves only resize. */
const [SWAP, OPENING, CLOSING] = [0.5, 0.15, 0.15];
const SAME_SIZE = 0.7;

/** Draws changes among the sites that suit some point, since places need have no positions. */
export class Moves {
  private readonly siteAtHub: Int32Array;

  constructor(
    private readonly layout: Layout,
    private readonly mustOpen: (site: number) => boolean,
    private readonly random: Random,
  ) {
    const { sites, hubs } = layout.graph;
    this.siteAtHub = new Int32Array(hubs).fill(-1);
    sites.forEach(({ hub }, site) => (this.siteAtHub[hub] = site));
  }

  next(): Change[] {
    const { random } = this;
    const { graph, choice } = this.layout;
    const [open, closed] = this.sitesFor(random.below(graph.demand.length));
    const [near, next] = open;
    // Mostly one of the first few, as those beyond the next depot would not serve this point.
    const reach = Math.min(closed.length, 2 + (1.5 * closed.length) / (open.length || 1));
    const fresh = closed.at(Math.floor(random.uniform() * random.uniform() * reach));
    const ways = fresh === undefined ? 0 : graph.sites[fresh].ways.length;
    const opening: Change[] = fresh === undefined ? [] : [[fresh, random.below(ways)]];
    const closing: Change[] = open.length === 0 || this.mustOpen(near) ? [] : [[near, CLOSED]];

    const kind = random.uniform();
    if (kind < SWAP && closing.length > 0 && fresh !== undefined) {
      const keepsSize = choice[near] < ways && random.uniform() < SAME_SIZE;
      return [...closing, keepsSize ? [fresh, choice[near]] : opening[0]];
    }
    const perhaps = (site: number): Change[] => (random.uniform() < 0.5 ? this.resized(site) : []);
    if (kind < SWAP + OPENING) return [...opening, ...perhaps(near)];
    if (kind < SWAP + OPENING + CLOSING) return [...closing, ...perhaps(next)];
    return [...this.resized(near), ...perhaps(next)];
  }

  /** The open sites and the closed ones, cheapest first. */
  private sitesFor(point: number): [open: number[], closed: number[]] {
    const { graph, flow, choice } = this.layout;
    const [open, closed]: number[][] = [[], []];
    for (const arc of flow.order.subarray(graph.firstArc[point], graph.firstArc[point + 1])) {
      const site = this.siteAtHub[graph.from[arc]];
      if (site >= 0) (choice[site] === CLOSED ? closed : open).push(site);
    }
    return [open, closed];
  }

  private resized(site: number | undefined): Change[] {
    const { graph, choice } = this.layout;
    const ways = site === undefined ? 0 : graph.sites[site].ways.length;
    if (site === undefined || ways < 2) return [];
    return [[site, (choice[site] + 1 + this.random.below(ways - 1)) % ways]];
  }
}
