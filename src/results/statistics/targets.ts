// Searches over time, by the evaluations that a run takes to reach a cost.
import { exp, ln } from "../../model/portable-math.ts";
import type { CellRecord, Trace } from "../documents.ts";
import { isSameCost } from "../rounding.ts";
import { yardstickOf } from "./contests.ts";

const MOST_TARGETS = 17;
/** Runs that end closer than this differ in little more than rounding. */
const SMALLEST_GAP = 1e-5;

/** What a problem's targets are measured from. */
export interface Base {
  /** The proven optimum or, failing that, the lowest cost that any of the cells found. */
  readonly reference: number;
  readonly proven: boolean;
  /** What a gap is a share of. */
  readonly scale: number;
}

/** For the cells of one problem, the solver's included. Undefined if none has a feasible plan. */
export function baseOf(cells: readonly CellRecord[]): Base | undefined {
  const lowest = cells.reduce((low, { summary }) => Math.min(low, summary.min ?? low), Infinity);
  if (lowest === Infinity) return undefined;
  const solved = cells.filter(({ status }) => status === "optimal");
  const reference = yardstickOf(solved)?.cost ?? lowest;
  // No cost is a share above 0, so there the dearest final cost gives the scale.
  const scale =
    Math.abs(reference) || cells.reduce((most, { summary }) => Math.max(most, summary.max ?? 0), 0);
  return { reference, proven: solved.length > 0, scale };
}

export function targetsAt({ reference, scale }: Base, gaps: readonly number[]): number[] {
  return gaps.map((gap) => reference + gap * scale);
}

/**
 * Falling gaps of two digits, even on a logarithmic scale: from a typical first plan or the worst
 * final one, down to the closest final one. The last is 0 if a run reached the reference.
 */
export function gapsReached(
  cells: readonly { readonly traces: readonly Trace[]; readonly base: Base }[],
): number[] {
  const [firsts, finals] = [0, -1].map((end) =>
    Float64Array.from(
      cells.flatMap(({ traces, base: { reference, scale } }) =>
        traces.flatMap((trace) => {
          const cost = trace.at(end)?.[1];
          if (cost === undefined) return [];
          return isSameCost(reference, cost) ? 0 : (cost - reference) / (scale || 1);
        }),
      ),
    ).sort(),
  );
  const zero = finals.length === 0 || finals[0] <= 0 ? [0] : [];
  const bottom = Math.max(SMALLEST_GAP, finals.find((gap) => gap > 0) ?? 0);
  const top = Math.max(bottom, firsts[firsts.length >> 1] ?? 0, finals.at(-1) ?? 0);
  const steps = MOST_TARGETS - zero.length - 1;
  const gaps = Array.from({ length: steps + 1 }, (_, step) =>
    roundedUp(top * exp((ln(bottom / top) * step) / steps)),
  );
  return [...new Set(gaps), ...zero];
}

function roundedUp(value: number): number {
  const [digits, exponent] = value.toExponential(11).split("e").map(Number);
  return Number(`${Math.ceil(10 * digits)}e${exponent - 1}`);
}

/** The evaluation at which a run first had a plan this cheap; Infinity if it never did. */
function hittingTime(trace: Trace, target: number): number {
  return trace.find(([, cost]) => cost <= target || isSameCost(target, cost))?.[0] ?? Infinity;
}

/**
 * For each count of evaluations, the share of all pairs of a run and a target in which the run had
 * reached the target. Give one search's runs on one problem or several; each problem weighs the same.
 */
export function ecdf(
  problems: readonly { readonly traces: readonly Trace[]; readonly targets: readonly number[] }[],
  counts: readonly number[],
): number[] {
  const times = problems.map(({ traces, targets }) =>
    traces.flatMap((trace) => targets.map((target) => hittingTime(trace, target))),
  );
  const shareBy = (count: number, own: readonly number[]): number =>
    own.reduce((hits, time) => hits + +(time <= count), 0) / own.length;
  return counts.map(
    (count) => times.reduce((sum, own) => sum + shareBy(count, own), 0) / times.length,
  );
}

/**
 * The evaluations that reaching a target takes on average, if a run that fails is started again:
 * all that the runs spent before reaching it, over the number that did. Null if none did.
 */
export function expectedRunningTime(
  { runs }: Pick<CellRecord, "runs">,
  traces: readonly Trace[],
  target: number,
): { readonly evaluations: number | null; readonly successes: number } {
  const times = traces.map((trace) => hittingTime(trace, target));
  const successes = times.filter(Number.isFinite).length;
  const spent = times.reduce((sum, time, run) => sum + Math.min(time, runs[run].evaluations), 0);
  return { evaluations: successes > 0 ? spent / successes : null, successes };
}
