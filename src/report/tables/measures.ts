// The two ways in which a table sums up a cell's costs.
import type { CellRecord, Summary } from "../../results/documents.ts";
import { isSameCost } from "../../results/rounding.ts";
import { leaderOf } from "../../results/statistics/contests.ts";
import { areLevel, quartilesOf } from "../../results/statistics/summary.ts";
import { decimalsFor, fixed } from "./numbers.ts";

export interface Measure {
  readonly name: string;
  readonly spread: string;
  /** For where some runs are infeasible: the table's note, and whom bold is chosen from. */
  readonly infeasible: string;
  readonly among: string;
  text(cell: CellRecord): string;
  leaderOf(cells: readonly CellRecord[]): CellRecord;
  isLevel(a: CellRecord, b: CellRecord): boolean;
}

export const MEAN: Measure = {
  name: "mean",
  spread: "standard deviation",
  infeasible: "A mean is of the feasible runs; [n/m] means that n of m runs were.",
  among: ", of the searches that were feasible most often",
  text: ({ summary }) => meanText(summary),
  leaderOf,
  isLevel: (a, b) => areLevel(a.summary, b.summary),
};

const medianOf = ({ runs }: CellRecord): number => quartilesOf(runs)[1];

export const MEDIAN: Measure = {
  name: "median",
  spread: "interquartile range",
  infeasible:
    "Infeasible runs rank last, and a dash is a range that reaches them; [n/m] means that n of m runs were feasible.",
  among: "",
  text({ runs, summary }) {
    const [first, median, third] = quartilesOf(runs);
    if (median === Infinity) return summary.feasible ? `infeasible${shareText(summary)}` : NONE;
    return pairText(median, third < Infinity ? third - first : null) + shareText(summary);
  },
  leaderOf: (cells) => cells.reduce((a, b) => (medianOf(b) < medianOf(a) ? b : a)),
  isLevel: (a, b) => medianOf(a) < Infinity && isSameCost(medianOf(a), medianOf(b)),
};

const NONE = "none feasible";

export function meanText(summary: Summary): string {
  return summary.mean === null ? NONE : pairText(summary.mean, summary.sd) + shareText(summary);
}

function pairText(centre: number, spread: number | null): string {
  const decimals = Math.max(decimalsFor(centre, 3), Math.min(2, decimalsFor(centre, 5)));
  return `${fixed(centre, decimals)} (${fixed(spread, decimals)})`;
}

function shareText({ feasible, runs }: Summary): string {
  return feasible < runs ? ` [${feasible}/${runs}]` : "";
}
