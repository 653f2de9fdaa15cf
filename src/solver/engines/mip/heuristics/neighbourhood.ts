import type { Solution } from "../../../formulation/programme.ts";
import type { Context } from "../../../formulation/context.ts";
import { FREE, ONE, ZERO, type Fixings } from "../../../formulation/fixings.ts";
import type { Relaxed } from "../tree/node.ts";
import { reducedCost } from "../tree/site-relaxation.ts";

/**
 * The root's fixings, with all of a solution kept but for `size` neighbouring depots, their points,
 * and the closed sites that suit those points best. Neighbours are found through the programme,
 * since places need have no positions.
 */
export function neighbourhoodOf(
  { programme, tools }: Context,
  root: Relaxed,
  whole: Fixings,
  { values }: Solution,
  size: number,
): Fixings {
  const { blocks, pointOf, demand, entries, rows, split } = programme;
  const isOpen = (site: number): boolean => values[blocks[site].open] === 1;
  const opened = [...blocks.keys()].filter(isOpen);
  const freed = new Set<number>();
  const isFreed = new Uint8Array(demand.length || rows.length);
  const closeness = new Float64Array(blocks.length);
  const { start, row } = entries;

  const free = (site: number): void => {
    const { open, firstPair, end } = blocks[site];
    const added = new Uint8Array(isFreed.length);
    freed.add(site);
    for (let pair = firstPair; pair < end; pair++) if (values[pair] > 0) added[pointOf[pair]] = 1;
    if (demand.length === 0)
      for (let at = start[open]; at < start[open + 1]; at++) added[row[at]] = 1;
    added.forEach((isAdded, at) => (isFreed[at] |= isAdded));
    blocks.forEach((other, index) => {
      for (let pair = other.firstPair; pair < other.end; pair++) {
        if (added[pointOf[pair]] === 0) continue;
        // A point draws a site the more, the less that pair costs above the point's multiplier.
        const price = Math.abs(root.multipliers[pointOf[pair]]) || 1;
        const regret = 1 + reducedCost(programme, root.multipliers, pair) / price;
        closeness[index] += 1 / (0.1 + regret * regret * regret * regret);
      }
      if (demand.length > 0) return;
      for (let at = start[other.open]; at < start[other.open + 1]; at++)
        closeness[index] += added[row[at]];
    });
    tools.work.add(2 * (values.length + row.length));
  };
  const nearest = (sites: number[], count: number): number[] =>
    sites
      .map((site) => ({ site, rank: (closeness[site] + 1e-9) * (1 + tools.random.uniform()) }))
      .sort((a, b) => b.rank - a.rank)
      .slice(0, count)
      .map(({ site }) => site);
  while (freed.size < Math.min(size, opened.length)) {
    free(
      nearest(
        opened.filter((site) => !freed.has(site)),
        1,
      )[0],
    );
  }

  const closed = [...blocks.keys()].filter(
    (site) => !isOpen(site) && root.fixings.state[blocks[site].open] !== ZERO,
  );
  const spare = new Set(nearest(closed, demand.length > 0 ? 4 * size : 30 * size));
  const fixings = whole.copy();
  blocks.forEach(({ open, options, firstPair, end }, site) => {
    if (freed.has(site) || spare.has(site)) return;
    fixings.fix(open, isOpen(site) ? ONE : ZERO);
    if (!isOpen(site)) return;
    const { size: kept } = options.find(({ pick }) => values[pick] === 1)!;
    for (const option of options) if (option.size !== kept) fixings.fix(option.pick, ZERO);
    if (split) return;
    for (let pair = firstPair; pair < end; pair++) {
      if (values[pair] === 1 && fixings.state[pair] === FREE) fixings.fix(pair, ONE);
    }
  });
  return fixings;
}
