// What the router needs to know of the costs and rules of depots. All costs are weighted.
import { LOAD_TOLERANCE } from "../model/tolerance.ts";
import type { Network } from "./routing.ts";

/** Half of what the scorer allows, which leaves the other half for sums in another order. */
export const ALLOWANCE = LOAD_TOLERANCE / 2;

export interface DepotTerms {
  readonly unit: number;
  /** The cost of the load beyond `unit`, where that is not linear. */
  readonly curve?: (load: number) => number;
  readonly minLoad: number;
  readonly maxLoad: number;
  readonly isBarred?: (point: number) => boolean;
}

export interface NetworkTerms {
  /** What the network costs before it serves anybody. */
  readonly fixed: number;
  readonly depots: readonly DepotTerms[];
  /** Of leaving a point unserved; Infinity where that is not allowed. */
  readonly unservedCost: (point: number) => number;
  /** How far these loads of the depots break the limits on measures. */
  readonly excess?: (loads: ArrayLike<number>) => number;
}

/** Every point is served, and nothing but the tours counts. */
export function noTerms(network: Network): NetworkTerms {
  const depots = network.map(() => ({ unit: 0, minLoad: 0, maxLoad: Infinity }));
  return { fixed: 0, depots, unservedCost: () => Infinity };
}
