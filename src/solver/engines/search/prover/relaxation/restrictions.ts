import type { Discrete } from "./discrete.ts";

/** A set of sites with limits on its depots. Regions nest, and the first is the whole map. */
export interface Region {
  /** An earlier region, or −1. */
  readonly parent: number;
  readonly least: number;
  readonly most: number;
}

/** A depot that is known to stand. */
export interface FixedDepot {
  readonly site: number;
  readonly serves: readonly number[];
  readonly refuses: readonly number[];
}

/** What branching has decided. Nodes share the parts that they do not change. */
export interface Restrictions {
  readonly regions: readonly Region[];
  /** The smallest region that holds each site. */
  readonly regionOf: Uint16Array;
  readonly fixed: readonly FixedDepot[];
  /** 1 for each site that may take a depot besides the fixed ones. */
  readonly open: Uint8Array;
}

export function unrestricted({ sites, existing, problem }: Discrete): Restrictions {
  return {
    regions: [{ parent: -1, least: problem.depots.min, most: problem.depots.max }],
    regionOf: new Uint16Array(sites.length),
    fixed: Array.from({ length: existing }, (_, site) => ({ site, serves: [], refuses: [] })),
    open: new Uint8Array(sites.length).fill(1, existing),
  };
}
