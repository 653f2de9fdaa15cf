// A programme's flows as a graph: root → source → a site's gate → its options → its depot → points.
// Arcs at a penalty let any layout carry all the demand.
import type { Block, Option } from "../../../formulation/programme.ts";
import { ZERO } from "../../../formulation/fixings.ts";
import type { Relaxed } from "../tree/node.ts";
import { reducedCost } from "../tree/site-relaxation.ts";
import { ROOT, type Graph } from "../../../shared/network-simplex.ts";
import { supplyRowOf } from "./limits.ts";

/** A point keeps enough pairs to expect this many open depots among them, and at least `FEWEST_PAIRS`. */
const DEPOTS_IN_REACH = 6;
const FEWEST_PAIRS = 20;
/** A point without demand still needs a depot, so it draws this share of the mean demand. */
export const TRACE = 1e-7;

/** An option has an arc for the load that it must carry, or −1, and one for the rest. */
interface Way {
  readonly option: Option;
  /** The cost of a unit of load, with the prices of the rows that count it. */
  unit: number;
  readonly leastArc: number;
  readonly restArc: number;
}

export interface SiteNodes {
  readonly block: Block;
  readonly gate: number;
  readonly hub: number;
  readonly ways: readonly Way[];
  readonly overflowArc: number;
}

export interface SupplyGraph extends Graph {
  readonly sites: readonly SiteNodes[];
  /** By arc: its column in the programme, or −1. */
  readonly columnOf: Int32Array;
  /** From the root to the hubs that stand for going without a depot, by leave and against the rules. */
  readonly unservedArc: number;
  readonly strandedArc: number;
  /** Beyond the sources' supplies. */
  readonly overdrawnArcs: readonly number[];
}

export function supplyGraph({ fixings, multipliers, average }: Relaxed): SupplyGraph {
  const { programme, state } = fixings;
  const { cost, demand, pointOf, rows } = programme;
  const [from, to, capacity, columnOf]: number[][] = [[], [], [], []];
  const firstTree = [-1];
  const addArc = (tail: number, head: number, most = Infinity, column = -1): number => {
    from.push(tail);
    to.push(head);
    capacity.push(most);
    return columnOf.push(column) - 1;
  };
  const addHub = (above: number, column = -1): number =>
    firstTree.push(addArc(above, firstTree.length, Infinity, column)) - 1;

  const [unserved, stranded] = [addHub(ROOT), addHub(ROOT)];
  const sources = new Map<number, number>();
  const overdrawnArcs: number[] = [];
  const hubOf = ({ source, column }: Block["flows"][number]): number => {
    if (sources.has(source)) return sources.get(source)!;
    const supply = rows[supplyRowOf(programme, column)];
    const hub = supply ? addHub(ROOT) : ROOT;
    if (supply) {
      overdrawnArcs.push(firstTree[hub]);
      addArc(ROOT, hub, supply.upper);
    }
    sources.set(source, hub);
    return hub;
  };
  const blocks = programme.blocks.filter(({ open }) => state[open] !== ZERO);
  const sites = blocks.map((block): SiteNodes => {
    const [first, ...others] = block.flows;
    const gate = first ? addHub(hubOf(first), first.column) : ROOT;
    for (const flow of others) addArc(hubOf(flow), gate, Infinity, flow.column);
    const hub = addHub(gate);
    const ways = block.options
      .filter(({ pick }) => state[pick] !== ZERO)
      .map((option) => ({
        option,
        unit: cost[option.load] ?? 0,
        leastArc: option.least > 0 ? addArc(gate, hub, option.least) : -1,
        restArc: addArc(gate, hub, option.most - option.least),
      }));
    return { block, gate, hub, ways, overflowArc: firstTree[hub] };
  });

  const pairs = Array.from(demand, (): { hub: number; column: number; price: number }[] => []);
  for (const { block, hub, ways } of sites) {
    const prices = block.flows.map(({ column }) => reducedCost(programme, multipliers, column));
    const units = ways.map(({ unit }) => unit);
    const unit = Math.min(...units) + (prices.length > 0 ? Math.min(...prices) : 0);
    for (let column = block.firstPair; column < block.end; column++) {
      if (state[column] === ZERO) continue;
      const price = reducedCost(programme, multipliers, column) + unit * demand[pointOf[column]];
      pairs[pointOf[column]].push({ hub, column, price });
    }
  }
  const leaves = new Int32Array(demand.length).fill(-1);
  for (const { column, kind, index } of programme.slacks) {
    if (kind === "unserved" && state[column] !== ZERO) leaves[index] = column;
  }
  const depots = Math.max(
    1,
    blocks.reduce((sum, { open }) => sum + average[open], 0),
  );
  const kept = Math.max(FEWEST_PAIRS, Math.ceil((DEPOTS_IN_REACH * sites.length) / depots));
  const total = demand.reduce((sum, amount) => sum + amount, 0);
  const hubs = firstTree.length;
  const firstArc = [from.length];
  pairs.forEach((list, point) => {
    addHub(leaves[point] < 0 ? stranded : unserved, leaves[point]);
    for (const { hub, column } of list.sort((a, b) => a.price - b.price).slice(0, kept)) {
      addArc(hub, hubs + point, Infinity, column);
    }
    firstArc.push(from.length);
  });
  return {
    hubs,
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    capacity: Float64Array.from(capacity),
    columnOf: Int32Array.from(columnOf),
    firstArc: Int32Array.from(firstArc),
    firstTree: Int32Array.from(firstTree),
    demand: demand.map((amount) => amount || (TRACE * total) / demand.length || 1),
    sites,
    unservedArc: firstTree[unserved],
    strandedArc: firstTree[stranded],
    overdrawnArcs,
  };
}
