import type { Plan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { Encoding } from "../../model/run-plan.ts";
import { decodeRpk, rankSequence, sortedSequence } from "./rpk.ts";
import { slotRange } from "./slots.ts";
import { decodeTes } from "./tes.ts";

export function geneCount(problem: Problem, encoding: Encoding): number {
  return 3 * slotRange(problem).max + problem.points.names.length + (encoding === "tes" ? 0 : 1);
}

/** Where each gene stands. The lists have an index for each depot. */
export interface GeneLayout {
  encoding: Encoding;
  x: number[];
  y: number[];
  /** Under `tes`. */
  capacity?: number[];
  /** Under `rpk` and `rpk_sorted`, as is the gene for the number of depots. */
  proportion?: number[];
  count?: number;
  /** The first of the genes that there is one of for each point. */
  points: number;
}

export function geneLayout(problem: Problem, encoding: Encoding): GeneLayout {
  const { max } = slotRange(problem);
  const every = (step: number, first: number): number[] =>
    Array.from({ length: max }, (_, slot) => first + step * slot);
  if (encoding === "tes")
    return { encoding, x: every(3, 0), y: every(3, 1), capacity: every(3, 2), points: 3 * max };
  const proportion = every(1, 1 + 2 * max);
  return { encoding, count: 0, x: every(2, 1), y: every(2, 2), proportion, points: 1 + 3 * max };
}

/** The plan that a point of the unit cube stands for. The kernel is tested against this. */
export function decode(problem: Problem, encoding: Encoding, genes: Float64Array): Plan {
  if (encoding === "tes") return decodeTes(problem, genes);
  return decodeRpk(problem, genes, encoding === "rpk" ? rankSequence : sortedSequence);
}
