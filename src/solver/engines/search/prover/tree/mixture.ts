import type { Column, Relaxed } from "../relaxation/lagrangian.ts";

/** A fractional plan: `weight` depots of each column. */
export type Mixture = readonly { readonly column: Column; readonly weight: number }[];

/** What a search for multipliers leaves behind. */
export interface Ascent {
  readonly best: Relaxed;
  readonly mixture: Mixture;
  /** The steps' depots, which the mixture weighs, with the multipliers that they were priced at. */
  readonly trail: readonly Relaxed[];
}

/** How many depots the mixture has at each site that it uses, fixed depots aside. */
export function depotsBySite(mixture: Mixture): Map<number, number> {
  const depots = new Map<number, number>();
  for (const { column, weight } of mixture) {
    if (column.fixed < 0) depots.set(column.site, (depots.get(column.site) ?? 0) + weight);
  }
  return depots;
}

export function mixtureOf({ columns }: Relaxed): Mixture {
  return columns.map((column) => ({ column, weight: column.count }));
}

/** Whether the depots serve each point wholly and once, which makes them the node's best plan. */
export function isPartition({ shortfall, columns }: Relaxed): boolean {
  return (
    shortfall.every((missing) => missing === 0) &&
    columns.every((column) => column.cluster.lastShare === 1)
  );
}
