// Whether an experiment has runs enough for any test to succeed, before it is run.
import type { CellRecord } from "../documents.ts";
import { contestsOf, type Study } from "./contests.ts";
import { SIGNIFICANCE } from "./holm.ts";
import { rankSum } from "./rank-sum.ts";
import { entrantsOf, pairingOf } from "./rivals.ts";
import { signTest } from "./sign-test.ts";

export type PlannedCell = Pick<CellRecord, "at" | "problem" | "status"> & {
  readonly count: number;
};

/** With fewer runs a side, a test reaches the 5% level only if the two never overlap. */
const FEWEST_RUNS = 5;

export interface Shortfall<Cell> {
  /** One of those with too few. */
  readonly cell: Cell;
  /** The number of tests that Holm's correction counts. */
  readonly family: number;
  readonly needed: number;
}

/** The first contest in which too few runs are planned. */
export function shortfallOf<Cell extends PlannedCell>(
  plan: Omit<Study, "cells"> & { readonly cells: readonly Cell[] },
): Shortfall<Cell> | undefined {
  // Contests and pairs rest only on where the cells stand.
  const study = plan as unknown as Study;
  for (const { optimizers, solvers } of contestsOf(study)) {
    const entrants = entrantsOf(study, [...optimizers, ...solvers]);
    const searches = entrants.map(({ at }) => at);
    const { pairs, family } = pairingOf(study, searches, 0);
    const met = pairs.map((pair) => pair.map((at) => entrants[at].cells[0] as unknown as Cell));
    const canDiffer = ([a, b]: Cell[], runs = 0): boolean => {
      const [m, n] = [a, b].map(({ count }) => Math.max(count, runs));
      const p = b.status ? signTest(rising(m, 1), 0).p : rankSum(rising(m, 0), rising(n, m)).p;
      return Math.max(m, n) >= FEWEST_RUNS && p * family < SIGNIFICANCE;
    };
    const short = met.find((pair) => !canDiffer(pair));
    if (!short) continue;
    const [cell] = short.filter(({ status }) => !status).sort((a, b) => a.count - b.count);
    let needed = cell.count + 1;
    while (!canDiffer(short, needed)) needed++;
    return { cell, family, needed };
  }
  return undefined;
}

function rising(length: number, from: number): Float64Array {
  // More than this many runs settle any family that fits in a scenario.
  return Float64Array.from({ length: Math.min(length, 200) }, (_, index) => from + index);
}
