import { weightOf, type CostPart } from "../../parts.ts";
import type { Problem } from "../../problem.ts";
import type { CostTerm, Slot, Slots } from "../term.ts";
import { closing } from "./closing.ts";
import { handling } from "./handling.ts";
import { inbound } from "./inbound.ts";
import { operating } from "./operating.ts";
import { setup } from "./setup.ts";
import { sizeHandling, sizeSetup } from "./sizes.ts";
import { transport } from "./transport.ts";
import { unserved } from "./unserved.ts";

/** Sums run in this order, so a new term goes last: stored costs keep their last bits. */
const NAMED = {
  transport,
  setup,
  operating,
  handling,
  closing,
  sizeSetup,
  sizeHandling,
  inbound,
  unserved,
};

export type TermName = keyof typeof NAMED;

export type TermField = (typeof NAMED)[TermName]["fields"][number];

export const TERMS: readonly CostTerm[] = Object.values(NAMED);

export interface Share<S extends Slot> {
  readonly term: CostTerm;
  readonly weight: number;
  readonly value: Slots[S];
}

/** What the terms add to one slot. With a part, only its terms count, each with a weight of 1. */
export function sharesOf<S extends Slot>(problem: Problem, slot: S, part?: CostPart): Share<S>[] {
  return TERMS.flatMap((term) => {
    const value = term.adds(problem)[slot] as Slots[S] | undefined;
    if (value === undefined || term.part !== (part ?? term.part)) return [];
    return [{ term, weight: part ? 1 : weightOf(problem, term.part), value }];
  });
}

/** The weighted sum of some figure of each share. */
export function weightedSum<S extends Slot>(
  shares: readonly Share<S>[],
  figureOf: (value: Slots[S]) => number,
): number {
  return shares.reduce((sum, { weight, value }) => sum + weight * figureOf(value), 0);
}
